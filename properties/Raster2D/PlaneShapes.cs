using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

/// <summary>Shapes on a small grid, where ties, level edges and points on outlines are the rule.</summary>
static class PlaneShapes
{
    public const int Reach = 9;

    public static IEnumerable<Pixel> Grid =>
        from y in Enumerable.Range(-Reach - 1, 2 * Reach + 3)
        from x in Enumerable.Range(-Reach - 1, 2 * Reach + 3)
        select new Pixel(x, y);

    public static Gen<Pixel> Pixels =>
        Gen.Choose(-Reach, Reach).Two().Select(pair => new Pixel(pair.Item1, pair.Item2));

    public static Gen<Point2> Points =>
        Gen.Choose(-Reach * 1000, Reach * 1000).Two().Select(pair => new Point2(pair.Item1 / 1e3, pair.Item2 / 1e3));

    /// <summary>Any chain at all: most cross themselves.</summary>
    public static Gen<Pixel[]> Tangles => Gen.Choose(3, 9).SelectMany(count => Pixels.ArrayOf(count));

    /// <summary>Concave polygons that do not cross themselves, as each goes once round the origin.</summary>
    public static Gen<Pixel[]> Stars => EitherWay(Tangles.Select(ByAngle).Where(star =>
        star.Length >= 3 && Outline(star).Edges.All(edge => Point2.Turn(default, edge.From, edge.To) > 0)));

    public static Gen<Pixel[]> Hulls => EitherWay(Tangles.Select(Hull).Where(hull => hull.Length >= 3));

    public static Polygon2 Outline(IEnumerable<Pixel> vertices) => new(vertices.Select(vertex => vertex.Center));

    public static double Distance(Segment2 segment, Point2 point)
    {
        var (a, b) = segment;
        double along = (point.X - a.X) * (b.X - a.X) + (point.Y - a.Y) * (b.Y - a.Y);
        return point.DistanceTo(a == b ? a : a.Lerp(b, Math.Clamp(along / segment.Length / segment.Length, 0, 1)));
    }

    public static bool IsOnOutline(Polygon2 polygon, Point2 point) =>
        polygon.Edges.Any(edge => Distance(edge, point) < 1e-9);

    public static Property ForAll<T>(Gen<T> cases, Action<T> law) => Prop.ForAll(cases.ToArbitrary(), law);

    static Gen<Pixel[]> EitherWay(Gen<Pixel[]> polygons) =>
        polygons.SelectMany(polygon => Gen.Elements(polygon, [.. Enumerable.Reverse(polygon)]));

    static Pixel[] ByAngle(Pixel[] points) => [.. points.Distinct().OrderBy(point => Math.Atan2(point.Y, point.X))];

    /// <summary>The starts of the segments that have every point to their left, in order about the centroid.</summary>
    static Pixel[] Hull(Pixel[] points)
    {
        var x = points.Average(point => point.X);
        var y = points.Average(point => point.Y);
        bool Supports(Pixel a, Pixel b) =>
            points.Min(c => Point2.Turn(a.Center, b.Center, c.Center)) == 0
            && points.Max(c => Point2.Turn(a.Center, b.Center, c.Center)) > 0;
        return [.. points.Distinct().Where(a => points.Any(b => Supports(a, b)))
            .OrderBy(a => Math.Atan2(a.Y - y, a.X - x))];
    }
}
