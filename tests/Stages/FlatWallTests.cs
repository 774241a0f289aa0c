using System.Numerics;

namespace Pure.Tests;

public sealed class FlatWallTests
{
    [Theory]
    [InlineData(28, 2)]
    [InlineData(5, 2)]
    [InlineData(15, 4)]
    public void Broad_walls_that_meet_at_a_shallow_angle_stay_flat(double degrees, int walls) =>
        Assert.Equal(walls, DistinctNormals(Arc(degrees, walls)));

    [Fact]
    public void So_do_two_walls_that_are_a_small_part_of_their_mesh()
    {
        var mesh = Arc(20, 2);
        var withFarSpeck = mesh with
        {
            Positions = [.. mesh.Positions, new(12, 0, 0), new(12, 0.01f, 0), new(12.01f, 0, 0)],
            Indices = [.. mesh.Indices, 8, 9, 10],
            FaceSizes = [4, 4, 3],
        };

        Assert.Equal(2, DistinctNormals(withFarSpeck));
    }

    [Theory]
    [InlineData(30, 12)]
    [InlineData(10, 9)]
    public void The_steps_of_a_curve_stay_smooth(double degrees, int steps) =>
        Assert.InRange(DistinctNormals(Arc(degrees, steps)), 20, int.MaxValue);

    [Fact]
    public void A_crease_angle_turns_the_guess_off() =>
        Assert.InRange(DistinctNormals(Arc(28, 2) with { CreaseAngle = 35 }), 20, int.MaxValue);

    [Fact]
    public void A_shallow_section_does_not_bend_the_normals_of_what_is_left()
    {
        var ball = new Scene(new Node(Shapes.Sphere(1.5) with { Normals = [] }));

        var normals = ball.Section(new Plane3(Vec3.UnitZ, 1.4)).Resolve(Easel.Front).Normals();

        var row = Enumerable.Range(52, 10).Select(x => (Expected: (x - 39.5) / 30, Actual: normals[x, 40].X));
        Assert.All(row, pair => Assert.Equal(pair.Expected, pair.Actual, 0.02));
        Assert.Equal(0, Vector3.Distance(Vector3.UnitZ, normals[49, 40]), 1e-4);
    }

    /// <summary>Upright walls of width 1, each turned from the last, that bulge towards +Z.</summary>
    static Mesh Arc(double degrees, int walls)
    {
        double radius = 0.5 / Math.Sin(degrees * Math.PI / 360);
        Point3 At(int step, double y) =>
            Transform.Euler(0, (step - walls / 2.0) * degrees, 0).Apply(new Point3(0, y, radius));
        return Mesh.FromPolygons(
            Enumerable.Range(0, walls).Select(i => new[] { At(i, 0), At(i + 1, 0), At(i + 1, 1), At(i, 1) }));
    }

    static int DistinctNormals(Mesh mesh)
    {
        var settings = Easel.Framed with { Viewpoint = new() { Orbit = Orbit.Front } };
        var normals = new Scene(new Node(mesh)).Resolve(settings).Normals().ToArray();
        return normals.Where(normal => normal != default).Select(normal => Math.Round(normal.X, 3)).Distinct().Count();
    }
}
