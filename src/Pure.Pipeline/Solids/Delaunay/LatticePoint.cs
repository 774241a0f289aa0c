namespace Pure.Pipeline.Internal.Solids.Delaunay;

/// <summary>
/// A point with whole coordinates, for which the two questions of Delaunay triangulation have exact answers. They
/// are the determinants of Guibas and Stolfi, and fit 64 and 128 bits while coordinates differ by less than 2³⁰.
/// </summary>
readonly record struct LatticePoint(int X, int Y)
{
    /// <summary>The points to be triangulated have coordinates from 0 to this.</summary>
    public const int Extent = 1 << 28;

    /// <summary>Twice the area of a triangle: positive if it runs counter-clockwise, and zero if it is flat.</summary>
    [MethodImpl(Inline)]
    public static long Orientation(LatticePoint a, LatticePoint b, LatticePoint c) =>
        (long)(b.X - a.X) * (c.Y - a.Y) - (long)(b.Y - a.Y) * (c.X - a.X);

    /// <summary>Whether this point is strictly inside the circle through a counter-clockwise triangle.</summary>
    [MethodImpl(Inline)]
    public bool IsInCircle(LatticePoint a, LatticePoint b, LatticePoint c) =>
        Math.BigMul(Dot(a, a), Orientation(this, b, c))
        + Math.BigMul(Dot(b, b), Orientation(this, c, a))
        + Math.BigMul(Dot(c, c), Orientation(this, a, b)) > 0;

    /// <summary>The scalar product of the steps from this point to two others.</summary>
    [MethodImpl(Inline)]
    public long Dot(LatticePoint a, LatticePoint b) => (long)(a.X - X) * (b.X - X) + (long)(a.Y - Y) * (b.Y - Y);

    /// <summary>The lattice point nearest to a share of the way to another.</summary>
    public LatticePoint Lerp(LatticePoint other, double share) =>
        new(X + (int)Math.Round((other.X - X) * share), Y + (int)Math.Round((other.Y - Y) * share));
}
