using static Pure.Tests.Measures;
using static Pure.Tests.StepBuilder;

namespace Pure.Tests;

public class StepGeometryTests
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
        string surface = step.Add($"CYLINDRICAL_SURFACE('',{step.Axes()},1.)");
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
        string[] rims = [step.Round(3), step.Round(3, Point3.Origin + up), step.Round(2, center), step.Round(2, center + up)];
        string Wall(Point3 at, double radius) => step.Add($"CYLINDRICAL_SURFACE('',{step.Axes(at)},{radius})");
        string solid = step.Solid(
            step.Face(step.Plane(), false, step.Loop($"-{rims[0]}"), step.Loop(rims[2])),
            step.Face(step.Plane(1), true, step.Loop(rims[1]), step.Loop($"-{rims[3]}")),
            step.Face(Wall(default, 3), true, step.Loop(rims[0]), step.Loop($"-{rims[1]}")),
            step.Face(Wall(center, 2), false, step.Loop($"-{rims[2]}"), step.Loop(rims[3])));
        AssertSolid(step.With(solid), 20 * Pi, 5 * Pi);
    }

    [Fact]
    public void Edges_that_lie_off_their_surface_leave_the_solid_closed()
    {
        string bottom = step.Round(10.05), top = step.Round(9.95, new(0, 0, 10));
        string solid = step.Solid(
            step.Face(step.Plane(0.05), false, step.Loop($"-{bottom}")),
            step.Face(step.Add($"CYLINDRICAL_SURFACE('',{step.Axes()},10.)"), true, step.Loop(bottom), step.Loop($"-{top}")),
            step.Face(step.Plane(10), true, step.Loop(top)));
        AssertSolid(step.With(solid), 400 * Pi, 1000 * Pi);
    }

    [Fact]
    public void A_void_is_hollow()
    {
        string hollow = step.Add($"ORIENTED_CLOSED_SHELL('',*,{step.Shell(step.Ball(1))},.F.)");
        string solid = step.Add($"BREP_WITH_VOIDS('',{step.Shell(step.Ball(2))},({hollow}))");
        AssertSolid(step.With(solid), 20 * Pi, 28 * Pi / 3);
    }

    /// <summary>Each curve joins (1, −1) to (1, 1), and the area is that between it and its chord.</summary>
    [Theory]
    [InlineData("ellipse", Pi)]
    [InlineData("parabola", 4.0 / 3)]
    [InlineData("hyperbola", 0.5328400)]
    [InlineData("polyline", 1)]
    [InlineData("BEZIER_CURVE", 2.0 / 3)]
    [InlineData("QUASI_UNIFORM_CURVE", 2.0 / 3)]
    [InlineData("UNIFORM_CURVE", 2.0 / 3)]
    [InlineData("composite", 1)]
    [InlineData("pcurve", Pi / 2)]
    public void Each_kind_of_curve_bounds_its_area(string kind, double area)
    {
        Point3 start = new(1, -1, 0), tip = new(0, 0, 0), end = new(1, 1, 0);
        string Points(params Point3[] points) => List(points.Select(step.Point));
        string Segment(Point3 from, Point3 to, bool sameSense)
        {
            string line = step.Line(from, to);
            string trimmed = step.Add($"TRIMMED_CURVE('',{line},(PARAMETER_VALUE(0.)),({step.Point(to)}),.T.,.UNSPECIFIED.)");
            return step.Add($"COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,{Logical(sameSense)},{trimmed})");
        }

        string flipped = step.Axes(new(1, 0, 0), -Vec3.UnitZ);
        string curve = kind switch
        {
            "ellipse" => step.Add($"ELLIPSE('',{flipped},2.,1.)"),
            "parabola" => step.Add($"PARABOLA('',{step.Axes()},0.25)"),
            "hyperbola" => step.Add($"HYPERBOLA('',{step.Axes(new(1 - Math.Sqrt(2), 0, 0))},1.,1.)"),
            "polyline" => step.Add($"POLYLINE('',{Points(start, tip, end)})"),
            "UNIFORM_CURVE" => step.Add($"{kind}('',2,{Points(new(2, -2, 0), tip, new(2, 2, 0))},.UNSPECIFIED.,.F.,.F.)"),
            "composite" => step.Add($"COMPOSITE_CURVE('',{List(Segment(start, tip, true), Segment(end, tip, false))},.F.)"),
            "pcurve" => step.Add(
                $"PCURVE('',{step.Plane()},{step.Add($"DEFINITIONAL_REPRESENTATION('',({step.Circle(1, new(1, 0, 0))}),$)")})"),
            _ => step.Add($"{kind}('',2,{Points(start, tip, end)},.UNSPECIFIED.,.F.,.F.)"),
        };
        string face = step.Face(step.Plane(), true, step.Loop(step.Edge(start, end, curve), step.Edge(end, start)));
        Near(area, step.With(step.Sheet(face)).World().Area());
    }

    [Theory]
    [InlineData("extrusion")]
    [InlineData("offset")]
    [InlineData("offset extrusion")]
    [InlineData("trimmed")]
    public void Each_spelling_of_a_cylinder_gives_the_same_can(string kind)
    {
        string Cylinder(double radius) => step.Add($"CYLINDRICAL_SURFACE('',{step.Axes()},{radius})");
        string Extruded(double radius) =>
            step.Add($"SURFACE_OF_LINEAR_EXTRUSION('',{step.Circle(radius)},{step.Vector(new(0, 0, 2))})");
        string side = kind switch
        {
            "extrusion" => Extruded(2),
            "offset" => step.Add($"OFFSET_SURFACE('',{Cylinder(3)},-1.,.F.)"),
            "offset extrusion" => step.Add($"OFFSET_SURFACE('',{Extruded(1)},1.,.F.)"),
            _ => step.Add($"RECTANGULAR_TRIMMED_SURFACE('',{Cylinder(2)},0.,{2 * Pi},0.,3.,.T.,.T.)"),
        };
        string bottom = step.Round(2), top = step.Round(2, new(0, 0, 3));
        string solid = step.Solid(
            step.Face(step.Plane(), false, step.Loop($"-{bottom}")),
            step.Face(side, true, step.Loop(bottom), step.Loop($"-{top}")),
            step.Face(step.Plane(3), true, step.Loop(top)));
        AssertSolid(step.With(solid), 20 * Pi, 12 * Pi);
    }

    [Fact]
    public void An_offset_sphere_keeps_its_poles()
    {
        string surface = step.Add($"OFFSET_SURFACE('',{step.Add($"SPHERICAL_SURFACE('',{step.Axes()},2.)")},1.,.F.)");
        AssertSolid(step.With(step.Solid(step.Face(surface, true))), 36 * Pi, 36 * Pi);
    }

    [Fact]
    public void Bounded_surfaces_are_drawn_without_topology()
    {
        string cylinder = step.Add($"CYLINDRICAL_SURFACE('',{step.Axes()},2.)");
        string half = step.Add($"RECTANGULAR_TRIMMED_SURFACE('',{cylinder},{1.5 * Pi},{0.5 * Pi},0.,3.,.T.,.T.)");
        string rim = step.Add($"COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,{step.Circle(1)})");
        string disc = step.Add($"CURVE_BOUNDED_SURFACE('',{step.Plane()},({step.Add($"OUTER_BOUNDARY_CURVE('',({rim}),.F.)")}),.F.)");
        var world = step.With(step.Add($"GEOMETRIC_SET('',{List(half, disc, step.Circle(9))})")).World();
        Near(7 * Pi, world.Area());
        Near(2, world.Bounds().Max.X);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.001)]
    public void A_twisted_face_whose_lines_are_all_straight_is_refined_to_the_tolerance(double tolerance)
    {
        string Row(double x) => List(step.Point(new(x, -1, -x)), step.Point(new(x, 1, x)));
        string saddle = step.Add($"BEZIER_SURFACE('',1,1,{List(Row(-1), Row(1))},.UNSPECIFIED.,.F.,.F.,.F.)");
        var triangles = Triangles(step.With(step.Sheet(step.Face(saddle, true))).World(tolerance).Instances[0]);
        Assert.All(triangles.SelectMany(p => new[] { p[0].Lerp(p[1], 0.5), p[1].Lerp(p[2], 0.5), p[2].Lerp(p[0], 0.5) }), p =>
            Assert.InRange(Math.Abs(p.Z - p.X * p.Y) / Math.Sqrt(1 + p.X * p.X + p.Y * p.Y), 0, tolerance));
    }

    [Fact]
    public void Normals_are_the_surfaces_own()
    {
        var mesh = step.With(step.Solid(step.Ball(1))).World(tolerance: 0.2).Instances[0].Mesh;
        Assert.All(mesh.Indices, vertex => Assert.InRange((mesh.Normals[vertex] - mesh.Positions[vertex]).Length(), 0, 0.002));
    }

    [Fact]
    public void A_faceted_solid_is_its_polygons()
    {
        Point3 o = default, x = new(6, 0, 0), y = new(0, 6, 0), z = new(0, 0, 6);
        Point3[][] sides = [[o, y, x], [o, x, z], [o, z, y], [x, y, z]];
        string shell = step.Shell(sides.Select(side => step.Add($"FACE('',({step.Polygon(side)}))")));
        AssertSolid(step.With(step.Add($"FACETED_BREP('',{shell})")), 54 + 18 * Math.Sqrt(3), 36);
    }

    [Fact]
    public void A_tessellated_solid_is_its_triangles_strips_and_fans()
    {
        string points = step.Add($"COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.)))");
        string faces = List(
            step.Add($"TRIANGULATED_FACE('',{points},3,((0.,0.,-1.)),$,(3,2,1),((3,1,2)))"),
            step.Add($"COMPLEX_TRIANGULATED_FACE('',{points},4,(),$,(),((1,2,4,3)),((1,4,3)))"));
        AssertSolid(step.With(step.Add($"TESSELLATED_SOLID('',{faces},$)")), 54 + 18 * Math.Sqrt(3), 36);
    }

    string Torus(double major, double minor) => step.Add($"TOROIDAL_SURFACE('',{step.Axes()},{major},{minor})");
}
