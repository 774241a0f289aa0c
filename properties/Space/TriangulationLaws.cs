using FsCheck;
using FsCheck.Fluent;
using Pure.Pipeline.Internal.Geometry;
using static Pure.Properties.PlaneShapes;

namespace Pure.Properties;

public class TriangulationLaws
{
    /// <summary>Winding polygons on a tiny grid, so that many corners are in line, and some given twice.</summary>
    static Gen<Point2[]> Polygons =>
        from count in Gen.Choose(4, 14)
        from points in Pixels.Select(pixel => new Point2(pixel.X / 3, pixel.Y / 3)).ArrayOf(count)
        let polygon = Untangled([.. points.Distinct()])
        where polygon.Length >= 3 && !TouchesItself(new(polygon))
        from repeats in Gen.Elements(1, 1, 1, 1, 1, 2).ArrayOf(polygon.Length)
        select polygon.Zip(repeats, Enumerable.Repeat).SelectMany(same => same).ToArray();

    [Law(2000)]
    public Property The_triangles_of_a_polygon_tile_it_in_its_own_winding() =>
        ForAll(Polygons.Zip(Gen.Choose(0, 2)), given =>
        {
            var (corners, axis) = given;
            Point3 Lift(Point2 p) =>
                axis switch { 0 => new(p.X, p.Y, p.X), 1 => new(3, p.X, p.Y), _ => new(p.X, -2, p.Y) };
            var mesh = Mesh.FromPolygons([corners.Select(Lift).ToArray()]);
            var areas =
                mesh.Triangles.Chunk(3).Select(t => new Polygon2(t.Select(i => corners[i])).SignedArea).ToList();
            double whole = new Polygon2(corners).SignedArea;
            Assert.Equal((corners.Length - 2, whole, Math.Abs(whole)), (areas.Count, areas.Sum(), areas.Sum(Math.Abs)));
        });

    [Law(1000)]
    public Property So_do_those_of_the_sweep_that_large_polygons_get() => ForAll(Polygons, given =>
    {
        Point2[] corners = new Polygon2(given).SignedArea > 0 ? given : [.. Enumerable.Reverse(given)];
        var areas = SweepTriangulator.Triangulate(corners, [corners.Length], 0).ToArray().Chunk(3)
            .Select(triangle => new Polygon2(triangle.Select(i => corners[i])).SignedArea).ToList();
        Assert.Equal((corners.Length - 2, new Polygon2(corners).SignedArea), (areas.Count, areas.Sum(Math.Abs)));
    });

    /// <summary>A diamond in a square, each of whose corners may reach the middle of a side.</summary>
    [Law(100)]
    public Property A_hole_may_touch_the_middle_of_an_edge() =>
        ForAll(Gen.Choose(2, 3).ArrayOf(4).Zip(Gen.Choose(0, 359)), given =>
        {
            var (reach, degrees) = given;
            Point2[] flat =
            [
                new(-3, -3), new(3, -3), new(3, 3), new(-3, 3),
                new(reach[0], 0), new(0, -reach[1]), new(-reach[2], 0), new(0, reach[3]),
            ];
            var (sin, cos) = double.SinCos(double.DegreesToRadians(degrees));
            var corners = Array.ConvertAll(flat, p => new Point2(p.X * cos - p.Y * sin, p.X * sin + p.Y * cos));
            double area = SweepTriangulator.Triangulate(corners, [4, 4], 1e-12).ToArray().Chunk(3)
                .Sum(triangle => Math.Abs(new Polygon2(triangle.Select(i => corners[i])).SignedArea));
            Assert.Equal(36 - (reach[0] + reach[2]) * (reach[1] + reach[3]) / 2.0, area, 1e-9);
        });

    [Law(20)]
    public void A_large_polygon_has_two_triangles_fewer_than_corners_even_if_it_crosses_itself(int seed, bool crosses)
    {
        var random = new Random(seed);
        Point3 Corner(int step) => Transform.Euler(0, 0, crosses ? random.Next(360) : step * 0.3)
            .Apply(new Point3(1 + random.NextDouble(), 0, 0));
        var mesh = Mesh.FromPolygons([Enumerable.Range(0, 1200).Select(Corner).ToArray()]);

        double whole = new Polygon2(mesh.Positions.Select(p => new Point2(p.X, p.Y))).SignedArea;
        Assert.Equal(1200, mesh.Triangles.Distinct().Count());
        Assert.True(crosses || Math.Abs(new Scene(new Node(mesh)).ModelTransform().Area() - whole) < 1e-9);
    }

    [Law(300)]
    public Property Each_edge_of_any_polygon_is_marked_once_and_no_diagonal_is() => ForAll(Tangles, corners =>
    {
        var cut = Mesh.FromPolygons([corners.Select(p => new Point3(p.X, p.Y, 0)).ToArray()]).Triangulation;
        Assert.Equal(
            Enumerable.Range(0, corners.Length).Select(i => (i, (i + 1) % corners.Length)),
            from place in Enumerable.Range(0, cut.Vertices.Length)
            where cut.IsPolygonEdge(place / 3, place % 3)
            orderby cut.Vertices[place]
            select (cut.Vertices[place], cut.Vertices[place - place % 3 + (place + 1) % 3]));
    });

    /// <summary>Reverses the stretch between two edges that cross, which shortens the chain, until none do.</summary>
    static Point2[] Untangled(Point2[] p)
    {
        for (int i = 0; i < p.Length; i++)
        {
            for (int j = i + 2; j < p.Length; j++)
            {
                var a = p[i];
                var b = p[i + 1];
                var c = p[j];
                var d = p[(j + 1) % p.Length];
                if (Point2.Turn(a, b, c) * Point2.Turn(a, b, d) < 0 && Point2.Turn(c, d, a) * Point2.Turn(c, d, b) < 0)
                    return Untangled([.. p[..(i + 1)], .. Enumerable.Reverse(p[(i + 1)..(j + 1)]), .. p[(j + 1)..]]);
            }
        }

        return p;
    }

    static bool TouchesItself(Polygon2 polygon) =>
        polygon.Vertices.Any(vertex => polygon.Edges.Count(edge => Distance(edge, vertex) < 1e-9) > 2);
}
