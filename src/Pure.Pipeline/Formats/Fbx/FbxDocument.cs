namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>A file's objects, joined by its connections. Version 6100 knows them by name, later ones by ID.</summary>
sealed class FbxDocument
{
    readonly Dictionary<FbxValue, FbxObject> byId = [];
    readonly FbxObject settings, sceneInfo;

    public FbxDocument(FbxRecord root)
    {
        Root = root;
        var objects = root["Objects"] ?? throw new BadFileException("the file is cut off, or has no 'Objects' record");
        var connections = root["Connections"] ?? throw objects.Fault("the file is cut off after its objects");
        var templates = new Dictionary<string, FbxObject>();
        foreach (var type in root["Definitions"]?.All("ObjectType") ?? [])
        {
            if (type["PropertyTemplate"] is { } template)
                templates[type[0].Text] = new(template, null);
        }

        Objects = [.. objects.Children.Select(each => new FbxObject(each, templates.GetValueOrDefault(each.Name)))];
        foreach (var each in Objects)
            byId.TryAdd(each.Record[0], each);
        foreach (var connection in connections.Children)
            Connect(connection);
        settings = new(root["GlobalSettings"] ?? objects["GlobalSettings"] ?? root, null);
        sceneInfo = new(root["FBXHeaderExtension"]?["SceneInfo"] ?? objects["SceneInfo"] ?? FbxRecord.Empty, null);
        InTakes = [.. root["Takes"]?.All("Take").SelectMany(take => take.Children).Select(each => each[0]) ?? []];
        Creator = root["FBXHeaderExtension"]?.TextOf("Creator") ?? root.TextOf("Creator");
    }

    public FbxRecord Root { get; }

    public FbxObject[] Objects { get; }

    /// <summary>The names of what the takes of version 6100 animate.</summary>
    HashSet<FbxValue> InTakes { get; }

    public Vec3 Up => Axis("UpAxis") ?? Vec3.UnitY;

    /// <summary>The front, unless it is the one that usually goes with <see cref="Up"/>.</summary>
    public Vec3? Front => Axis("FrontAxis") is { } front && front.Dot(Up) == 0
        && front != -Camera.Orbit(default, Orbit.Front, 0, Up).Forward ? front : null;

    /// <summary>The file gives its unit in centimetres.</summary>
    public double MetresPerUnit => settings.Number("UnitScaleFactor", 1) / 100;

    /// <summary>The program that wrote the file.</summary>
    public string Creator { get; }

    public bool IsFromBlender => Creator.Contains("Blender", StringComparison.Ordinal);

    public bool IsFromMaya => sceneInfo.Text("Original|ApplicationName") == "Maya";

    /// <summary>Blender gives colours as amounts of light, as does Maya from 2016 on. Others give sRGB.</summary>
    public bool HasLinearColors => IsFromBlender
        || (IsFromMaya && string.CompareOrdinal(sceneInfo.Text("Original|ApplicationVersion"), "2016") >= 0);

    public FbxObject? Find(FbxValue id) => byId.GetValueOrDefault(id);

    /// <summary>False only if no stack or take drives the property.</summary>
    public bool MayAnimate(FbxObject driven, string property) =>
        driven.Members.Exists(link => link.Property == property)
        || (driven.Record[0].Content is string && InTakes.Contains(driven.Record[0]));

    public IEnumerable<FbxObject> All(string @class) => Objects.Where(each => each.Class == @class);

    Vec3? Axis(string name)
    {
        double sign = settings.Number($"{name}Sign", 1) < 0 ? -1 : 1;
        return settings.Number(name, -1) switch
        {
            0 => new(sign, 0, 0),
            1 => new(0, sign, 0),
            2 => new(0, 0, sign),
            _ => null,
        };
    }

    /// <summary>"OO" joins an object to an object, and "OP" to one of its properties.</summary>
    void Connect(FbxRecord connection)
    {
        if (connection[0].Text is not ("OO" or "OP") || Find(connection[1]) is not { } member)
            return;
        if (Find(connection[2]) is not { } owner)
            return;
        owner.Members.Add(new(member, connection[3].Text));
        member.Owners.Add(new(owner, connection[3].Text));
    }
}
