using System.Numerics;

namespace Pure.Benchmarks;

static class SmoothNormals
{
    /// <summary>
    /// The mesh's triangles with area-weighted normals and nothing else, which any renderer can take.
    /// </summary>
    public static Mesh WithSmoothNormals(this Mesh mesh)
    {
        var (positions, triangles, sums) = (mesh.Positions, mesh.Triangles, new Vector3[mesh.Positions.Length]);
        for (int i = 0; i < triangles.Length; i += 3)
        {
            var (a, b, c) = (triangles[i], triangles[i + 1], triangles[i + 2]);
            var normal = Vector3.Cross(positions[b] - positions[a], positions[c] - positions[a]);
            foreach (int vertex in (ReadOnlySpan<int>)[a, b, c])
                sums[vertex] += normal;
        }

        return new(positions, triangles)
        {
            Normals = [.. sums.Select(sum => sum.Length() > 0 ? Vector3.Normalize(sum) : Vector3.UnitY)],
        };
    }
}
