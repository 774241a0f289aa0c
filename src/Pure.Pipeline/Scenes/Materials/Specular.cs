namespace Pure.Pipeline;

/// <summary>Weakens or tints what an insulator mirrors, as in KHR_materials_specular.</summary>
public sealed record Specular(double Strength)
{
    /// <summary>Its alpha scales <see cref="Strength"/>.</summary>
    public TextureMap? StrengthMap { get; init; }

    /// <summary>Multiplies the reflectance seen head-on.</summary>
    public Color Color { get; init; } = Color.White;

    /// <summary>An sRGB image that multiplies <see cref="Color"/>.</summary>
    public TextureMap? ColorMap { get; init; }
}
