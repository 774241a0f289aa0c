namespace Pure.Pipeline;

/// <summary>A thin film whose hue turns with the angle, like a soap bubble's: KHR_materials_iridescence.</summary>
public sealed record Iridescence(double Strength)
{
    /// <summary>Its red scales <see cref="Strength"/>.</summary>
    public TextureMap? StrengthMap { get; init; }

    /// <summary>The film's index of refraction.</summary>
    public double Ior { get; init; } = 1.3;

    /// <summary>The film's thickness in nanometres where <see cref="ThicknessMap"/> is 0.</summary>
    public double MinThickness { get; init; } = 100;

    /// <summary>The film's thickness in nanometres where the map is 1, or if there is none.</summary>
    public double MaxThickness { get; init; } = 400;

    /// <summary>Its green chooses between the two thicknesses.</summary>
    public TextureMap? ThicknessMap { get; init; }
}
