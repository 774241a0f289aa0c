namespace Pure.Pipeline;

/// <summary>The soft rim of cloth, as in KHR_materials_sheen. The roughness runs from 0 to 1.</summary>
public sealed record Sheen(Color Color, double Roughness)
{
    /// <summary>An sRGB image that multiplies <see cref="Color"/>.</summary>
    public TextureMap? ColorMap { get; init; }

    /// <summary>Its alpha scales <see cref="Roughness"/>.</summary>
    public TextureMap? RoughnessMap { get; init; }

    internal bool IsBlack => !(Color.R > 0 || Color.G > 0 || Color.B > 0);
}
