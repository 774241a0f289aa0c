namespace Pure.Pipeline.Internal.Geometry;

/// <summary>A triangle, or a segment with one end twice, and how near counts as touching it.</summary>
readonly record struct ThickTriangle(Point3 A, Point3 B, Point3 C, double Margin)
{
    public Bounds Box
    {
        [MethodImpl(Inline)]
        get => new(
            new(Least(A.X, B.X, C.X) - Margin, Least(A.Y, B.Y, C.Y) - Margin, Least(A.Z, B.Z, C.Z) - Margin),
            new(Most(A.X, B.X, C.X) + Margin, Most(A.Y, B.Y, C.Y) + Margin, Most(A.Z, B.Z, C.Z) + Margin));
    }

    public bool Has(Point3 corner) => A == corner || B == corner || C == corner;

    public ThickTriangle Transformed(in Transform rotation) =>
        new(rotation.Apply(A), rotation.Apply(B), rotation.Apply(C), Margin);

    /// <summary>The side opposite a corner, or the other end of a segment.</summary>
    public ThickTriangle Without(Point3 corner)
    {
        var other = A != corner ? A : B != corner ? B : C;
        return new(A == corner ? other : A, B == corner ? other : B, C == corner ? other : C, Margin);
    }

    [MethodImpl(Inline)]
    static double Least(double a, double b, double c) => double.MinNative(a, double.MinNative(b, c));

    [MethodImpl(Inline)]
    static double Most(double a, double b, double c) => double.MaxNative(a, double.MaxNative(b, c));
}
