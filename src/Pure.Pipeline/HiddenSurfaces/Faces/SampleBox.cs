namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>A rectangle in 256ths of a pixel that includes all four of its sides.</summary>
readonly record struct SampleBox(int Left, int Top, int Right, int Bottom)
{
    public static SampleBox Around(ScreenVertex a, ScreenVertex b, ScreenVertex c) => new(
        Math.Min(a.X, Math.Min(b.X, c.X)), Math.Min(a.Y, Math.Min(b.Y, c.Y)),
        Math.Max(a.X, Math.Max(b.X, c.X)), Math.Max(a.Y, Math.Max(b.Y, c.Y)));

    /// <summary>The box of a single point.</summary>
    public static SampleBox At((int X, int Y) point) => new(point.X, point.Y, point.X, point.Y);

    public SampleBox Including(SampleBox other) => new(
        Math.Min(Left, other.Left), Math.Min(Top, other.Top),
        Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom));

    /// <summary>False only if the triangle covers no point in the box.</summary>
    public bool MayMeet(ScreenFace face) =>
        face.Box.Left <= Right && Left <= face.Box.Right && face.Box.Top <= Bottom && Top <= face.Box.Bottom
        && Reaches(face.Triangle.A, face.Triangle.B)
        && Reaches(face.Triangle.B, face.Triangle.C)
        && Reaches(face.Triangle.C, face.Triangle.A);

    /// <summary>A triangle is convex, so the corners decide.</summary>
    public bool IsSurroundedBy(in ScreenTriangle triangle) =>
        triangle.Covers(Left, Top) && triangle.Covers(Right, Bottom)
        && triangle.Covers(Right, Top) && triangle.Covers(Left, Bottom);

    /// <summary>The least value that a function takes in the box.</summary>
    public double Least(LinearFunction function) =>
        function.At(function.PerX > 0 ? Left : Right, function.PerY > 0 ? Top : Bottom);

    /// <summary>The greatest value that a function takes in the box.</summary>
    public double Most(LinearFunction function) =>
        function.At(function.PerX > 0 ? Right : Left, function.PerY > 0 ? Bottom : Top);

    /// <summary>Whether the corner that lies furthest to an edge's inner side gets there.</summary>
    bool Reaches(ScreenVertex from, ScreenVertex to) =>
        ScreenTriangle.Turn(from, to, to.Y < from.Y ? Right : Left, to.X > from.X ? Bottom : Top) >= 0;
}
