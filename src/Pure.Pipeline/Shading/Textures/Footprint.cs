using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Textures;

/// <summary>
/// What a pixel covers of a texture is an ellipse (Heckbert, "Fundamentals of Texture Mapping and Image Warping",
/// 1989). Mipmaps can only average round areas, so a long ellipse is covered by a row of them, its probes, each about
/// as wide as the ellipse (McCormack and others, "Feline", 1999). A nearly round one takes a single probe.
/// </summary>
readonly struct Footprint
{
    /// <summary>Beyond this ratio of length to width, the probes grow instead.</summary>
    public const int MostProbes = 16;

    /// <summary>A probe may be so much wider than the ellipse, and the row so much of a probe too short.</summary>
    const float Widening = 1.4f, Shortfall = 0.5f;

    /// <summary>A long row passes from one mip level to the next so many times as fast as a single probe.</summary>
    const float MostHaste = 4;

    /// <summary>The length of the ellipse, in texels.</summary>
    public readonly Floats Length;

    /// <summary>The width of a probe, in texels: at least 1.</summary>
    public readonly Floats ProbeWidth;

    public readonly Floats Probes;

    readonly Floats uv, excess, spread;

    /// <summary>From the change of each coordinate, in texels, from one pixel to the next across and down.</summary>
    [MethodImpl(Inline)]
    public Footprint(Floats uAcross, Floats uDown, Floats vAcross, Floats vDown)
    {
        // The squared axes are the eigenvalues of J·Jᵀ, whose entries these are.
        var uu = MulAdd(uAcross, uAcross, uDown * uDown);
        var vv = MulAdd(vAcross, vAcross, vDown * vDown);
        uv = MulAdd(uAcross, vAcross, uDown * vDown);
        var mean = (uu + vv) * 0.5f;
        excess = (uu - vv) * 0.5f;
        spread = MulAdd(excess, excess, uv * uv).Sqrt();
        Length = (mean + spread).Sqrt();
        var width = (mean - spread).AtLeast(0).Sqrt();
        ProbeWidth = (width * Widening).AtLeast(Length * (1f / MostProbes)).AtMost(Length).AtLeast(1);
        Probes = (-(Shortfall - Length / ProbeWidth).Floor()).Clamped(1, MostProbes);
    }

    /// <summary>
    /// The mip level, with a fraction, whose texels are as wide as a probe. A fraction doubles the probes, so a long
    /// row keeps more to whole levels.
    /// </summary>
    public Floats Detail
    {
        [MethodImpl(Inline)]
        get
        {
            var detail = ProbeWidth.Log2();
            var haste = (Length / ProbeWidth).Squared().Clamped(1, MostHaste);
            return detail.Floor() + MulAdd(detail - detail.Floor() - 0.5f, haste, 0.5f).Clamped(0, 1);
        }
    }

    /// <summary>From one probe to the next, in texels.</summary>
    public (Floats U, Floats V) Step
    {
        [MethodImpl(Inline)]
        get
        {
            // Of the two formulas for the long axis, the one that does not cancel.
            var axisU = (excess > 0).Select(spread + excess, uv);
            var axisV = (excess > 0).Select(uv, spread - excess);
            var scale = (Length - ProbeWidth) / ((Probes - 1) * MulAdd(axisU, axisU, axisV * axisV).Sqrt());
            return ((Probes > 1).Keep(axisU * scale), (Probes > 1).Keep(axisV * scale));
        }
    }
}
