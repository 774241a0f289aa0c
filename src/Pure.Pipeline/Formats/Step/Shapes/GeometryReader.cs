using System.Collections.Concurrent;
using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Formats.Step.Shapes;

/// <summary>The curves and surfaces of ISO 10303-42, in millimetres and degrees. Any thread may use it.</summary>
/// <remarks><code>
/// Simple shapes have (name, placement, sizes...), and derived ones (name, basis, ...):
/// TRIMMED_CURVE(name, basis, first trim, second trim, same sense, preferred trim)
/// COMPOSITE_CURVE_SEGMENT(transition, same sense, curve)
/// RECTANGULAR_TRIMMED_SURFACE(name, basis, u1, u2, v1, v2, same U sense, same V sense)
/// </code></remarks>
sealed class GeometryReader(Units units)
{
    /// <summary>Composites of composites could otherwise double at each level.</summary>
    const int MostSamples = 1 << 18, MostPieces = 1 << 15;

    readonly ConcurrentDictionary<long, Curve> curves = new(concurrencyLevel: 1, capacity: 16);
    readonly ConcurrentDictionary<long, Surface> surfaces = new(concurrencyLevel: 1, capacity: 16);

    /// <summary>The reader for curves in parameter space, whose numbers are no lengths.</summary>
    GeometryReader InParameterSpace => field ??= new(units with { Length = 1 });

    /// <summary>A curve within another is read afresh, so that its depth does not depend on what came before.</summary>
    public Curve Curve(Entity curve, Nesting? outer = null) => outer is null
        ? curves.GetOrAdd(curve.Id, _ => ReadCurve(curve, new(curve, null)))
        : ReadCurve(curve, new(curve, outer));

    public Surface Surface(Entity surface, Nesting? outer = null) => outer is null
        ? surfaces.GetOrAdd(surface.Id, _ => ReadSurface(surface, new(surface, null)))
        : ReadSurface(surface, new(surface, outer));

    /// <summary>A segment of a composite curve, in the composite's direction.</summary>
    public Curve Segment(Entity segment, Nesting? outer = null)
    {
        var curve = Curve(segment[2].Entity, outer);
        return !curve.Range.IsBounded ? throw new BadGeometryException($"the curve #{segment[2].Id} has no end")
            : segment[1].IsTrue ? curve
            : new TrimmedCurve(curve, curve.Range.Max, curve.Range.Min);
    }

    /// <summary>A rectangular trimmed surface as the rectangle alone, where a face takes all of its basis.</summary>
    public Surface Rectangle(Entity trimmed)
    {
        var basis = Surface(trimmed);
        var scale = ScaleOfSurface(trimmed[1].Entity);
        ParameterRange Range(int axis)
        {
            double first = trimmed[2 + 2 * axis].Number * scale[axis];
            double second = trimmed[3 + 2 * axis].Number * scale[axis];
            var whole = basis.Range(axis);
            var range = trimmed[6 + axis].IsTrue ? new ParameterRange(first, second) : new(second, first);
            return range.Length > 0 ? range
                : whole.IsPeriodic ? range with { Max = range.Max + whole.Length }
                : new(range.Max, range.Min);
        }

        return new TrimmedSurface(basis, Range(0), Range(1));
    }

    static BadGeometryException Unknown(Entity entity, string kind) =>
        new($"its {kind} #{entity.Id} is of an unknown kind, {entity.Description}");

    Curve ReadCurve(Entity curve, Nesting nesting) => curve.Type switch
    {
        "LINE" => new Line(units.Point(curve[1]), units.Vector(curve[2])),
        "CIRCLE" => new Ellipse(FrameOf(curve), Size(curve, 2), Size(curve, 2)),
        "ELLIPSE" => new Ellipse(FrameOf(curve), Size(curve, 2), Size(curve, 3)),
        "HYPERBOLA" => new Hyperbola(FrameOf(curve), Size(curve, 2), Size(curve, 3)),
        "PARABOLA" => new Parabola(FrameOf(curve), curve[2].Number * units.Length),
        "POLYLINE" => BSplineCurve.Polyline(Array.ConvertAll(curve[1].List, units.Point)),
        "TRIMMED_CURVE" => Trimmed(curve, nesting),
        "COMPOSITE_CURVE" or "COMPOSITE_CURVE_ON_SURFACE" or "BOUNDARY_CURVE" or "OUTER_BOUNDARY_CURVE" =>
            Composite(curve, nesting),
        "SURFACE_CURVE" or "SEAM_CURVE" or "INTERSECTION_CURVE" or "BOUNDED_SURFACE_CURVE" =>
            Curve(curve[1].Entity, nesting),
        "PCURVE" or "BOUNDED_PCURVE" => OnSurface(curve, nesting),
        _ when BSplines.Is(curve, "CURVE") => BSplines.Curve(curve, units),
        _ when curve.Is("SURFACE_CURVE") => Curve(curve.Of("SURFACE_CURVE", 0).Entity, nesting),
        _ => throw Unknown(curve, "curve"),
    };

    Surface ReadSurface(Entity surface, Nesting nesting) => surface.Type switch
    {
        "PLANE" => new Plane(FrameOf(surface)),
        "CYLINDRICAL_SURFACE" => new Cone(FrameOf(surface), Size(surface, 2), slope: 0),
        "CONICAL_SURFACE" =>
            new Cone(FrameOf(surface), surface[2].Number * units.Length, Portable.Tan(surface[3].Number * units.Angle)),
        "SPHERICAL_SURFACE" => new Torus(FrameOf(surface), major: 0, Size(surface, 2)),
        "TOROIDAL_SURFACE" or "DEGENERATE_TOROIDAL_SURFACE" => Toroidal(surface),
        "SURFACE_OF_LINEAR_EXTRUSION" => new Extrusion(Curve(surface[1].Entity, nesting), units.Vector(surface[2])),
        "SURFACE_OF_REVOLUTION" =>
            new Revolution(units.Placement(surface[2].Entity), Curve(surface[1].Entity, nesting)),
        "OFFSET_SURFACE" => new OffsetSurface(Surface(surface[1].Entity, nesting), surface[2].Number * units.Length),
        "RECTANGULAR_TRIMMED_SURFACE" or "CURVE_BOUNDED_SURFACE" => Surface(surface[1].Entity, nesting),
        _ when BSplines.Is(surface, "SURFACE") => BSplines.Surface(surface, units),
        _ => throw Unknown(surface, "surface"),
    };

    Frame FrameOf(Entity shape) => units.Placement(shape[1].Entity);

    double Size(Entity shape, int index) => Math.Abs(shape[index].Number * units.Length) is > 0 and var size
        ? size
        : throw new BadGeometryException($"#{shape.Id} has a radius of 0");

    Torus Toroidal(Entity torus)
    {
        double major = torus[2].Number * units.Length, minor = Size(torus, 3);
        bool isLemon = torus.Type == "DEGENERATE_TOROIDAL_SURFACE" ? !torus[4].IsTrue : major < 0;
        return new(FrameOf(torus), isLemon && Math.Abs(major) < minor ? -Math.Abs(major) : Math.Abs(major), minor);
    }

    CompositeCurve Composite(Entity curve, Nesting nesting)
    {
        List<Curve> segments = [];
        long samples = 0;
        foreach (var segment in curve[1].Entities)
        {
            segments.Add(Segment(segment, nesting));
            samples += segments[^1].Samples.Length;
            if (samples > MostSamples || nesting.Entered > MostPieces)
                throw curve.Fault("the composite curve has an absurd number of pieces");
        }

        return new([.. segments]);
    }

    /// <summary>
    /// Each end is a point, a parameter or both. Points are the safer, as they have no unit of angle.
    /// </summary>
    TrimmedCurve Trimmed(Entity curve, Nesting nesting)
    {
        var basis = Curve(curve[1].Entity, nesting);
        double End(Value trims) => trims.List.OrderBy(trim => trim.IsReference ? 0 : 1).ToArray() switch
        {
            [{ IsReference: true } point, ..] => basis.ParameterOf(units.Point(point)),
            [var parameter, ..] => parameter.Number * ScaleOfCurve(curve[1].Entity),
            _ => throw trims.Unexpected("a point or a parameter"),
        };
        return TrimmedCurve.Between(basis, End(curve[2]), End(curve[3]), curve[4].IsTrue);
    }

    CurveOnSurface OnSurface(Entity pcurve, Nesting nesting)
    {
        var path = pcurve[2].Entity[1].Entities.FirstOrDefault() ?? throw pcurve.Fault("it has no curve");
        var surface = pcurve[1].Entity;
        return new(Surface(surface, nesting), InParameterSpace.Curve(path, nesting), ScaleOfSurface(surface));
    }

    /// <summary>Our parameter for each unit of the file's.</summary>
    double ScaleOfCurve(Entity curve) => curve.Type is "CIRCLE" or "ELLIPSE" ? units.Angle : 1;

    Uv ScaleOfSurface(Entity surface) => surface.Type switch
    {
        "PLANE" => new(units.Length, units.Length),
        "CYLINDRICAL_SURFACE" or "CONICAL_SURFACE" => new(units.Angle, units.Length),
        "SPHERICAL_SURFACE" or "TOROIDAL_SURFACE" or "DEGENERATE_TOROIDAL_SURFACE" => new(units.Angle, units.Angle),
        "SURFACE_OF_LINEAR_EXTRUSION" => new(ScaleOfCurve(surface[1].Entity), 1),
        "SURFACE_OF_REVOLUTION" => new(units.Angle, ScaleOfCurve(surface[1].Entity)),
        "OFFSET_SURFACE" or "RECTANGULAR_TRIMMED_SURFACE" or "CURVE_BOUNDED_SURFACE" =>
            ScaleOfSurface(surface[1].Entity),
        _ => new(1, 1),
    };
}
