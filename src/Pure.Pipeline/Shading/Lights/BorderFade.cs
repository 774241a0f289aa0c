using System.Numerics;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>
/// Fades the ground out towards the picture's border, so that no shadow ends there in a straight cut.
/// </summary>
sealed class BorderFade
{
    /// <summary>The share of the picture's width and height over which it fades, on each side.</summary>
    const float Band = 0.1f;

    // The rows that take a batch's positions to clip space.
    readonly Vector4 toX, toY, toW;

    public BorderFade(Projection projection, double unit)
    {
        // Depth plays no part, so any planes will do.
        var anyDepth = projection with { Near = unit, Far = 2 * unit };
        double scale = projection.IsPerspective ? unit : 1;
        Vector4 Row(Func<Point4, double> coordinate)
        {
            double At(Vec3 position) => coordinate(anyDepth.ToClip(Point3.Origin + position * unit)) / scale;
            double origin = At(default);
            var slopes = new Vec3(At(Vec3.UnitX) - origin, At(Vec3.UnitY) - origin, At(Vec3.UnitZ) - origin);
            return new(slopes.ToVector3(), (float)origin);
        }

        toX = Row(clip => clip.X);
        toY = Row(clip => clip.Y);
        toW = Row(clip => clip.W);
    }

    /// <summary>1 in the middle of the picture, and 0 at its border and beyond.</summary>
    [MethodImpl(Inline)]
    public Floats At(Vectors position)
    {
        var overW = 1 / position.Through(toW).AtLeast(1e-30f);
        return Along(position.Through(toX) * overW) * Along(position.Through(toY) * overW);
    }

    [MethodImpl(Inline)]
    static Floats Along(Floats coordinate)
    {
        var inside = ((1 - coordinate.Abs()) * (0.5f / Band)).Clamped(0, 1);
        return inside * inside * (3 - inside * 2);
    }
}
