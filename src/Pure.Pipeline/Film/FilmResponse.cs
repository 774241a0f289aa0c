namespace Pure.Pipeline.Internal.Film;

/// <summary>
/// The film turns radiance into pixels, in three steps. Here, exposure and a tone curve bring each shaded point into
/// the range of a display. Then <see cref="PixelFilter"/> weighs the samples around each pixel, and encodes the result
/// as sRGB. The curve comes before the filter so that a bright highlight cannot make an edge jagged.
/// </summary>
/// <param name="Exposure">The factor on all light.</param>
/// <param name="Curve">What happens to highlights.</param>
readonly record struct FilmResponse(float Exposure, ToneMap Curve)
{
    /// <summary>Replaces some radiances by what the film makes of them.</summary>
    [MethodImpl(Kernel)]
    public void Expose(ScratchVectors light, int count)
    {
        var exposure = Lanes.Of(Exposure);
        var curve = Curve;
        if (curve == ToneMap.None)
        {
            // A loop of its own has no branch, and none of the curves' constants to keep in registers.
            for (int i = 0; i < count; i += Lanes.Count)
                light.Store(i, ToneCurves.Map(light[i] * exposure, ToneMap.None));
            return;
        }

        for (int i = 0; i < count; i += Lanes.Count)
            light.Store(i, ToneCurves.Map(light[i] * exposure, curve));
    }
}
