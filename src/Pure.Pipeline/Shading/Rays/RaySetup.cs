namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>What all the ray tracers of one picture share.</summary>
/// <param name="Scene">What rays may meet. It is built when the first one is traced.</param>
/// <param name="PixelWidth">How wide a pixel's cone is at the eye.</param>
/// <param name="PixelSpread">How that grows over a unit of length.</param>
/// <param name="ShowsEnvironment">Whether the environment is the picture's backdrop too.</param>
sealed record RaySetup(Lazy<RayScene> Scene, float PixelWidth, float PixelSpread, bool ShowsEnvironment)
{
    /// <summary>If set, is shown each block of rays once it has been traced.</summary>
    public Action<RayBlock, RayScene>? Listener { get; init; }
}
