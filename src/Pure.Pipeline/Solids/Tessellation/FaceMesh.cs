namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>The triangles of one face, which run counter-clockwise when seen from outside.</summary>
/// <param name="Positions">Those on an edge are, bit for bit, the neighbouring face's too.</param>
/// <param name="Normals">The true surface's, or zero where it is not known.</param>
/// <param name="Indices">Three for each triangle.</param>
sealed record FaceMesh(Point3[] Positions, Vec3[] Normals, int[] Indices)
{
    public static FaceMesh Empty { get; } = new([], [], []);

    /// <summary>Why the face has no triangles, if it should have had some.</summary>
    public string? Failure { get; init; }

    /// <summary>Whether refinement stopped before all triangles were within the tolerance.</summary>
    public bool IsCoarse { get; init; }

    public int TriangleCount => Indices.Length / 3;

    public FaceMesh Reversed() =>
        this with { Normals = Array.ConvertAll(Normals, n => -n), Indices = [.. Enumerable.Reverse(Indices)] };
}
