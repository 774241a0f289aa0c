namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// How a cloud lies in an array of corners. A point's two triangles have neighbouring ranks and six equal corners, so
/// one corner is stored, and loading a pack copies it to two lanes.
/// </summary>
static class CloudLayout
{
    /// <summary>The distance from one coordinate of a point to its next.</summary>
    public const int Stride = Meshlets.Stride / 2;

    /// <summary>The length of an array for so many triangles, with room to read whole vectors at its end.</summary>
    public static int LengthFor(int triangles) => (triangles / Meshlets.Stride + 3) * 3 * Stride;

    /// <summary>Where the first coordinate of the triangle at a rank is.</summary>
    [MethodImpl(Inline)]
    public static int IndexOf(int rank) => (rank >> 1 & -Stride) * 3 + (rank >> 1 & (Stride - 1));

    /// <summary>The first half of the lanes, each twice.</summary>
    [MethodImpl(Inline)]
    public static Vectors Doubled(Vectors points)
    {
        var lanes = Ints.Indices >> 1;
        return new(points.X.Pick(lanes), points.Y.Pick(lanes), points.Z.Pick(lanes));
    }
}
