using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>A build item or a component: an object, perhaps of another part, under a transform.</summary>
sealed record Placement(int ObjectId, string? Part, Transform Transform, string Where);

/// <summary>An object as it stands in its part. The group and index name its paint, or are −1.</summary>
sealed record ThreeMfObject(int Id, string Name, int Group, int Index)
{
    public bool IsPrinted { get; init; }

    /// <summary>Whether its true shape is a stack of slices.</summary>
    public bool IsSliced { get; init; }

    public ThreeMfMesh? Mesh { get; init; }

    public ImmutableArray<Placement> Components { get; init; } = [];
}

/// <summary>One model part, read in a single pass. Its ids mean nothing in any other part.</summary>
sealed class ThreeMfPart(ThreeMfPaints paints)
{
    static readonly string[] KnownExtensions = ["/core/", "/material/", "/production/", "/slice/", "/trianglesets/"];

    static readonly string[] CuraModifiers = ["infill_mesh", "cutting_mesh", "anti_overhang_mesh"];

    public ThreeMfPaints Paints => paints;

    public double Millimetres { get; private set; }

    public OrderedDictionary<int, ThreeMfObject> Objects { get; } = [];

    public List<Placement> Build { get; } = [];

    public ThreeMfPart Read(XmlCursor model, ReadContext context)
    {
        if (!model.Is("model"))
            throw model.Fail($"expected a 3MF model, not {Wording.Quote(model.Name)}");
        foreach (string name in model.Words("requiredextensions").Select(model.NamespaceOf))
        {
            if (!Array.Exists(KnownExtensions, known => name.Contains(known, StringComparison.OrdinalIgnoreCase)))
                throw model.Fail($"the model needs the extension {Wording.Quote(name)}, which is not supported");
        }

        Millimetres = UnitOf(model);
        foreach (var section in model.Children())
        {
            if (section.Is("build"))
                Build.AddRange(section.Children("item").Select(ReadPlacement));
            else if (section.Is("resources"))
                ReadResources(section, context);
        }

        return this;
    }

    static double UnitOf(XmlCursor model) => model.Text("unit")?.Trim().ToUpperInvariant() switch
    {
        null or "" or "MILLIMETER" or "MILLIMETRE" or "MM" => 1,
        "MICRON" => 0.001,
        "CENTIMETER" or "CENTIMETRE" => 10,
        "INCH" => 25.4,
        "FOOT" => 304.8,
        "METER" or "METRE" => 1000,
        _ => throw model.Fail($"there is no unit {Wording.Quote(model.Required("unit"))}"),
    };

    static Placement ReadPlacement(XmlCursor xml) => new(
        xml.RequiredWhole("objectid"),
        xml.Text("path"),
        xml.Numbers("transform") switch
        {
            [] => Transform.Identity,
            { Length: 12 } m when Array.TrueForAll(m, double.IsFinite) =>
                new(new(m[0], m[1], m[2]), new(m[3], m[4], m[5]), new(m[6], m[7], m[8]), new(m[9], m[10], m[11])),
            _ => throw xml.Fail("a transform needs 12 finite numbers"),
        },
        xml.Where);

    static ThreeMfObject ReadObject(XmlCursor xml, ReadContext context)
    {
        var read = new ThreeMfObject(
            xml.RequiredWhole("id"), xml.Text("name") ?? "", xml.Whole("pid") ?? -1, xml.Whole("pindex") ?? 0)
        {
            IsPrinted = xml.Text("type")?.ToUpperInvariant() != "OTHER",
            IsSliced = xml.Text("slicestackid") is not null,
        };
        foreach (var child in xml.Children())
        {
            if (child.Is("mesh"))
                read = read with { Mesh = ThreeMfMesh.Read(child, context) };
            else if (child.Is("components"))
                read = read with { Components = [.. child.Children("component").Select(ReadPlacement)] };
            else if (child.Is("metadatagroup") && child.Children("metadata").Any(MarksCuraModifier))
                read = read with { IsPrinted = false };
            else if (child.Is("booleanshape") || child.Is("displacementmesh"))
                context.Warn($"an object made as a {child.Name} is not supported and is left out");
        }

        return read;
    }

    static bool MarksCuraModifier(XmlCursor entry) =>
        CuraModifiers.Contains(entry.Text("name")?.Split(':')[^1])
        && entry.Content().Equals("true", StringComparison.OrdinalIgnoreCase);

    void ReadResources(XmlCursor resources, ReadContext context)
    {
        foreach (var xml in resources.Children())
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            if (!xml.Is("object"))
                paints.Add(xml);
            else if (ReadObject(xml, context) is var read && !Objects.TryAdd(read.Id, read))
                throw xml.Fail($"two objects have the id {read.Id}");
        }
    }
}
