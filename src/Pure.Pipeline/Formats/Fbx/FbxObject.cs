namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>A connection to another object, which may be to one of the owner's properties.</summary>
readonly record struct FbxLink(FbxObject Object, string Property);

/// <summary>A node, mesh, material or the like, with its properties and its connections.</summary>
/// <param name="record">Its record.</param>
/// <param name="template">Gives the properties that it does not set itself.</param>
sealed class FbxObject(FbxRecord record, FbxObject? template)
{
    public FbxRecord Record => record;

    /// <summary>Such as <c>Model</c> or <c>Deformer</c>.</summary>
    public string Class => record.Name;

    /// <summary>Such as <c>Mesh</c> or <c>Skin</c>.</summary>
    public string Subclass => record[NamePlace + 1].Text;

    public string Name => WithoutClass(record[NamePlace].Text);

    /// <summary>What to call it before a user. Meshes and skins mostly have no name but their node's.</summary>
    public string Label => Name is [_, ..] ? Name
        : Owners.SelectMany(link => link.Object.Owners.Prepend(link)).Select(link => link.Object.Name)
            .FirstOrDefault(name => name.Length > 0, "");

    /// <summary>The objects connected to this one, in the file's order.</summary>
    public List<FbxLink> Members { get; } = [];

    /// <summary>The objects to which this one is connected.</summary>
    public List<FbxLink> Owners { get; } = [];

    /// <summary>Its own properties by name, each with its values.</summary>
    public OrderedDictionary<string, FbxValue[]> Properties => field ??= ReadProperties();

    /// <summary>From version 7000 an ID comes before the name.</summary>
    int NamePlace => record[0].Content is null ? 1 : 0;

    public static string WithoutClass(string name) =>
        name.IndexOf("::", StringComparison.Ordinal) is >= 0 and var mark ? name[(mark + 2)..] : name;

    /// <summary>Those of a class that are connected to the object itself, and not to a property.</summary>
    public IEnumerable<FbxObject> MembersOf(string @class, string? subclass = null) =>
        from link in Members
        where link.Property.Length == 0 && link.Object.Class == @class
        where subclass is null || link.Object.Subclass == subclass
        select link.Object;

    public FbxValue[]? Property(string name) => Properties.GetValueOrDefault(name) ?? template?.Property(name);

    public double Number(string name, double absent) => Property(name) is [var value, ..] ? value.Number : absent;

    public string Text(string name) => Property(name) is [var value, ..] ? value.Text : "";

    public Vec3 Vector(string name, Vec3 absent = default) =>
        Property(name) is [var x, var y, var z, ..] ? new(x.Number, y.Number, z.Number) : absent;

    OrderedDictionary<string, FbxValue[]> ReadProperties()
    {
        var properties = new OrderedDictionary<string, FbxValue[]>(StringComparer.OrdinalIgnoreCase);
        foreach (var property in (record["Properties70"] ?? record["Properties60"])?.Children ?? [])
        {
            // The name, the type and the flags come first, and from version 7000 a label too.
            int first = Math.Min(property.Is("P") ? 4 : 3, property.Values.Length);
            properties[property[0].Text] = property.Values[first..];
        }

        return properties;
    }
}
