using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>
/// The one point about which a file's vertices are stored as floats. A node's transform carries it in full precision,
/// so that coordinates in the millions neither wobble nor crack.
/// </summary>
readonly record struct LocalOrigin(Point3 Point)
{
    const int SampleSize = 64;

    /// <summary>A model this many times its own size away from zero has lost enough bits to be worth moving.</summary>
    const double Far = 64;

    /// <summary>From stored coordinates to the file's.</summary>
    public Transform Transform => Transform.Translate(Point.FromOrigin);

    /// <summary>Zero, unless most of the points lie far from it. A few strays make no difference.</summary>
    public static LocalOrigin Of(int count, Func<int, Point3> pointAt)
    {
        int taken = Math.Min(count, SampleSize), finite = 0;
        double[] xs = new double[taken], ys = new double[taken], zs = new double[taken];
        for (int i = 0; i < taken; i++)
        {
            var point = pointAt((int)((long)i * count / taken));
            if (!point.FromOrigin.IsFinite)
                continue;
            (xs[finite], ys[finite], zs[finite]) = point;
            finite++;
        }

        if (finite == 0)
            return default;
        var x = Middle(xs.AsSpan(0, finite));
        var y = Middle(ys.AsSpan(0, finite));
        var z = Middle(zs.AsSpan(0, finite));
        double spread = Math.Max(x.Spread, Math.Max(y.Spread, z.Spread));
        double distance = Math.Max(Math.Abs(x.Median), Math.Max(Math.Abs(y.Median), Math.Abs(z.Median)));
        if (distance <= Far * spread || distance > float.MaxValue)
            return default;

        // A round origin keeps round coordinates exact.
        double step = Math.ScaleB(1, Math.ILogB(Math.Max(spread, distance * 1e-12)));
        double Rounded(double value) => step > 0 ? Math.Round(value / step) * step : 0;
        return new(new(Rounded(x.Median), Rounded(y.Median), Rounded(z.Median)));
    }

    public static LocalOrigin Of(Vector3[] points) => Of(points.Length, index => Point3.From(points[index]));

    [MethodImpl(Inline)]
    public Vector3 Store(Point3 point) =>
        new((float)(point.X - Point.X), (float)(point.Y - Point.Y), (float)(point.Z - Point.Z));

    public Vector3[] Store(ReadOnlySpan<Point3> points)
    {
        var stored = new Vector3[points.Length];
        Store(points, stored);
        return stored;
    }

    [MethodImpl(Kernel)]
    public void Store(ReadOnlySpan<Point3> points, Span<Vector3> stored)
    {
        for (int i = 0; i < points.Length; i++)
            stored[i] = Store(points[i]);
    }

    static (double Median, double Spread) Middle(Span<double> values)
    {
        values.Sort();
        int strays = values.Length / 8;
        return (values[values.Length / 2], values[^(strays + 1)] - values[strays]);
    }
}
