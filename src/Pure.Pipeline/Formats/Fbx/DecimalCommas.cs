using System.Globalization;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>
/// Some exporters print numbers in their user's locale, so that a comma is both the separator and the decimal point.
/// A list can often still be read in only one way, by its length, by what it holds, and by its writer's habits.
/// </summary>
/// <param name="text">The whole file.</param>
/// <param name="root">Its records, read as if each comma were a separator.</param>
/// <param name="cancellation">Ends the work early.</param>
sealed class DecimalCommas(ReadOnlyMemory<byte> text, FbxRecord root, CancellationToken cancellation)
{
    /// <summary>A whole number as large as this is the digits of a fraction, unless it is a time.</summary>
    const double TooLarge = 1e9;

    /// <summary>The SDK ends no fraction with a zero, and prints 7 digits of a key's value.</summary>
    readonly bool isFromSdk = (root["FBXHeaderExtension"]?.TextOf("Creator") ?? "")
        .StartsWith("FBX SDK/FBX Plugins version", StringComparison.Ordinal);

    /// <summary>These keep meshes in single precision and print 15 digits, so 5.1 shows as 5.09999990463257.</summary>
    readonly bool hasSingleMeshes =
        new FbxObject(root["FBXHeaderExtension"]?["SceneInfo"] ?? root["Objects"]?["SceneInfo"] ?? root, null)
            .Text("Original|ApplicationName") is "Maya" or "3ds Max" or "MotionBuilder";

    /// <summary>How many numbers a record should end with, if they may have fractions.</summary>
    public static int? RealsIn(FbxRecord record) =>
        record.Is("DeformPercent") || record.Is("Default") ? 1
        : !record.Is("P") && !record.Is("Property") ? null
        : record[1].Text switch
        {
            "double" or "Number" or "Float" or "float" or "Real" or "Visibility" or "FieldOfView" or "FieldOfViewX"
                or "FieldOfViewY" or "Roll" or "Intensity" => 1,
            "Color" or "ColorRGB" or "Vector" or "Vector3D" or "Translation" => 3,
            "Lcl Translation" or "Lcl Rotation" or "Lcl Scaling" => 3,
            "ColorAndAlpha" => 4,
            _ => null,
        };

    /// <summary>The records with their fractions. A list that leaves a choice is an error when it is used.</summary>
    public FbxRecord Restored() => Restored(root, root);

    FbxRecord Restored(FbxRecord record, FbxRecord parent)
    {
        var restored = record.With(ValuesOf(record, parent));
        restored.Children.AddRange(record.Children.Select(child => Restored(child, record)));
        return restored;
    }

    FbxValue[] ValuesOf(FbxRecord record, FbxRecord parent)
    {
        var values = record.Values;
        if (record.Is("Key"))
            return Keys(record);
        if (values is [{ Content: double[] found }])
            return found.Length == record.Length ? values : ArrayOf(record, parent, record.Length);
        int first = Array.FindLastIndex(values, value => value.Content is not null) + 1;
        if (RealsIn(record) is { } wanted && values.Length - first > wanted)
        {
            var rule = new ListRule(wanted) { Allows = each => AreModest(each) && each is not [_, _, _, < 0 or > 1] };
            return Read(text.Span[record.Numbers], wanted, rule) is { } numbers
                ? [.. values[..first], .. numbers.Select(FbxValue.OfReal)]
                : [.. values[..first], .. Enumerable.Repeat(Unreadable(record), wanted)];
        }

        // Before version 7000 a list does not say how long it is.
        bool isList = first == 0 && values.Length > 0 && RuleOf(record, parent) is not null;
        return isList ? ArrayOf(record, parent, LengthByIndices(record, parent)) : values;
    }

    FbxValue[] ArrayOf(FbxRecord record, FbxRecord parent, int? length) =>
        RuleOf(record, parent) is { } rule && Read(text.Span[record.Numbers], length, rule) is { } numbers
            ? [FbxValue.Of(numbers)]
            : [Unreadable(record)];

    double[]? Read(ReadOnlySpan<byte> numbers, int? length, ListRule rule)
    {
        var list = new CommaList(numbers);
        return list.Read(length, new(1), cancellation)
            ?? list.Read(length, rule with { IsTrimmed = isFromSdk }, cancellation);
    }

    /// <summary>Null for a list that is not read, or that has no fractions.</summary>
    ListRule? RuleOf(FbxRecord record, FbxRecord parent) => record.Name switch
    {
        "Normals" when parent.Is("LayerElementNormal") => new(3)
        {
            Allows = normal => IsUnitOrZero(normal) || (hasSingleMeshes && IsAngleWeighted(normal)),
        },
        "KeyValueFloat" when isFromSdk => new(1) { Allows = each => HasSevenDigits(each[0]) },
        "Vertices" or "UV" when hasSingleMeshes && parent.Name is not "Shape" && parent[2].Text is not "Shape" =>
            new(1) { Allows = each => AreModest(each) && IsSingle(each[0]) },
        "Colors" or "Weights" or "BlendWeights" => new(1) { Allows = each => each[0] is >= 0 and <= 1 },
        "KeyAttrDataFloat" => new(1),
        "Transform" => new(4) { Allows = row => AreModest(row) && row[3] is 0 or 1 },
        "Vertices" or "UV" or "Normals" or "Points" or "FullWeights" or "KeyValueFloat" =>
            new(1) { Allows = AreModest },
        _ => null,
    };

    static int? LengthByIndices(FbxRecord record, FbxRecord parent)
    {
        int? Listed(string name, int width) => parent[name] is { } indices ? indices.Values.Length * width : null;
        int? Reached(string name, int width) => parent.IntegersOf(name) is [_, ..] indices
            ? (indices.Max(index => index < 0 ? ~index : index) + 1) * width
            : null;
        return record.Name switch
        {
            "Vertices" => Reached("PolygonVertexIndex", 3) ?? Listed("Indexes", 3),
            "Normals" => Listed("Indexes", 3),
            "Points" => Reached("PointsIndex", 3),
            "UV" => Reached("UVIndex", 2),
            "Colors" => Reached("ColorIndex", 4),
            "Weights" or "BlendWeights" => Listed("Indexes", 1),
            "Transform" => 16,
            _ => null,
        };
    }

    /// <summary>In a take each letter says how many numbers follow it, and then come a key's time and value.</summary>
    FbxValue[] Keys(FbxRecord record)
    {
        List<FbxValue> keys = [];
        var rest = text.Span[record.Numbers];
        string letter = "";
        for (int at = 0; at < record.Values.Length; at++)
        {
            int start = at;
            while (at < record.Values.Length && record[at].Content is null)
                at++;
            string next = record[at].Text;
            int end = next is [var mark] ? rest.IndexOf((byte)mark) : rest.Length;
            if (end < 0 || (at == start ? [] : Run(rest[..end], letter, next)) is not { } run)
                return [Unreadable(record), default];
            keys.AddRange([.. run.Select(FbxValue.OfReal), .. record.Values.Skip(at).Take(1)]);
            rest = rest[Math.Min(end + 1, rest.Length)..];
            letter = next;
        }

        return [.. keys];
    }

    double[]? Run(ReadOnlySpan<byte> numbers, string letter, string next)
    {
        bool startsKey = next is "L" or "C" or "U";
        int own = letter switch { "t" => 3, "a" => 2, "r" or "l" => 1, _ => startsKey ? 0 : 2 };
        return startsKey
            ? Read(numbers, own + 2, new(Math.Min(own + 2, 4)) { Allows = key => double.IsInteger(key[^2]) })
            : Read(numbers, own, new(own) { Allows = AreModest });
    }

    static bool AreModest(double[] numbers) => Array.TrueForAll(numbers, number => Math.Abs(number) < TooLarge);

    static bool IsSingle(double number) => Math.Abs((float)number - number) <= 1e-14 * Math.Abs(number);

    static bool HasSevenDigits(double number) =>
        double.Parse(number.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == number;

    static bool IsUnitOrZero(double[] v) => new Vec3(v[0], v[1], v[2]).Length is 0 or (> 0.999 and < 1.001);

    /// <summary>Maya leaves some normals as long as the angle at their vertex, which takes many digits.</summary>
    static bool IsAngleWeighted(double[] v) =>
        Array.TrueForAll(v, each => IsSingle(each) && Math.Abs(each) < 7) && !Array.TrueForAll(v, HasSevenDigits);

    static FbxValue Unreadable(FbxRecord record) => FbxValue.Of(record.Fault(
        $"the decimal commas of {Wording.Quote(record[0].Text is [_, ..] name ? name : record.Name)} cannot be told "
        + "from its separators, so export the file as binary"));
}
