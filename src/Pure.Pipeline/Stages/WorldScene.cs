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

/// <summary>
/// The result of stage 1: the scene's graph flattened into placed meshes and lights. No vertex has moved yet.
/// </summary>
public sealed record WorldScene
{
    readonly Listed<Instance> instances;
    readonly Listed<Light> lights;
    Memo<ImmutableArray<Mesh>> meshes;

    /// <summary>A world of the given instances.</summary>
    public WorldScene(ImmutableArray<Instance> instances) => this.instances = instances;

    /// <summary>Every placing of every mesh, in the order of the graph.</summary>
    public ImmutableArray<Instance> Instances { get => instances; init => instances = value; }

    /// <summary>The lights, in world coordinates.</summary>
    public ImmutableArray<Light> Lights { get => lights; init => lights = value; }

    /// <summary>The direction that cameras keep upright unless told otherwise.</summary>
    public Vec3 Up { get; init; } = Vec3.UnitY;

    ImmutableArray<Mesh> Meshes => meshes.Get(this, static world =>
        [.. world.Instances.Select(instance => instance.Mesh).Distinct<Mesh>(ReferenceEqualityComparer.Instance)]);

    /// <summary>
    /// Has each mesh derive something: the large ones in turn on all threads, the small ones side by side.
    /// </summary>
    internal void Prepare(Action<Mesh, Execution> derive, Execution execution)
    {
        var (all, alone) = (Meshes, execution with { Threads = 1 });
        static bool IsLarge(Mesh mesh) => mesh.Indices.Length > 50_000;
        foreach (var mesh in all.Where(IsLarge))
            derive(mesh, execution);
        execution.ForRanges(all.Length, 8, (first, end) =>
        {
            foreach (var mesh in all.AsSpan(first..end))
                derive(mesh, alone);
        });
    }
}
