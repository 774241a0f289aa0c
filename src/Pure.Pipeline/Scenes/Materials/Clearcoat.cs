namespace Pure.Pipeline;

/// <summary>
/// A clear varnish over a material. The maps scale the strength by their red and the roughness by their green.
/// </summary>
public sealed record Clearcoat(double Strength, double Roughness)
{
    /// <summary>Scales <see cref="Strength"/>.</summary>
    public TextureMap? StrengthMap { get; init; }

    /// <summary>Scales <see cref="Roughness"/>.</summary>
    public TextureMap? RoughnessMap { get; init; }

    /// <summary>The varnish's own bumps. Without it the varnish is smooth even over a bumpy base.</summary>
    public TextureMap? NormalMap { get; init; }

    /// <summary>Scales the tilt that <see cref="NormalMap"/> gives.</summary>
    public double NormalScale { get; init; } = 1;
}
