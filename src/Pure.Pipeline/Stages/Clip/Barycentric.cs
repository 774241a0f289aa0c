namespace Pure.Pipeline;

/// <summary>A point of a triangle, as the weights of its three corners. They sum to 1.</summary>
public readonly record struct Barycentric(double A, double B, double C)
{
    /// <summary>The point a share <paramref name="t"/> of the way to another.</summary>
    public Barycentric Lerp(Barycentric other, double t) =>
        new(A + (other.A - A) * t, B + (other.B - B) * t, C + (other.C - C) * t);

    /// <summary>The weights in brackets.</summary>
    public override string ToString() => ToVec3().ToString();

    internal Vec3 ToVec3() => new(A, B, C);
}

/// <summary>
/// Where the corners of a triangle lie in the mesh's triangle that it came from, which gives them their normals,
/// colours and texture coordinates.
/// </summary>
public readonly record struct CornerWeights(Barycentric A, Barycentric B, Barycentric C)
{
    /// <summary>The corners are the mesh's own, in its order.</summary>
    public static CornerWeights Whole => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    /// <summary>Whether every corner lies within the mesh's triangle, give or take some rounding.</summary>
    internal bool IsInside(double tolerance) =>
        Array.TrueForAll([A, B, C], each => each.A >= -tolerance && each.B >= -tolerance && each.C >= -tolerance);

    /// <summary>Where in the mesh's triangle a point of this one lies.</summary>
    internal Barycentric At(Barycentric point)
    {
        var sum = A.ToVec3() * point.A + B.ToVec3() * point.B + C.ToVec3() * point.C;
        return new(sum.X, sum.Y, sum.Z);
    }
}
