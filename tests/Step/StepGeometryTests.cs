using static Pure.Tests.Measures;
using static Pure.Tests.StepBuilder;

namespace Pure.Tests;

public class StepGeometryTests
{
    const double Pi = Math.PI;

    readonly StepBuilder step = new();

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
            string trims = $"(PARAMETER_VALUE(0.)),({step.Point(to)})";
            string trimmed = step.Add($"TRIMMED_CURVE('',{line},{trims},.T.,.UNSPECIFIED.)");
            return step.Add($"COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,{Logical(sameSense)},{trimmed})");
        }

        string circle = step.Circle(1, new(1, 0, 0));
        string flipped = step.Axes(new(1, 0, 0), -Vec3.UnitZ);
        string curve = kind switch
        {
            "ellipse" => step.Add($"ELLIPSE('',{flipped},2.,1.)"),
            "parabola" => step.Add($"PARABOLA('',{step.Axes()},0.25)"),
            "hyperbola" => step.Add($"HYPERBOLA('',{step.Axes(new(1 - Math.Sqrt(2), 0, 0))},1.,1.)"),
            "polyline" => step.Add($"POLYLINE('',{Points(start, tip, end)})"),
            "UNIFORM_CURVE" =>
                step.Add($"{kind}('',2,{Points(new(2, -2, 0), tip, new(2, 2, 0))},.UNSPECIFIED.,.F.,.F.)"),
            "composite" =>
                step.Add($"COMPOSITE_CURVE('',({Segment(start, tip, true)},{Segment(end, tip, false)}),.F.)"),
            "pcurve" => step.Add(
                $"PCURVE('',{step.Plane()},{step.Add($"DEFINITIONAL_REPRESENTATION('',({circle}),$)")})"),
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
        string Extruded(double radius) =>
            step.Add($"SURFACE_OF_LINEAR_EXTRUSION('',{step.Circle(radius)},{step.Vector(new(0, 0, 2))})");
        string side = kind switch
        {
            "extrusion" => Extruded(2),
            "offset" => step.Add($"OFFSET_SURFACE('',{step.Cylinder(3)},-1.,.F.)"),
            "offset extrusion" => step.Add($"OFFSET_SURFACE('',{Extruded(1)},1.,.F.)"),
            _ => step.Add($"RECTANGULAR_TRIMMED_SURFACE('',{step.Cylinder(2)},0.,{2 * Pi},0.,3.,.T.,.T.)"),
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
    public void An_offset_spline_is_longer_by_its_distance_times_its_turn()
    {
        // The parabola y = x² from −1 to 1, one unit high.
        string Row(double x, double y) => List(step.Point(new(x, y, 0)), step.Point(new(x, y, 1)));
        string rows = List(Row(-1, 1), Row(0, -1), Row(1, 1));
        string trough = step.Add($"BEZIER_SURFACE('',2,1,{rows},.UNSPECIFIED.,.F.,.F.,.F.)");
        string face = step.Face(step.Add($"OFFSET_SURFACE('',{trough},0.5,.F.)"), true);
        Near(Math.Sqrt(5) + Math.Asinh(2) / 2 + Math.Atan(2), step.With(step.Sheet(face)).World().Area());
    }

    [Fact]
    public void Bounded_surfaces_are_drawn_without_topology()
    {
        string cylinder = step.Cylinder(2);
        string half = step.Add($"RECTANGULAR_TRIMMED_SURFACE('',{cylinder},{1.5 * Pi},{0.5 * Pi},0.,3.,.T.,.T.)");
        string rim = step.Add($"COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,{step.Circle(1)})");
        string boundary = step.Add($"OUTER_BOUNDARY_CURVE('',({rim}),.F.)");
        string disc = step.Add($"CURVE_BOUNDED_SURFACE('',{step.Plane()},({boundary}),.F.)");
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
        var middles = triangles.SelectMany(corners => corners.Select((p, i) => p.Lerp(corners[(i + 1) % 3], 0.5)));
        Assert.All(middles, p =>
            Assert.InRange(Math.Abs(p.Z - p.X * p.Y) / Math.Sqrt(1 + p.X * p.X + p.Y * p.Y), 0, tolerance));
    }

    [Fact]
    public void Normals_are_the_surfaces_own()
    {
        var mesh = step.With(step.Solid(step.Ball(1))).World(tolerance: 0.2).Instances[0].Mesh;
        Assert.All(mesh.Indices, i => Assert.InRange((mesh.Normals[i] - mesh.Positions[i]).Length(), 0, 0.002));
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
}
