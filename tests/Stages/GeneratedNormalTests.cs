using System.Numerics;

namespace Pure.Tests;

public class GeneratedNormalTests
{
    /// <summary>Two faces that meet at 2 · atan(0.2), about 23°, along a ridge that runs up the picture.</summary>
    static readonly Mesh Roof = Mesh.FromPolygons(
        [new(-1, -1, 0), new(0, -1, 0.2), new(0, 1, 0.2), new(-1, 1, 0)],
        [new(0, -1, 0.2), new(1, -1, 0), new(1, 1, 0), new(0, 1, 0.2)]);

    static readonly Mesh Ball = Shapes.Sphere(1.5) with { Normals = [] };

    [Fact]
    public void A_cube_is_crisp()
    {
        var normals = new Scene(new Node(Shapes.Box() with { Normals = [] })).Resolve(Easel.Framed).Normals();
        var rounded = normals.ToArray().Select(normal => Vector3.Round(normal * 1000) / 1000).ToHashSet();
        Assert.Equal([Vector3.Zero, Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ], rounded);
    }

    [Fact]
    public void A_sphere_is_smooth() => AssertRound(Ball);

    [Fact]
    public void A_sphere_of_loose_triangles_is_smooth() => AssertRound(Loose(Ball, isTurned: _ => false));

    [Fact]
    public void A_sphere_with_some_faces_wound_wrongly_is_smooth() =>
        AssertRound(Loose(Ball, isTurned: face => face % 3 == 0));

    [Fact]
    public void A_solid_that_is_inside_out_is_lit_as_if_it_were_not()
    {
        Picture Draw(bool isTurned) => new Scene(new Node(Loose(Ball, _ => isTurned))).Render(Easel.Framed);
        Assert.Equal(0, Easel.Differences(Draw(false), Draw(true), levels: 2));
    }

    [Fact]
    public void Normals_that_are_zero_or_not_finite_are_generated() =>
        AssertRound(
            Ball with { Normals = [.. Ball.Positions.Select((p, i) => i % 2 == 0 ? Vector3.Zero : Vector3.NaN)] });

    [Theory]
    [InlineData(20, false)]
    [InlineData(25, true)]
    public void The_crease_angle_decides_whether_a_ridge_is_smooth(double angle, bool isSmooth) =>
        AssertRidge(Roof with { CreaseAngle = angle }, isSmooth);

    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(1, 2, false)]
    [InlineData(0, 0, false)]
    public void Smoothing_groups_overrule_the_crease_angle(int left, int right, bool isSmooth) =>
        AssertRidge(Roof with { SmoothingGroups = [left, right], CreaseAngle = isSmooth ? 1 : 90 }, isSmooth);

    /// <summary>Each page is smooth with the next, and the last with the back of the first.</summary>
    [Fact]
    public void Faces_whose_windings_cannot_agree_get_the_same_normals_in_any_order()
    {
        static Point3[] Page(double turn) =>
            [Point3.Origin, new(0, 0.9, 0), Transform.Euler(0, turn, 0).Apply(new Point3(0.9, 0.3, 0))];
        double[][] orders = [[0, -75, -150], [-75, -150, 0], [-150, 0, -75], [-150, -75, 0]];

        var pictures =
            orders.Select(turns => NormalsOf(Mesh.FromPolygons(turns.Select(Page)) with { CreaseAngle = 80 }));

        Assert.Contains(Assert.Single(pictures.Distinct()).ToArray(), normal => normal != default);
    }

    /// <summary>Smoothing groups send every fan the general way. Without them most go the quick one.</summary>
    [Fact]
    public void A_mesh_of_many_runs_gets_the_same_normals_either_way_and_in_any_order()
    {
        const int Side = 150;
        static Point3 At(int x, int y) => new(4.0 * x / Side - 2, 4.0 * y / Side - 2, Math.Sin(x / 9.0 + y / 14.0) / 5);
        var cells = Enumerable.Range(0, Side * Side).Select(i => (X: i % Side, Y: i / Side)).ToArray();
        Mesh Hills() => Mesh.FromPolygons(cells.Select(
            c => new[] { At(c.X, c.Y), At(c.X + 1, c.Y), At(c.X + 1, c.Y + 1), At(c.X, c.Y + 1) }));
        var general = NormalsOf(Hills() with { SmoothingGroups = [.. cells.Select(_ => 1)] });

        Assert.Equal(general, NormalsOf(Hills() with { CreaseAngle = 60 }));
        new Random(1).Shuffle(cells);
        Assert.Equal(general, NormalsOf(Hills() with { CreaseAngle = 60 }));
    }

    static PixelMap<Vector3> NormalsOf(Mesh mesh) => new Scene(new Node(mesh)).Resolve(Easel.Front).Normals();

    static Mesh Loose(Mesh mesh, Func<int, bool> isTurned) =>
        Mesh.FromPolygons(mesh.Triangles.Chunk(3).Select((corners, face) =>
        (isTurned(face) ? Enumerable.Reverse(corners) : corners).Select(i => Point3.From(mesh.Positions[i])).ToList()));

    /// <summary>
    /// The pixel is a fortieth of the way from the ridge, where a smooth normal has that share of its tilt.
    /// </summary>
    static void AssertRidge(Mesh roof, bool isSmooth) =>
        Assert.Equal(0.2 / Math.Sqrt(1.04) / (isSmooth ? 40 : 1), NormalsOf(roof)[40, 40].X, 1e-3);

    /// <summary>A face's own normal would be out by up to 0.07.</summary>
    static void AssertRound(Mesh ball)
    {
        var normals = NormalsOf(ball);
        var shown = normals.Where(normal => normal != default).ToList();
        Assert.Equal(Math.PI * 30 * 30, shown.Count, 20.0);
        Assert.All(shown, p => Assert.InRange(
            Vector2.Distance(new Vector2(p.X - 39.5f, 39.5f - p.Y) / 30, new(normals[p.X, p.Y].X, normals[p.X, p.Y].Y)),
                0, 0.02));
    }
}
