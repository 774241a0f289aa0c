namespace Pure.Pipeline;

/// <summary>An upright rectangle, border included, such as a window to clip against.</summary>
public readonly record struct Bounds2(Point2 Min, Point2 Max)
{
    /// <summary>Point clipping: whether a point lies inside or on the border.</summary>
    public bool Contains(Point2 point) => Min.X <= point.X && point.X <= Max.X && Min.Y <= point.Y && point.Y <= Max.Y;

    /// <summary>The four corners, counter-clockwise from <see cref="Min"/>.</summary>
    public Polygon2 ToPolygon() => new(Min, new(Max.X, Min.Y), Max, new(Min.X, Max.Y));
}
