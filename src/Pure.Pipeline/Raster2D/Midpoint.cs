using Pure.Pipeline.Internal.Raster2D;

namespace Pure.Pipeline;

/// <summary>
/// Circles and ellipses, drawn by asking at each step whether the midpoint between two candidates is inside. The
/// pixels come once each, in order round the curve, starting at its greatest Y and going towards +X.
/// </summary>
public static class Midpoint
{
    /// <summary>The outline of a circle.</summary>
    public static ImmutableArray<Pixel> Circle(Pixel center, int radius)
    {
        Drawable.RequireSize(radius, nameof(radius));
        var octant = new List<Pixel>();

        // x² + y² − r² at the next midpoint (x + 1, y − ½), less a quarter that cannot change its sign.
        int decision = 1 - radius;
        for (int x = 0, y = radius; x <= y; x++)
        {
            octant.Add(new(x, y));
            if (decision >= 0)
            {
                y--;
                decision -= 2 * y;
            }

            decision += 2 * x + 3;
        }

        return Mirrored(center, [.. octant, .. Enumerable.Reverse(octant).Select(p => new Pixel(p.Y, p.X))]);
    }

    /// <summary>The outline of an ellipse whose axes lie along X and Y.</summary>
    public static ImmutableArray<Pixel> Ellipse(Pixel center, int radiusX, int radiusY)
    {
        Drawable.RequireSize(radiusX, nameof(radiusX));
        Drawable.RequireSize(radiusY, nameof(radiusY));
        Int128 aa = (long)radiusX * radiusX, bb = (long)radiusY * radiusY;

        // b²x² + a²y² < a²b², for a point given in half pixels.
        bool IsInside(long twiceX, long twiceY) => bb * twiceX * twiceX + aa * twiceY * twiceY < 4 * aa * bb;

        int x = 0;
        var y = radiusY;
        List<Pixel> quadrant = [new(x, y)];

        // While the curve is flatter than 45°, or outruns a diagonal step, step across and perhaps down.
        while (y > 0 && (aa * (2 * y - 1) > bb * (2 * x + 2) || IsInside(2 * x + 3, 2 * y - 1)))
        {
            x++;
            y -= IsInside(2 * x, 2 * y - 1) ? 0 : 1;
            quadrant.Add(new(x, y));
        }

        // Where it is steeper, step down and perhaps across.
        while (y > 0)
        {
            y--;
            x += IsInside(2 * x + 1, 2 * y) ? 1 : 0;
            quadrant.Add(new(x, y));
        }

        // A very flat ellipse meets its axis before its tip.
        while (x < radiusX)
            quadrant.Add(new(++x, 0));

        return Mirrored(center, quadrant);
    }

    static ImmutableArray<Pixel> Mirrored(Pixel center, List<Pixel> quadrant)
    {
        Drawable.Require(center.Center);
        var half = quadrant.Concat(Enumerable.Reverse(quadrant).Select(p => p with { Y = -p.Y }));
        var whole = half.Concat(half.Reverse().Select(p => p with { X = -p.X }));
        return [.. whole.Distinct().Select(p => new Pixel(center.X + p.X, center.Y + p.Y))];
    }
}
