namespace Pure.Pipeline;

/// <summary>
/// A triangle in clip space: a whole surface, or what a cut left of one. A line from p to q is (p, p, q) and (q, q, p).
/// </summary>
public readonly record struct ClipTriangle(Point4 A, Point4 B, Point4 C, SurfaceId Surface)
{
    /// <summary>Where its corners lie in its surface. The clip stage sets this on what it cuts.</summary>
    /// <remarks>
    /// If it is not set, corners that lie on the surface are the points that they lie on, and a triangle that has
    /// left its surface takes the surface's corners with it.
    /// </remarks>
    public CornerWeights? Weights { get; init; }

    /// <summary>The point with the given weights.</summary>
    internal Point4 At(Barycentric weights) => new(
        weights.ToVec3().Dot(new(A.X, B.X, C.X)), weights.ToVec3().Dot(new(A.Y, B.Y, C.Y)),
        weights.ToVec3().Dot(new(A.Z, B.Z, C.Z)), weights.ToVec3().Dot(new(A.W, B.W, C.W)));

    /// <summary>The weights of the point of its plane that is nearest to a given one, by least squares.</summary>
    internal Barycentric WeightsOf(Point4 point)
    {
        double bb = Dot(B, B), bc = Dot(B, C), cc = Dot(C, C), pb = Dot(point, B), pc = Dot(point, C);
        double determinant = bb * cc - bc * bc;
        if (!(determinant > 1e-24 * bb * cc))
            return cc > 0 ? new(1 - pc / cc, 0, pc / cc) : new(1, 0, 0);
        double b = (pb * cc - pc * bc) / determinant;
        double c = (pc * bb - pb * bc) / determinant;
        return new(1 - b - c, b, c);
    }

    /// <summary>Where the corners of another triangle lie in this one, if they all do.</summary>
    internal CornerWeights? Locate(ClipTriangle other)
    {
        const double Tolerance = 1e-4;
        var whole = this;
        double size = Math.Sqrt(Math.Max(Dot(B, B), Dot(C, C)));
        bool IsInPlane(Point4 point) =>
            whole.At(whole.WeightsOf(point)) is var foot
            && new Vec3(foot.X - point.X, foot.Y - point.Y, foot.W - point.W).Length + Math.Abs(foot.Z - point.Z)
                <= Tolerance * size;

        var weights = new CornerWeights(WeightsOf(other.A), WeightsOf(other.B), WeightsOf(other.C));
        return weights.IsInside(Tolerance) && Array.TrueForAll([other.A, other.B, other.C], IsInPlane) ? weights : null;
    }

    /// <summary>The scalar product of the steps from the first corner to two points.</summary>
    double Dot(Point4 p, Point4 q) =>
        (p.X - A.X) * (q.X - A.X) + (p.Y - A.Y) * (q.Y - A.Y) + (p.Z - A.Z) * (q.Z - A.Z) + (p.W - A.W) * (q.W - A.W);
}
