using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>
/// What stands between points and a light. A shadow map (Williams 1978) holds the depths that the light sees, and a
/// point is in shadow as far as those around it are less than its own.
/// </summary>
interface IShadow
{
    /// <summary>Dims <see cref="Channel.Incoming"/>.</summary>
    void Darken(SurfaceBatch batch, Channel smoothNormal);
}
