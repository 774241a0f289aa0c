using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.HiddenSurfaces.Painter;
using Pure.Pipeline.Internal.HiddenSurfaces.Shared;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline;

/// <summary>A triangle on the screen, or a convex piece of one.</summary>
public sealed record PaintedPolygon
{
    readonly EquatableArray<Point2> corners;

    internal PaintedPolygon(SurfaceId surface, ImmutableArray<Point2> corners) =>
        (Surface, this.corners) = (surface, corners);

    /// <summary>What it is, or is a piece of.</summary>
    public SurfaceId Surface { get; }

    /// <summary>Its corners, clockwise, in pixels from the picture's top left.</summary>
    public ImmutableArray<Point2> Corners => corners;
}

/// <summary>What the painter's algorithm makes of a scene.</summary>
public sealed record PaintingOrder
{
    readonly EquatableArray<PaintedPolygon> polygons;

    internal PaintingOrder(ImmutableArray<PaintedPolygon> polygons, int splits) =>
        (this.polygons, Splits) = (polygons, splits);

    /// <summary>The polygons, each of which is painted over those before it.</summary>
    public ImmutableArray<PaintedPolygon> Polygons => polygons;

    /// <summary>How many times a polygon was cut in two.</summary>
    public int Splits { get; }
}

/// <summary>The painter's algorithm of Newell, Newell and Sancha: sort by depth, and paint from far to near.</summary>
public static class Painter
{
    /// <summary>The opaque triangles in the order of painting, split where no order of whole ones will do.</summary>
    /// <exception cref="ArgumentException">The faces are so tangled that it takes a million splits.</exception>
    public static PaintingOrder Order(ScreenScene screen, Execution? execution = null)
    {
        static Point2 InPixels(Point2 p) => new(p.X / ScreenVertex.StepsPerPixel, p.Y / ScreenVertex.StepsPerPixel);
        static PaintedPolygon Shown(Shard shard) =>
            new(shard.Face.Triangle.Surface, [.. shard.Outline.Select(InPixels)]);
        var sort = Sort(screen, null, execution ?? Execution.Default);
        return new([.. sort.Order.Select(Shown)], sort.Splits);
    }

    internal static Visibility Resolve(Coverage coverage, Execution execution) =>
        SampleSheet.DrawAll(
            coverage, execution, () => Sort(coverage.Screen, coverage, execution).Order, Shard.PaintInOrder);

    static DepthSort Sort(ScreenScene screen, Coverage? coverage, Execution execution) =>
        new(ScreenFace.AllOf(screen, execution.Cancellation), coverage, execution.Cancellation);
}
