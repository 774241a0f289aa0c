namespace Pure.Pipeline;

/// <summary>Stretches highlights along the tangent, as on brushed metal: KHR_materials_anisotropy.</summary>
public sealed record Anisotropy(double Strength)
{
    /// <summary>Turns the direction counter-clockwise from the tangent, in degrees.</summary>
    public double Rotation { get; init; }

    /// <summary>Its red and green are a direction in tangent space, and its blue scales the strength.</summary>
    public TextureMap? Map { get; init; }
}
