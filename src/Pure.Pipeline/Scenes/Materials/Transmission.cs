namespace Pure.Pipeline;

/// <summary>
/// Glass, as in KHR_materials_transmission: the share of light, from 0 to 1, that passes through a surface in place of
/// being scattered by it. The base colour tints it, and the roughness blurs it.
/// </summary>
public sealed record Transmission(double Strength)
{
    /// <summary>Its red scales <see cref="Strength"/>.</summary>
    public TextureMap? Map { get; init; }
}
