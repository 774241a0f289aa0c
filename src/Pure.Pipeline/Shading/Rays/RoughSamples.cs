namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>
/// Spreads the rays that leave a rough surface over its lobe, along a Fibonacci spiral whose radii follow the GGX
/// distribution. Every point uses the same spiral, and each ray is a cone that fills the gaps to the next. So there is
/// no noise, and neighbouring rays travel together.
/// </summary>
static class RoughSamples
{
    public const int MostSamples = 16;

    /// <summary>The share of a lobe's width that each of its samples' cones takes.</summary>
    public const float ConeShare = 0.9f;

    /// <summary>No sample lies more widths than this from the middle. It follows from the share that is kept.</summary>
    public const float Reach = 2;

    /// <summary>The distribution's long tail is left out: a few far rays would show as ghosts.</summary>
    const float KeptShare = 0.8f;

    const double GoldenAngle = 137.50776405003785;

    static readonly (float Sin, float Cos)[] Turns =
    [
        .. Enumerable.Range(0, MostSamples)
            .Select(i => ((float)Portable.Sin(GoldenAngle * i), (float)Portable.Cos(GoldenAngle * i))),
    ];

    /// <summary>How many rays a lobe needs, given the tangent of its half width.</summary>
    [MethodImpl(Inline)]
    public static Floats CountFor(Floats width) =>
        (width < 0.004f).Select(Floats.One, (width.Sqrt() * 48).Round().Clamped(4, MostSamples));

    /// <summary>One of so many directions around a unit vector. A single one is that vector.</summary>
    [MethodImpl(Inline)]
    public static Vectors Around(in Vectors middle, in Vectors across, Floats width, int sample, Floats count)
    {
        var share = (sample + 0.5f) * KeptShare;
        var radius = width * (share / (count - share)).Sqrt();
        var (sin, cos) = Turns[sample];
        var around = middle.Plus(across, radius * cos).Plus(middle.Cross(across), radius * sin).Normalized();
        return Vectors.Select(count > 1, around, middle);
    }
}
