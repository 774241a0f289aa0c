using System.Globalization;
using System.Text;

namespace Pure.Tests;

/// <summary>Writes STEP files. Each method adds entities and gives the reference to the last, such as "#12".</summary>
sealed class StepBuilder
{
    readonly StringBuilder data = new();
    int count;

    public static string List(params IEnumerable<string> items) => $"({string.Join(',', items)})";

    public static string Logical(bool value) => value ? ".T." : ".F.";

    public string Add(FormattableString entity)
    {
        data.Append(CultureInfo.InvariantCulture, $"#{++count}={FormattableString.Invariant(entity)};\n");
        return $"#{count}";
    }

    /// <summary>The reference that a coming entity will have: 1 for the next.</summary>
    public string Ahead(int entities) => $"#{count + entities}";

    public string Point(Point3 p) => Add($"CARTESIAN_POINT('',({p.X},{p.Y},{p.Z}))");

    public string Direction(Vec3 v) => Add($"DIRECTION('',({v.X},{v.Y},{v.Z}))");

    public string Vector(Vec3 v) => Add($"VECTOR('',{Direction(v)},{v.Length})");

    public string Axes(Point3 origin = default, Vec3? z = null, Vec3? x = null) =>
        Add($"AXIS2_PLACEMENT_3D('',{Point(origin)},{Direction(z ?? Vec3.UnitZ)},{Direction(x ?? Vec3.UnitX)})");

    public string Line(Point3 from, Point3 to) => Add($"LINE('',{Point(from)},{Vector(to - from)})");

    public string Circle(double radius, Point3 center = default) => Add($"CIRCLE('',{Axes(center)},{radius})");

    public string Vertex(Point3 point) => Add($"VERTEX_POINT('',{Point(point)})");

    public string Edge(Point3 from, Point3 to, string? curve = null, bool sameSense = true) =>
        Add($"EDGE_CURVE('',{Vertex(from)},{Vertex(to)},{curve ?? Line(from, to)},{Logical(sameSense)})");

    /// <summary>A whole circle about Z, counter-clockwise from +X.</summary>
    public string Round(double radius, Point3 center = default) =>
        Edge(center + Vec3.UnitX * radius, center + Vec3.UnitX * radius, Circle(radius, center));

    /// <summary>A bound along some edges. One that starts with a minus sign is used backwards.</summary>
    public string Loop(params IEnumerable<string> edges)
    {
        var uses = edges.Select(edge => Add($"ORIENTED_EDGE('',*,*,{edge.TrimStart('-')},{Logical(edge[0] != '-')})"));
        return Add($"FACE_BOUND('',{Add($"EDGE_LOOP('',{List(uses)})")},.T.)");
    }

    public string Polygon(params Point3[] corners) =>
        Add($"FACE_BOUND('',{Add($"POLY_LOOP('',{List(corners.Select(Point))})")},.T.)");

    public string Face(string surface, bool sameSense, params IEnumerable<string> bounds) =>
        Add($"ADVANCED_FACE('',{List(bounds)},{surface},{Logical(sameSense)})");

    public string Plane(double height = 0) => Add($"PLANE('',{Axes(new(0, 0, height))})");

    public string Cylinder(double radius, Point3 at = default) => Add($"CYLINDRICAL_SURFACE('',{Axes(at)},{radius})");

    public string Ball(double radius) => Face(Add($"SPHERICAL_SURFACE('',{Axes()},{radius})"), true);

    public string Shell(params IEnumerable<string> faces) => Add($"CLOSED_SHELL('',{List(faces)})");

    public string Solid(params IEnumerable<string> faces) => Add($"MANIFOLD_SOLID_BREP('',{Shell(faces)})");

    public string Sheet(params IEnumerable<string> faces) =>
        Add($"SHELL_BASED_SURFACE_MODEL('',({Add($"OPEN_SHELL('',{List(faces)})")}))");

    /// <summary>The bottom, the side and the top of a cylinder that stands on the origin.</summary>
    public string[] Can(double radius, double height)
    {
        string bottom = Round(radius), top = Round(radius, new(0, 0, height));
        return
        [
            Face(Plane(), false, Loop($"-{bottom}")),
            Face(Cylinder(radius), true, Loop(bottom), Loop($"-{top}")),
            Face(Plane(height), true, Loop(top)),
        ];
    }

    public string Metre(string prefix = ".MILLI.") => Add($"(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))");

    public string Radian() => Add($"(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");

    /// <summary>A <c>LENGTH</c> or <c>PLANE_ANGLE</c> unit that is a multiple of another.</summary>
    public string Unit(string kind, double factor, string basis)
    {
        string measure = Add($"{kind}_MEASURE_WITH_UNIT({kind}_MEASURE({factor}),{basis})");
        return Add($"(CONVERSION_BASED_UNIT('',{measure})NAMED_UNIT(*){kind}_UNIT())");
    }

    public string Shape(IEnumerable<string> items, string? length = null, string? angle = null)
    {
        string units = List(length ?? Metre(), angle ?? Radian());
        string context = Add($"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT({units}))");
        return Add($"SHAPE_REPRESENTATION('',{List(items)},{context})");
    }

    /// <summary>Gives the product's definition.</summary>
    public string Product(string name, string shape)
    {
        string formation = Add($"PRODUCT_DEFINITION_FORMATION('','',{Add($"PRODUCT('','{name}','',())")})");
        string definition = Add($"PRODUCT_DEFINITION('','',{formation},$)");
        Add($"SHAPE_DEFINITION_REPRESENTATION({Add($"PRODUCT_DEFINITION_SHAPE('','',{definition})")},{shape})");
        return definition;
    }

    /// <summary>Gives the relationship that takes the origin of one shape to some axes in another.</summary>
    public string Place(string shape, string within, string axes) => Add(
        $"""
        (REPRESENTATION_RELATIONSHIP('','',{shape},{within})
        REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({Add($"ITEM_DEFINED_TRANSFORMATION('','',{Axes()},{axes})")})
        SHAPE_REPRESENTATION_RELATIONSHIP())
        """);

    /// <summary>A list of one style, in a colour that STEP knows by name.</summary>
    public string Style(string colour, double transparency = 0)
    {
        string named = Add($"DRAUGHTING_PRE_DEFINED_COLOUR('{colour}')");
        string fill = Add($"FILL_AREA_STYLE('',({Add($"FILL_AREA_STYLE_COLOUR('',{named})")}))");
        string clear = Add($"SURFACE_STYLE_TRANSPARENT({transparency})");
        string elements = List(
            Add($"SURFACE_STYLE_FILL_AREA({fill})"),
            Add($"SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,{named},({clear}))"));
        string usage = Add($"SURFACE_STYLE_USAGE(.BOTH.,{Add($"SURFACE_SIDE_STYLE('',{elements})")})");
        return List(Add($"PRESENTATION_STYLE_ASSIGNMENT(({usage}))"));
    }

    /// <summary>The file, with one more product that has these items.</summary>
    public string With(params string[] items)
    {
        Product("part", Shape(items));
        return ToString();
    }

    public override string ToString() =>
        $"ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AP214'));\nENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n";
}
