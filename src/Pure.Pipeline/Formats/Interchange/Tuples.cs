using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>A flat list of numbers taken a few at a time, as points, normals, colours or texture coordinates.</summary>
/// <param name="Numbers">The list.</param>
/// <param name="Count">How many tuples there are.</param>
/// <param name="Stride">From the start of one to the start of the next.</param>
/// <param name="Places">Where each component of the first tuple lies. A missing one counts as 0.</param>
sealed record Tuples(double[] Numbers, int Count, int Stride, int[] Places)
{
    public static Tuples Packed(double[] numbers, int width) =>
        new(numbers, numbers.Length / width, width, [.. Enumerable.Range(0, width)]);

    public double this[int tuple, int component] =>
        component < Places.Length ? Numbers[tuple * Stride + Places[component]] : 0;

    public LocalOrigin Origin() => LocalOrigin.Of(Count, PointAt);

    public Point3 PointAt(int tuple) => new(this[tuple, 0], this[tuple, 1], this[tuple, 2]);

    /// <summary>Points as they are stored about an origin, or directions.</summary>
    [MethodImpl(Kernel)]
    public Vector3[] Vectors(LocalOrigin origin = default)
    {
        var vectors = GC.AllocateUninitializedArray<Vector3>(Count);
        for (int i = 0; i < vectors.Length; i++)
            vectors[i] = origin.Store(PointAt(i));
        return vectors;
    }

    [MethodImpl(Kernel)]
    public Vector2[] TexCoords()
    {
        var texCoords = new Vector2[Count];
        for (int i = 0; i < texCoords.Length; i++)
            texCoords[i] = FileTexCoords.From(this[i, 0], this[i, 1]);
        return texCoords;
    }

    /// <summary>Null if all are black, which is how exporters write a set that nobody painted.</summary>
    public Color[]? Colors()
    {
        var colors = new Color[Count];
        for (int i = 0; i < colors.Length; i++)
            colors[i] = new((float)this[i, 0], (float)this[i, 1], (float)this[i, 2], (float)this[i, 3]);
        return Array.Exists(colors, color => color.Luminance > 0) ? FileColors.Decode(colors) : null;
    }
}
