using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline;

/// <summary>
/// One placing of a mesh. The transform takes the mesh's coordinates to those of the scene that holds it.
/// </summary>
public readonly record struct Instance(Mesh Mesh, Material Material, Transform Transform)
{
    const double ThinnestStroke = 0.01, WidestStroke = 256;

    /// <summary>The name of the nearest node at or above the mesh that has one.</summary>
    public string Name { get; init; } = "";

    /// <summary>
    /// The names of the nodes from a root down to the mesh, joined by <c>/</c>, such as <c>Car/Door</c>. Nodes with no
    /// name are left out. The last name is <see cref="Name"/>.
    /// </summary>
    public string Path
    {
        get => NameChain.PathOf(Name, NamesAbove);
        init
        {
            string[] names = value.Split(NameChain.Separator);
            Name = names[^1];
            NamesAbove = names[..^1].Aggregate(default(NameChain), (above, name) => new(name, above));
        }
    }

    /// <summary>The path without its last name.</summary>
    internal NameChain? NamesAbove { get; init; }

    /// <summary>
    /// The width in pixels of the lines along the faces' edges, to which they give way in depth; or 0.
    /// </summary>
    internal float OutlineWidth { get; init; }

    /// <summary>The width in pixels of the mesh's lines or points, or 0 if it has polygons.</summary>
    internal double StrokeWidth => Mesh.Topology == Topology.Polygons ? 0
        : Material.StrokeWidth > ThinnestStroke ? Math.Min(Material.StrokeWidth, WidestStroke)
        : ThinnestStroke;
}
