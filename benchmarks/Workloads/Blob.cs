using System.Numerics;

namespace Pure.Benchmarks;

/// <summary>
/// A closed, bumpy shape with lobes that hide each other, like a scan: a cube's grid blown up unevenly.
/// </summary>
sealed class Blob
{
    /// <summary>
    /// Cells go in narrow bands, so that a vertex cache such as llvmpipe's works as on a well-ordered mesh.
    /// </summary>
    const int Band = 12;

    readonly List<Vector3> positions = [];
    readonly List<int> indices = [];
    readonly Dictionary<(int, int, int), int> numbers = [];

    /// <summary>A mesh with smooth normals and about the given number of triangles.</summary>
    public static Mesh Of(int triangles)
    {
        var (blob, cells) = (new Blob(), Math.Max(1, (int)Math.Round(Math.Sqrt(triangles / 12.0))));
        for (int side = 0; side < 6; side++)
            blob.AddSide(axis: side / 2, sign: side % 2 * 2 - 1, cells);
        return new Mesh([.. blob.positions], [.. blob.indices]).WithSmoothNormals();
    }

    void AddSide(int axis, int sign, int cells)
    {
        int Corner(int column, int row)
        {
            var (u, v, w) = ((2 * column - cells) * sign, 2 * row - cells, cells * sign);
            return VertexAt(axis switch { 0 => (w, u, v), 1 => (v, w, u), _ => (u, v, w) }, cells);
        }

        for (int band = 0; band < cells; band += Band)
        {
            for (int row = 0; row < cells; row++)
            {
                for (int column = band; column < Math.Min(band + Band, cells); column++)
                {
                    var (a, b) = (Corner(column, row), Corner(column + 1, row));
                    var (c, d) = (Corner(column + 1, row + 1), Corner(column, row + 1));
                    indices.AddRange(a, b, c, a, c, d);
                }
            }
        }
    }

    int VertexAt((int X, int Y, int Z) onCube, int cells)
    {
        if (numbers.TryAdd(onCube, positions.Count))
        {
            // The tangent evens out the cells' sizes on the sphere.
            float Spread(int place) => MathF.Tan(MathF.PI / 4 * place / cells);
            var direction = Vector3.Normalize(new(Spread(onCube.X), Spread(onCube.Y), Spread(onCube.Z)));
            positions.Add(direction * Radius(direction));
        }

        return numbers[onCube];
    }

    static float Radius(Vector3 d)
    {
        float Waves(float frequency) => MathF.Sin(frequency * (d.X + 0.3f * d.Y) + 1)
            * MathF.Sin(frequency * (d.Y + 0.4f * d.Z) + 2) * MathF.Sin(frequency * (d.Z + 0.2f * d.X) + 3);
        return 1 + 0.38f * Waves(3.7f) + 0.1f * Waves(9) + 0.02f * Waves(23) + 0.004f * Waves(61);
    }
}
