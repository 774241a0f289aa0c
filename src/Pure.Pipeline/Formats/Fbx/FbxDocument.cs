namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>A file's objects, joined by its connections. Version 6100 knows them by name, later ones by ID.</summary>
sealed class FbxDocument
{
    readonly Dictionary<FbxValue, FbxObject> byId = [];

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
        Settings = new(root["GlobalSettings"] ?? objects["GlobalSettings"] ?? root, null);
        Creator = root["FBXHeaderExtension"]?.TextOf("Creator") ?? root.TextOf("Creator");
    }

    public FbxRecord Root { get; }

    public FbxObject[] Objects { get; }

    public FbxObject Settings { get; }

    /// <summary>The program that wrote the file.</summary>
    public string Creator { get; }

    public FbxObject? Find(FbxValue id) => byId.GetValueOrDefault(id);

    public IEnumerable<FbxObject> All(string @class) => Objects.Where(each => each.Class == @class);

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
