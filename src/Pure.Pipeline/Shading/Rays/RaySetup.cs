namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>What all the ray tracers of one picture share.</summary>
/// <param name="Scene">What rays may meet. It is built when the first one is traced.</param>
/// <param name="PixelWidth">How wide a pixel's cone is at the eye.</param>
/// <param name="PixelSpread">How that grows over a unit of length.</param>
/// <param name="ShowsEnvironment">Whether the environment is the picture's backdrop too.</param>
sealed record RaySetup(Lazy<RayScene> Scene, float PixelWidth, float PixelSpread, bool ShowsEnvironment)
{
    /// <summary>
    /// Alpha has no colour, so over a transparent background the tint of glass must be light of its own. If this is
    /// set, it is the environment's light, and otherwise that of a white page.
    /// </summary>
    public bool TintsEnvironment { get; init; }

    /// <summary>If set, is shown each block of rays once it has been traced.</summary>
    public Action<RayBlock, RayScene>? Listener { get; init; }

    /// <summary>The roughness of the mirror whose lobe is as wide as a ray's cone.</summary>
    [MethodImpl(Inline)]
    public Floats BlurOf(Floats spread) => ((spread - PixelSpread) * 0.5f).Clamped(0, 1).Sqrt();
}
