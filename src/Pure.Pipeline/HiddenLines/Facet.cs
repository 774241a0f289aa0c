namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>A segment in the world, and how far rounding may have moved it.</summary>
readonly record struct Line(Point3 From, Point3 To, double Tolerance)
{
    /// <summary>Whether it is drawn only because a surface turns away there.</summary>
    public bool IsSilhouette { get; init; }

    /// <summary>Set for the outline of a smooth surface.</summary>
    public OwnSurface? Own { get; init; }
}

/// <summary>
/// A triangle of welded points, named in rising order so that it is the same however the file lists it.
/// </summary>
/// <param name="A">The first point.</param>
/// <param name="B">The second.</param>
/// <param name="C">The third.</param>
/// <param name="Diagonals">Bit k is set if the side opposite corner k lies inside a polygon.</param>
/// <param name="IsReversed">Whether A, B, C run clockwise when seen from the front.</param>
readonly record struct Facet(int A, int B, int C, byte Diagonals, bool IsReversed) : IComparable<Facet>
{
    /// <summary>The instance that it came from, with <see cref="Triangle"/> its triangle there.</summary>
    public int Instance { get; init; }

    public int Triangle { get; init; }

    /// <summary>Bit k is set if the side opposite corner k lies inside a solid's face or a cap.</summary>
    public byte InnerSides { get; init; }

    public int this[int corner] => corner == 0 ? A : corner == 1 ? B : C;

    /// <summary>The ends of the side opposite a corner, in rising order.</summary>
    public (int From, int To) Side(int apex) => (apex == 0 ? B : A, apex == 2 ? B : C);

    public bool IsDiagonal(int apex) => (Diagonals >> apex & 1) != 0;

    public bool IsInner(int apex) => (InnerSides >> apex & 1) != 0;

    public bool Has(int point) => point == A || point == B || point == C;

    public int CompareTo(Facet other) =>
        (A, B, C, Diagonals, IsReversed, InnerSides)
            .CompareTo((other.A, other.B, other.C, other.Diagonals, other.IsReversed, other.InnerSides));
}
