namespace Pure.Pipeline;

/// <summary>One placing of a mesh. The transform takes the mesh's coordinates to those of the scene that holds it.</summary>
public readonly record struct Instance(Mesh Mesh, Material Material, Transform Transform)
{
    /// <summary>The name of the nearest node at or above the mesh that has one.</summary>
    public string Name { get; init; } = "";

    /// <summary>Whether the faces give way in depth to the lines drawn along their edges.</summary>
    internal bool IsOutlined { get; init; }
}

/// <summary>The result of stage 1: the scene's graph flattened into placed meshes and lights. No vertex has moved yet.</summary>
public sealed record WorldScene
{
    readonly Listed<Instance> instances;
    readonly Listed<Light> lights;

    /// <summary>A world of the given instances.</summary>
    public WorldScene(ImmutableArray<Instance> instances) => this.instances = instances;

    /// <summary>Every placing of every mesh, in the order of the graph.</summary>
    public ImmutableArray<Instance> Instances { get => instances; init => instances = value; }

    /// <summary>The lights, in world coordinates.</summary>
    public ImmutableArray<Light> Lights { get => lights; init => lights = value; }

    /// <summary>The direction that cameras keep upright unless told otherwise.</summary>
    public Vec3 Up { get; init; } = Vec3.UnitY;
}
