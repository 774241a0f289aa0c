using System.Numerics;

namespace Pure.Benchmarks;

static class Subdivision
{
    /// <summary>The same surface, with each triangle cut into four at the middles of its edges.</summary>
    public static Mesh Subdivided(this Mesh mesh)
    {
        List<Vector3> positions = [.. mesh.Positions];
        Dictionary<(int, int), int> middles = [];
        int Middle(int from, int to)
        {
            var edge = (Math.Min(from, to), Math.Max(from, to));
            if (middles.TryAdd(edge, positions.Count))
                positions.Add((positions[from] + positions[to]) / 2);
            return middles[edge];
        }

        List<int> triangles = [];
        foreach (int[] corners in mesh.Triangles.Chunk(3))
        {
            int a = corners[0], b = corners[1], c = corners[2];
            int ab = Middle(a, b), bc = Middle(b, c), ca = Middle(c, a);
            triangles.AddRange([a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca]);
        }

        return new([.. positions], [.. triangles]);
    }
}
