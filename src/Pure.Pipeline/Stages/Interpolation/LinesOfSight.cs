using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Interpolation;

/// <summary>The way to the eye from what shows at a pixel (x, y): (a · x + b, c · y + d, 1), at length 1.</summary>
readonly struct LinesOfSight
{
    readonly float perX, atLeft, perY, atTop;

    public LinesOfSight(Projection projection, Viewport viewport)
    {
        Point2 min = projection.WindowMin, max = projection.WindowMax;
        perX = projection.IsPerspective ? (float)((min.X - max.X) / viewport.Width) : 0;
        perY = projection.IsPerspective ? (float)((max.Y - min.Y) / viewport.Height) : 0;
        atLeft = (float)(projection.IsPerspective ? -min.X : projection.Slant.X);
        atTop = (float)(projection.IsPerspective ? -max.Y : projection.Slant.Y);
    }

    [MethodImpl(Inline)]
    public Vectors ToEye(Floats x, Floats y)
    {
        Floats right = MulAdd(x, perX, atLeft), up = MulAdd(y, perY, atTop);
        var forward = 1 / MulAdd(right, right, MulAdd(up, up, 1)).Sqrt();
        return new(right * forward, up * forward, forward);
    }

    /// <summary>The pixel whose line of sight meets a point. If all lines are parallel, any will do.</summary>
    public (Floats X, Floats Y) PixelOf(Vectors position, (Floats X, Floats Y) otherwise) => perX == 0
        ? otherwise
        : ((position.X / position.Z - atLeft) * (1 / perX), (position.Y / position.Z - atTop) * (1 / perY));
}
