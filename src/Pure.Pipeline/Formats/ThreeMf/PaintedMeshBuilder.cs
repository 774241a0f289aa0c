using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>Sorts triangles with a paint at each corner into a mesh for each texture and one for colours.</summary>
sealed class PaintedMeshBuilder(Vector3[] positions, int[] indices, Func<int, Paint?> paintAt)
{
    /// <summary>A printed object is opaque whatever its colours say; only a base material may be clear.</summary>
    public static Material MaterialOf(Paint paint) =>
        new() { Name = paint.Name, Color = IsClear(paint) ? paint.Color : paint.Color with { A = 1 } };

    public IEnumerable<Node> Build(Func<int, bool> isDrawn)
    {
        var surfaces = new OrderedDictionary<Surface, List<int>>();
        var colors = new Numbering<Color>();
        var texCoords = new Numbering<Vector2>();
        var corners = new Corner[indices.Length];
        foreach (int triangle in Enumerable.Range(0, indices.Length / 3).Where(isDrawn))
        {
            var first = paintAt(3 * triangle);
            var surface = new Surface(first is not null, first?.Map, first is { } own && IsClear(own));
            if (!surfaces.ContainsKey(surface))
                surfaces[surface] = [];
            surfaces[surface].Add(triangle);
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
            {
                var paint = paintAt(corner) ?? first ?? default;
                int texCoord = surface.Map is null ? -1 : texCoords.Of(paint.TexCoord);
                corners[corner] = new(indices[corner], texCoord, Color: first is null ? -1 : colors.Of(paint.Color));
            }
        }

        var builder = new MeshBuilder(positions) { Colors = colors.ToArray(), TexCoords = texCoords.ToArray() };
        return [.. surfaces.Select(pair => ToNode(pair.Key, pair.Value, corners, builder))];
    }

    static bool IsClear(Paint paint) => paint is { IsBase: true, Color.A: < 1 };

    Node ToNode(Surface surface, List<int> triangles, Corner[] corners, MeshBuilder builder)
    {
        int ColorAt(int triangle, int corner = 0) => corners[3 * triangle + corner].Color;
        bool isGraded = triangles.Exists(t => ColorAt(t) != ColorAt(t, 1) || ColorAt(t) != ColorAt(t, 2));
        bool isPlain = !isGraded && triangles.TrueForAll(t => ColorAt(t) == ColorAt(triangles[0]));
        Corner At(int corner) => isGraded ? corners[corner] : corners[corner] with { Color = -1 };
        foreach (int triangle in triangles)
            builder.AddFace(At(3 * triangle), At(3 * triangle + 1), At(3 * triangle + 2));

        var mesh = builder.Build();
        if (!surface.IsPainted)
            return new(mesh);
        var material = isPlain ? MaterialOf(paintAt(3 * triangles[0])!.Value) : new();
        return new(
            isGraded || isPlain
                ? mesh
                : mesh with { FaceColors = [.. triangles.Select(t => builder.Colors[ColorAt(t)])] },
            material with { ColorMap = surface.Map, AlphaMode = surface.IsClear ? AlphaMode.Blend : AlphaMode.Auto });
    }

    /// <summary>Maps are told apart by identity, as comparing their pixels for each triangle would be slow.</summary>
    readonly record struct Surface(bool IsPainted, TextureMap? Map, bool IsClear)
    {
        public bool Equals(Surface other) =>
            IsPainted == other.IsPainted && IsClear == other.IsClear && ReferenceEquals(Map, other.Map);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Map);
    }

    /// <summary>Gives each distinct value the next number.</summary>
    sealed class Numbering<T> where T : notnull
    {
        readonly OrderedDictionary<T, bool> values = [];

        public int Of(T value)
        {
            values.TryAdd(value, true, out int number);
            return number;
        }

        public T[] ToArray() => [.. values.Keys];
    }
}
