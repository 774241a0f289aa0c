using static Pure.Tests.Measures;
using static Pure.Tests.StepBuilder;

namespace Pure.Tests;

public class StepTrimmingTests
{
    const double Pi = Math.PI;

    readonly StepBuilder step = new();

    [Fact]
    public void A_sphere_needs_no_bounds() => AssertSolid(step.With(step.Solid(step.Ball(3))), 36 * Pi, 36 * Pi);

    [Fact]
    public void A_torus_may_be_bounded_by_a_vertex()
    {
        string loop = step.Add($"FACE_BOUND('',{step.Add($"VERTEX_LOOP('',{step.Vertex(new(7, 0, 0))})")},.T.)");
        AssertSolid(step.With(step.Solid(step.Face(Torus(5, 2), true, loop))), 40 * Pi * Pi, 40 * Pi * Pi);
    }

    [Theory]
    [InlineData(true, 2 * Pi / 3, 1)]
    [InlineData(false, Pi / 3, -1)]
    public void A_degenerate_torus_is_an_apple_or_a_lemon(bool outer, double halfArc, double center)
    {
        string surface = step.Add($"DEGENERATE_TOROIDAL_SURFACE('',{step.Axes()},1.,2.,{Logical(outer)})");
        var world = step.With(step.Solid(step.Face(surface, true))).World();
        Assert.True(world.IsClosed());
        Assert.True(SignedVolume(world.Instances[0]) > 0);
        Near(8 * Pi * (center * halfArc + 2 * Math.Sin(halfArc)), world.Area());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Two_rings_round_a_torus_say_by_their_directions_which_band_they_bound(bool isShort)
    {
        Point3 Top(Vec3 radial) => Point3.Origin + radial * 5 + Vec3.UnitZ * 2;
        string Ring(Vec3 radial)
        {
            string axes = step.Axes(Point3.Origin + radial * 5, radial.Cross(Vec3.UnitZ), radial);
            return step.Edge(Top(radial), Top(radial), step.Add($"CIRCLE('',{axes},2.)"));
        }

        string face = step.Face(
            Torus(5, 2), true, step.Loop((isShort ? "-" : "") + Ring(Vec3.UnitX)),
            step.Loop((isShort ? "" : "-") + Ring(Vec3.UnitY)));
        Near((isShort ? 10 : 30) * Pi * Pi, step.With(step.Sheet(face)).World().Area());
    }

    [Fact]
    public void An_edge_may_pass_through_both_poles_between_its_vertices()
    {
        var start = new Point3(0.6, 0, 0.8);
        string axes = step.Axes(default, Vec3.UnitY, start - Point3.Origin);
        string rim = step.Edge(start, start, step.Add($"CIRCLE('',{axes},1.)"));
        string dome = step.Face(step.Add($"SPHERICAL_SURFACE('',{step.Axes()},1.)"), true, step.Loop(rim));
        string floor = step.Face(step.Add($"PLANE('',{axes})"), false, step.Loop($"-{rim}"));
        AssertSolid(step.With(step.Solid(dome, floor)), 3 * Pi, 2 * Pi / 3);
    }

    [Fact]
    public void A_seam_finds_its_way_through_holes_that_leave_no_straight_way()
    {
        string Window(int index)
        {
            double from = index * Pi / 2, to = from + 0.8 * Pi, low = 1 + 2 * index;
            Point3 At(double angle, double z) => new(Math.Cos(angle), Math.Sin(angle), z);
            string Arc(double z) => step.Edge(At(from, z), At(to, z), step.Circle(1, new(0, 0, z)));
            return step.Loop(
                step.Edge(At(from, low), At(from, low + 1)), Arc(low + 1), step.Edge(At(to, low + 1), At(to, low)),
                $"-{Arc(low)}");
        }

        string[] loops = [step.Loop(step.Round(1)), step.Loop($"-{step.Round(1, new(0, 0, 9))}")];
        string surface = step.Cylinder(1);
        string face = step.Face(surface, true, [.. loops, .. Enumerable.Range(0, 4).Select(Window)]);
        Near(18 * Pi - 3.2 * Pi, step.With(step.Sheet(face)).World().Area());
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0)]
    [InlineData(-1e-3)]
    public void A_hole_that_grazes_or_crosses_its_outline_leaves_the_solid_closed(double gap)
    {
        var center = new Point3(0.6, 0.8, 0) + new Vec3(0.6, 0.8, 0) * -gap;
        var up = Vec3.UnitZ;
        string[] rims = [step.Round(3), step.Round(3, new(0, 0, 1)), step.Round(2, center), step.Round(2, center + up)];
        string solid = step.Solid(
            step.Face(step.Plane(), false, step.Loop($"-{rims[0]}"), step.Loop(rims[2])),
            step.Face(step.Plane(1), true, step.Loop(rims[1]), step.Loop($"-{rims[3]}")),
            step.Face(step.Cylinder(3), true, step.Loop(rims[0]), step.Loop($"-{rims[1]}")),
            step.Face(step.Cylinder(2, center), false, step.Loop($"-{rims[2]}"), step.Loop(rims[3])));
        AssertSolid(step.With(solid), 20 * Pi, 5 * Pi);
    }

    [Fact]
    public void Edges_that_lie_off_their_surface_leave_the_solid_closed()
    {
        string bottom = step.Round(10.05), top = step.Round(9.95, new(0, 0, 10));
        string solid = step.Solid(
            step.Face(step.Plane(0.05), false, step.Loop($"-{bottom}")),
            step.Face(step.Cylinder(10), true, step.Loop(bottom), step.Loop($"-{top}")),
            step.Face(step.Plane(10), true, step.Loop(top)));
        AssertSolid(step.With(solid), 400 * Pi, 1000 * Pi);
    }

    [Theory]
    [InlineData(".F.")]
    [InlineData(".T.")]
    public void A_void_is_hollow_whichever_way_its_faces_look(string orientation)
    {
        string hollow = step.Add($"ORIENTED_CLOSED_SHELL('',*,{step.Shell(step.Ball(1))},{orientation})");
        string solid = step.Add($"BREP_WITH_VOIDS('',{step.Shell(step.Ball(2))},({hollow}))");
        AssertSolid(step.With(solid), 20 * Pi, 28 * Pi / 3);
    }

    string Torus(double major, double minor) => step.Add($"TOROIDAL_SURFACE('',{step.Axes()},{major},{minor})");
}
