namespace Pure.Pipeline;

/// <summary>
/// What fills a closed mesh of glass, as in KHR_materials_volume. With a thickness above 0 the surface is the boundary
/// of a solid that bends and absorbs light; otherwise it is a thin wall. Rays measure the true thickness.
/// </summary>
public sealed record Volume(double Thickness)
{
    /// <summary>Its green scales <see cref="Thickness"/>.</summary>
    public TextureMap? ThicknessMap { get; init; }

    /// <summary>What is left of white light after <see cref="AttenuationDistance"/>.</summary>
    public Color AttenuationColor { get; init; } = Color.White;

    /// <summary>A length in the world's units. By default nothing is absorbed.</summary>
    public double AttenuationDistance { get; init; } = double.PositiveInfinity;

    /// <summary>How many times each colour is halved over a unit of length, by Beer and Lambert's law.</summary>
    internal Vec3 HalvingsPerUnit
    {
        get
        {
            double Of(float left) => left < 1 && AttenuationDistance > 0
                ? Portable.Log(Math.Max(left, 1e-12)) / Portable.Log(0.5) / AttenuationDistance
                : 0;
            return new(Of(AttenuationColor.R), Of(AttenuationColor.G), Of(AttenuationColor.B));
        }
    }
}
