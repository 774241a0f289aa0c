namespace Pure.Pipeline;

/// <summary>
/// A vertex in 256ths of a pixel from the picture's top left, with its nearness: 1 at the near plane, 0 at the far.
/// </summary>
public readonly record struct ScreenVertex(int X, int Y, float Nearness)
{
    /// <summary>The number of steps across a pixel. A pixel's centre is 128 steps in.</summary>
    public const int StepsPerPixel = 1 << StepBits;

    internal const int StepBits = 8;

    /// <summary>The vertex nearest to a place given in pixels; pixel (i, j) has its centre at (i + ½, j + ½).</summary>
    public static ScreenVertex At(double x, double y, double nearness) =>
        new((int)Math.Round(x * StepsPerPixel), (int)Math.Round(y * StepsPerPixel), (float)nearness);

    /// <summary>Its place in pixels.</summary>
    public Point2 ToPixels() => new((double)X / StepsPerPixel, (double)Y / StepsPerPixel);
}

/// <summary>A corner of a <see cref="ScreenTriangle"/>, with all that interpolation needs of it.</summary>
/// <param name="Vertex">Where it is.</param>
/// <param name="W">Its w in clip space. Attributes over w are linear on the screen.</param>
/// <param name="Weights">Where it lies in the mesh's triangle.</param>
public readonly record struct ScreenCorner(ScreenVertex Vertex, double W, Barycentric Weights);
