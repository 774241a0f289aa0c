namespace Pure.Pipeline;

/// <summary>
/// One placing of a mesh. The transform takes the mesh's coordinates to those of the scene that holds it.
/// </summary>
public readonly record struct Instance(Mesh Mesh, Material Material, Transform Transform)
{
    /// <summary>The name of the nearest node at or above the mesh that has one.</summary>
    public string Name { get; init; } = "";

    /// <summary>
    /// The width in pixels of the lines along the faces' edges, to which they give way in depth; or 0.
    /// </summary>
    internal float OutlineWidth { get; init; }

    /// <summary>The width in pixels of the mesh's lines or points, or 0 if it has polygons.</summary>
    internal double StrokeWidth =>
        Mesh.Topology == Topology.Polygons ? 0 : Material.StrokeWidth > 0.01 ? Math.Min(
            Material.StrokeWidth, 256) : 0.01;
}
