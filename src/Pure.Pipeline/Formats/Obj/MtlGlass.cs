namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>
/// What an MTL entry says of light that passes through. Exporters write <c>Ni</c> and a <c>Tf</c> of all ones or all
/// zeros on every material, so only a value that someone must have chosen makes glass.
/// </summary>
/// <param name="Filter"><c>Tf</c> or <c>Kt</c>.</param>
/// <param name="Ior"><c>Ni</c>.</param>
/// <param name="Illumination"><c>illum</c>, of which 6 and 7 refract and 9 is glass that does not.</param>
/// <param name="Opacity">From <c>d</c> or <c>Tr</c>.</param>
readonly record struct MtlGlass(Color? Filter, double? Ior, double? Illumination, double Opacity)
{
    float Brightest => Filter is { } filter ? Math.Min(1, Math.Max(filter.R, Math.Max(filter.G, filter.B))) : 0;

    float Dimmest => Filter is { } filter ? Math.Min(1, Math.Min(filter.R, Math.Min(filter.G, filter.B))) : 0;

    bool Refracts => Illumination is 6 or 7;

    bool IsGlass => Refracts || (Opacity < 1
        ? Brightest - Dimmest > 0.05
        : Brightest > 0 && (Dimmest < 1 || Illumination is 9));

    /// <summary>The material as glass, if it is that.</summary>
    public Material Applied(Material material)
    {
        if (!IsGlass)
            return material;
        double strength = Opacity < 1 ? 1 - Opacity : Refracts ? 1 : Brightest;
        bool isSolid = Ior > 1;

        // What passes through takes the filter's hue, and glass is mostly given no diffuse colour of its own.
        var tint = Filter is { } filter && Brightest > 0 ? filter * (1 / Brightest) : Color.White;
        bool isDark = material.Color.Luminance < 0.05;
        var color = isDark ? tint : Brightest - Dimmest > 0.05 ? material.Color.Lerp(tint, strength) : material.Color;
        return material with
        {
            Color = color with { A = 1 },
            Finish = material.Finish as Finish.MetallicRoughness ?? new(0, RoughnessOf(material.Finish)),
            Transmission = new(strength),
            Ior = Ior >= 1 ? Math.Min(Ior.Value, 10) : material.Ior,
            Volume = isSolid ? new(Thickness: 1) : null,
        };
    }

    /// <summary>Walter et al. (2007) give α² = 2 / (n + 2). Taking α as the roughness keeps glass clear.</summary>
    static double RoughnessOf(Finish finish) =>
        finish is Finish.Phong { Shininess: > 1 and var exponent } ? Math.Sqrt(2 / (exponent + 2)) : 0;
}
