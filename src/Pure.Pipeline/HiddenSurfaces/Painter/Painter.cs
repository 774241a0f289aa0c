using Pure.Pipeline.Internal.HiddenSurfaces.Faces;
using Pure.Pipeline.Internal.HiddenSurfaces.Painter;

namespace Pure.Pipeline;

/// <summary>A triangle on the screen, or a convex piece of one.</summary>
public sealed record PaintedPolygon
{
    readonly EquatableArray<Point2> corners;

    internal PaintedPolygon(SurfaceId surface, ImmutableArray<Point2> corners)
    {
        Surface = surface;
        this.corners = corners;
    }

    /// <summary>What it is, or is a piece of.</summary>
    public SurfaceId Surface { get; }

    /// <summary>Its corners, clockwise, in pixels from the picture's top left.</summary>
    public ImmutableArray<Point2> Corners => corners;
}

/// <summary>What the painter's algorithm makes of a scene.</summary>
public sealed record PaintingOrder
{
    readonly EquatableArray<PaintedPolygon> polygons;

    internal PaintingOrder(ImmutableArray<PaintedPolygon> polygons, int splits)
    {
        this.polygons = polygons;
        Splits = splits;
    }

    /// <summary>The polygons, each of which is painted over those before it.</summary>
    public ImmutableArray<PaintedPolygon> Polygons => polygons;

    /// <summary>How many times a polygon was cut in two.</summary>
    public int Splits { get; }
}

/// <summary>
/// The painter's algorithm (Newell, Newell and Sancha 1972). Polygons are painted from far to near, each over those
/// before it, so no depth is ever compared at a sample. All the work lies in finding an order that is right.
/// </summary>
public static class Painter
{
    /// <summary>In a small scene even the hidden faces are painted, which shows the idea best.</summary>
    const int MostFacesUnculled = 10_000;

    /// <summary>The opaque triangles in the order of painting, split where no order of whole ones will do.</summary>
    /// <exception cref="ArgumentException">The faces are so tangled that it takes a million splits.</exception>
    public static PaintingOrder Order(ScreenScene screen, Execution? execution = null)
    {
        execution ??= Execution.Default;
        var faces = ScreenFace.AllOf(screen, execution.Cancellation);
        return Shown(new DepthSort(faces, new(faces), execution));
    }

    /// <summary>
    /// The order in which stage 6 paints. It is found sooner, as it need only be right at the samples: polygons that
    /// have none are left out, and two that share none may come in either order. Of more than 10,000
    /// faces, those that are plainly hidden are left out too.
    /// </summary>
    /// <exception cref="ArgumentException">It takes a million splits, or the pattern is adaptive.</exception>
    public static PaintingOrder Order(Coverage coverage, Execution? execution = null)
    {
        FragmentBuffer.Check(coverage);
        return Shown(Sort(coverage, execution ?? Execution.Default));
    }

    internal static Visibility Resolve(Coverage coverage, Execution execution) => FragmentBuffer.DrawAll(
        coverage, execution, () => Sort(coverage, execution), static (sort, buffer) => sort.Paint(buffer));

    static DepthSort Sort(Coverage coverage, Execution execution)
    {
        var grid = new MaskGrid(coverage);
        var faces = ScreenFace.AllOf(coverage.Screen, execution.Cancellation);
        if (faces.Length > MostFacesUnculled)
            faces = OcclusionCulling.Unhidden(faces, grid, execution.Cancellation);
        return new(faces, grid, execution);
    }

    static PaintingOrder Shown(DepthSort sort)
    {
        static Point2 InPixels(Point2 p) => new(p.X / ScreenVertex.StepsPerPixel, p.Y / ScreenVertex.StepsPerPixel);
        static PaintedPolygon Painted(ClippedFace polygon) =>
            new(polygon.Face.Triangle.Surface, [.. polygon.Outline.Select(InPixels)]);
        return new([.. sort.Order.Select(each => Painted(each.Shape))], sort.Splits);
    }
}
