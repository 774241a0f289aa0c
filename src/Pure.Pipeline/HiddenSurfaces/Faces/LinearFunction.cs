using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>A linear function of the point on the screen, in 256ths of a pixel. It is zero along a line.</summary>
readonly record struct LinearFunction(double PerX, double PerY, double AtOrigin)
{
    /// <summary>At least the change over a step of length 1 in any direction.</summary>
    public double Steepness => Math.Abs(PerX) + Math.Abs(PerY);

    public static LinearFunction operator -(LinearFunction a, LinearFunction b) =>
        new(a.PerX - b.PerX, a.PerY - b.PerY, a.AtOrigin - b.AtOrigin);

    /// <summary>The function that is positive on the inner side of an edge of a clockwise polygon.</summary>
    public static LinearFunction Inside(Point2 from, Point2 to) => Through(from, 0, from.Y - to.Y, to.X - from.X);

    public static LinearFunction Through(Point2 point, double value, double perX, double perY) =>
        new(perX, perY, value - perX * point.X - perY * point.Y);

    public double At(double x, double y) => PerX * x + PerY * y + AtOrigin;

    public double At(Point2 point) => At(point.X, point.Y);
}

/// <summary>The half of the screen where a function is at least zero.</summary>
readonly struct PositiveSide(LinearFunction line) : IHalfSpace<Point2>
{
    public double Clearance(Point2 corner) => line.At(corner);

    public Point2 Crossing(Point2 inside, Point2 outside, double share) => inside.Lerp(outside, share);
}
