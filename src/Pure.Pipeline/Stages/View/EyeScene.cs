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

    /// <summary>Where the camera is, and how much it has before it.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"EyeScene {{ {World.Instances.Length} instances, seen from {Camera.Eye} along {Camera.Forward} }}");

    /// <summary>
    /// A power of two near the greatest distance. In this unit, a scene of any scale suits single precision.
    /// </summary>
    internal double Unit =>
        Bounds.Center.FromOrigin.Length + Bounds.Size.Length is > 0 and < double.MaxValue and var distance
            ? Math.ScaleB(1, Math.ILogB(distance))
            : 1;
}
