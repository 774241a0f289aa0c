namespace Pure.Pipeline;

/// <summary>
/// The result of stage 1: the scene's graph flattened into placed meshes and lights. No vertex has moved yet.
/// </summary>
public sealed record WorldScene
{
    readonly EquatableArray<Instance> instances;
    readonly EquatableArray<Light> lights;
    Memo<ImmutableArray<Mesh>> meshes;

    /// <summary>A world of the given instances.</summary>
    public WorldScene(ImmutableArray<Instance> instances) => this.instances = instances;

    /// <summary>Every placing of every mesh, in the order of the graph.</summary>
    public ImmutableArray<Instance> Instances { get => instances; init => instances = value; }

    /// <summary>The lights, in world coordinates.</summary>
    public ImmutableArray<Light> Lights { get => lights; init => lights = value; }

    /// <summary>The direction that cameras keep upright unless told otherwise.</summary>
    public Vec3 Up { get; init; } = Vec3.UnitY;

    /// <summary>The side that the front view sees. By default it is +Z, or −Y if Z is up.</summary>
    public Vec3? Front { get; init; }

    /// <summary>What automatic framing fits into the picture.</summary>
    public FrameFit Fit { get; init; }

    /// <summary>Whether the studio's soft light shines as well as the lights here, so that no side is black.</summary>
    public bool HasStudioFill { get; init; }

    ImmutableArray<Mesh> Meshes => meshes.Get(this, static world =>
        [.. world.Instances.Select(instance => instance.Mesh).Distinct<Mesh>(ReferenceEqualityComparer.Instance)]);

    /// <summary>How much the world holds.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"WorldScene {{ {Instances.Length} instances, {this.TriangleCount()} triangles, {Lights.Length} lights }}");

    /// <summary>
    /// Has each mesh derive something: the large ones in turn on all threads, the small ones side by side.
    /// </summary>
    internal void Prepare(Action<Mesh, Execution> derive, Execution execution)
    {
        var all = Meshes;
        var alone = execution with { Threads = 1 };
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
