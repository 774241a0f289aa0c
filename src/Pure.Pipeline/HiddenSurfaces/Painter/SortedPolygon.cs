using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>A face or a part of one, and how far the <see cref="DepthSort"/> has got with it.</summary>
sealed class SortedPolygon(ClippedFace shape, CellMask[] masks)
{
    public ClippedFace Shape { get; } = shape;

    /// <summary>Where it may show. Nothing is left once it is painted or split.</summary>
    public CellMask[] Masks { get; private set; } = masks;

    public bool IsDone => Masks.Length == 0;

    /// <summary>The area of its box.</summary>
    public double Size { get; } = shape.Extent.Size.X * shape.Extent.Size.Y;

    /// <summary>What took its place, if it was split.</summary>
    public SortedPolygon[] Halves { get; private set; } = [];

    /// <summary>Once it has been at the head of the list, the polygons that it has yet to be tested against.</summary>
    public Stack<SortedPolygon>? Rivals { get; set; }

    /// <summary>Whether it has been moved to the head of the list.</summary>
    public bool IsWaiting { get; set; }

    public void Finish(params SortedPolygon[] halves)
    {
        Halves = halves;
        Masks = [];
        Rivals = null;
    }
}
