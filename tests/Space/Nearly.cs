namespace Pure.Tests;

/// <summary>Equality but for rounding.</summary>
static class Nearly
{
    const double Tolerance = 1e-8;

    public static void Equal(Vec3 expected, Vec3 actual) =>
        Assert.Equal(expected, actual, (a, b) => (a - b).Length <= Tolerance);

    public static void Equal(Point3 expected, Point3 actual) => Equal(expected.FromOrigin, actual.FromOrigin);

    public static void Equal(Point2 expected, Point2 actual) =>
        Assert.Equal(expected, actual, (a, b) => a.DistanceTo(b) <= Tolerance);
}
