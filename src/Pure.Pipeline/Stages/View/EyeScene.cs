namespace Pure.Pipeline;

/// <summary>The result of stage 2: the world as seen from a camera at the origin that looks down −Z.</summary>
public sealed record EyeScene(WorldScene World, Camera Camera)
{
    Memo<ImmutableArray<Instance>> instances;
    Memo<Bounds> bounds;

    /// <summary>The world's instances, in the same order, with transforms that end in eye space.</summary>
    public ImmutableArray<Instance> Instances => instances.Get(this, static scene =>
        ImmutableArray.CreateRange(
            scene.World.Instances,
            static (instance, view) => instance with { Transform = instance.Transform.Then(view) },
            scene.Camera.WorldToEye));

    /// <summary>The world's lights in eye space.</summary>
    public ImmutableArray<Light> Lights => [.. World.Lights.Select(light => light.Transformed(Camera.WorldToEye))];

    /// <summary>A box in eye space that holds everything, though not always tightly.</summary>
    public Bounds Bounds => bounds.Get(this, static scene =>
    {
        var box = Bounds.Empty;
        foreach (ref readonly var instance in scene.Instances.AsSpan())
            box = box.Including(instance.Mesh.Bounds.Transformed(instance.Transform));
        return box;
    });

    /// <summary>
    /// A power of two near the greatest distance. In this unit, a scene of any scale suits single precision.
    /// </summary>
    internal double Unit =>
        Bounds.Center.FromOrigin.Length + Bounds.Size.Length is > 0 and < double.MaxValue and var reach
            ? Math.ScaleB(1, Math.ILogB(reach))
            : 1;
}

/// <summary>Stage 2: from the world to the eye.</summary>
public static class ViewStage
{
    /// <summary>Composes the camera's transform onto each instance and light.</summary>
    public static EyeScene View(this WorldScene world, Camera camera) => new(world, camera);
}
