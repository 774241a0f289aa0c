using Pure.Pipeline.Internal.Shading.Rays;

namespace Pure.Pipeline;

/// <summary>One ray that went on from the surface at a pixel, or from a surface that such a ray met.</summary>
public sealed record RayStory
{
    internal RayStory()
    {
    }

    /// <summary>How many surfaces lie between it and the eye, from 1.</summary>
    public int Bounce { get; internal init; }

    /// <summary>Whether it was reflected, rather than transmitted.</summary>
    public bool IsReflected { get; internal init; }

    /// <summary>Where it starts in the world, and its unit direction.</summary>
    public Ray Ray { get; internal init; }

    /// <summary>The share of the light at its end that reaches the pixel.</summary>
    public Color Weight { get; internal init; }

    /// <summary>What it met, or <see cref="SurfaceId.None"/>.</summary>
    public SurfaceId Surface { get; internal init; }

    /// <summary>How far away that was; infinite if it met nothing.</summary>
    public double Distance { get; internal init; }

    internal static RayStory Of(RayBlock block, int i, RayScene scene, EyeScene eye)
    {
        int instance = block.Whole(RayField.Instance)[i];
        var toWorld = eye.Camera.EyeToWorld;
        return new()
        {
            Bounce = block.Whole(RayField.Depth)[i],
            IsReflected = (block.Whole(RayField.History)[i] & RayHistory.IsMirrored) != 0,
            Ray = new(
                toWorld.Apply(Point3.Origin + Vec3.From(block.Triple(RayField.Origin).Get(i)) * eye.Unit),
                toWorld.Apply(Vec3.From(block.Triple(RayField.Direction).Get(i)))),
            Weight = Color.Of(block.Triple(RayField.Weight).Get(i)),
            Surface = instance == RayHits.None
                ? SurfaceId.None
                : new(instance, scene.TriangleOf(instance, block.Whole(RayField.Triangle)[i])),
            Distance = instance == RayHits.None ? double.PositiveInfinity : block[RayField.Distance][i] * eye.Unit,
        };
    }
}
