using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>The plain values of a scene file.</summary>
static class Plain
{
    public static readonly Codec<string> Text = new(place => place.Text(), (writer, s) => writer.WriteStringValue(s));

    public static readonly Codec<bool> Flag = new(place => place.Flag(), (writer, b) => writer.WriteBooleanValue(b));

    public static readonly Codec<double> Number = new(p => p.Number(), (writer, x) => writer.WriteRawValue(Finite(x)));

    public static readonly Codec<double> Share = Number.Where(x => x is >= 0 and <= 1, "a number from 0 to 1");

    public static readonly Codec<double> Positive = Number.Where(x => x > 0, "a number above 0");

    public static readonly Codec<int> Whole = new(place => place.Whole(), (writer, n) => writer.WriteNumberValue(n));

    public static readonly Codec<Vec3> Vector = Numbers(3).As(v => new Vec3(v[0], v[1], v[2]), v => [v.X, v.Y, v.Z]);

    public static readonly Codec<Vec3> Direction = Vector.Where(v => v != default, "a direction that is not zero");

    public static readonly Codec<Point3> Point = Vector.As(v => Point3.Origin + v, p => p.FromOrigin);

    /// <summary>The top three rows of the matrix, row by row.</summary>
    public static readonly Codec<Transform> Matrix = Numbers(12).As(
        m => new Transform(
            new(m[0], m[4], m[8]), new(m[1], m[5], m[9]), new(m[2], m[6], m[10]), new(m[3], m[7], m[11])),
        t => [.. Enumerable.Range(0, 3).SelectMany(i => new[] { t.XAxis[i], t.YAxis[i], t.ZAxis[i], t.Origin[i] })]);

    /// <summary>CSS text, or three or four amounts of linear light.</summary>
    public static readonly Codec<Color> Color = new(ReadColor, WriteColor);

    public static Codec<int> Between(int least, int most) =>
        Whole.Where(n => n >= least && n <= most, $"a whole number from {least} to {most}");

    public static Codec<double[]> Numbers(int count) =>
        new(place => place.Numbers(count), (writer, values) => WriteRow(writer, values.Select(Finite)));

    /// <summary>Words are spelled out here, so that renaming a member of an enum cannot break stored files.</summary>
    public static Codec<T> Words<T>(params (string Word, T Value)[] words) => new(
        place => words.FirstOrDefault(pair => pair.Word.Equals(place.Text(), StringComparison.OrdinalIgnoreCase))
            is (not null, var value)
            ? value
            : throw place.Fail(Spelling.Unknown("word", place.Text(), words.Select(pair => pair.Word))),
        (writer, value) => writer.WriteStringValue(
            words.FirstOrDefault(pair => Equals(pair.Value, value)).Word
            ?? throw new ArgumentException($"there is no {typeof(T).Name} {value}")));

    /// <summary>A long list of whole numbers, read with no allocation for each.</summary>
    public static Codec<EquatableArray<int>> Wholes { get; } = new(
        place => place.Each(static (JsonElement e, out int n) => e.TryGetInt32(out n), static p => p.Whole()).Frozen(),
        (writer, values) => WriteRow(writer, values.Items.Select(n => n.ToString(CultureInfo.InvariantCulture))));

    /// <summary>Values made of floats, as one flat list. Real meshes have flaws, so "NaN" is allowed.</summary>
    public static Codec<EquatableArray<T>> Packed<T>() where T : unmanaged => new(
        place =>
        {
            float[] floats = place.Each(static (JsonElement e, out float x) => e.TryGetSingle(out x), NonFinite);
            int width = MemoryMarshal.Cast<T, float>([default]).Length;
            return floats.Length % width == 0
                ? ImmutableArray.Create<T>(MemoryMarshal.Cast<float, T>(floats.AsSpan()))
                : throw place.Fail($"expected {width} numbers for each entry, but there are {floats.Length}");
        },
        (writer, values) => WriteRow(writer, MemoryMarshal.Cast<T, float>(values.Items.AsSpan()).ToArray()
            .Select(x => float.IsFinite(x) ? Finite(x) : FormattableString.Invariant($"\"{x}\""))));

    static float NonFinite(JsonPlace place) => (place.IsText ? place.Text() : "") switch
    {
        "NaN" => float.NaN,
        "Infinity" => float.PositiveInfinity,
        "-Infinity" => float.NegativeInfinity,
        _ => throw place.Expected("a number"),
    };

    static Color ReadColor(JsonPlace place)
    {
        if (place.IsText)
            return Pipeline.Color.Parse(place.Text())
                .IfFail(_ => throw place.Expected("a CSS colour name or hex code"));
        float[] parts = place.IsList ? [.. place.Items().Select(part => (float)part.Number())] : [];
        return parts.Length is 3 or 4 && parts.All(float.IsFinite)
            ? new(parts[0], parts[1], parts[2], parts.Length == 4 ? parts[3] : 1)
            : throw place.Expected("a colour such as \"#ff8800\" or [1, 0.25, 0]");
    }

    static void WriteColor(Utf8JsonWriter writer, Color color)
    {
        if (color.ToRgba().ToColor() == color)
            writer.WriteStringValue(color.ToRgba().ToString());
        else
            WriteRow(writer, new double[] { color.R, color.G, color.B, color.A }.Select(Finite));
    }

    static string Finite<T>(T number) where T : System.Numerics.IFloatingPoint<T> => T.IsFinite(number)
        ? number.ToString("R", CultureInfo.InvariantCulture)
        : throw new ArgumentException("a number outside a mesh is not finite");

    /// <summary>On one line, where the writer would give each number its own.</summary>
    static void WriteRow(Utf8JsonWriter writer, IEnumerable<string> items)
    {
        using var row = new MemoryStream();
        using (var text = new StreamWriter(row, new UTF8Encoding(false), leaveOpen: true))
        {
            text.Write('[');
            foreach (var (index, item) in items.Index())
            {
                text.Write(index == 0 ? "" : ", ");
                text.Write(item);
            }

            text.Write(']');
        }

        writer.WriteRawValue(row.GetBuffer().AsSpan(0, (int)row.Length), skipInputValidation: true);
    }
}
