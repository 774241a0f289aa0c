using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Reading;

static class FileTexCoords
{
    /// <summary>A mesh's texture coordinates from a file's, whose v runs up. What is no number is 0.</summary>
    public static Vector2 From(double u, double v) => new(Finite((float)u), 1 - Finite((float)v));

    static float Finite(float value) => float.IsFinite(value) ? value : 0;
}
