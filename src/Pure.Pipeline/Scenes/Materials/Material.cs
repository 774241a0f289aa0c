using System.Diagnostics.CodeAnalysis;
using Pure.Pipeline.Internal.Scenes.Materials;

namespace Pure.Pipeline;

/// <summary>What a surface's alpha means.</summary>
public enum AlphaMode
{
    /// <summary>Blended if the material's own colour has an alpha below 1, and otherwise opaque.</summary>
    Auto,

    /// <summary>Alpha is ignored.</summary>
    Opaque,

    /// <summary>The surface is cut away where its alpha is below <see cref="Material.AlphaCutoff"/>.</summary>
    Mask,

    /// <summary>Alpha is the share of the surface's own colour against what lies behind it.</summary>
    Blend,
}

/// <summary>A glow that fills a closed solid: a thickness d hides 1 − e^(−Density · d) of what lies behind.</summary>
public sealed record Halo(Color Color, double Density);

/// <summary>How a surface looks. Any material can be drawn under any reflection model.</summary>
public sealed record Material
{
    Memo<Fingerprint> fingerprint;

    /// <summary>The satin blue-grey of a mesh that has neither a material nor colours.</summary>
    public static Material Default { get; } = new() { Color = Color.FromHex(0xA0ACBC) };

    /// <summary>What the file or the user calls it.</summary>
    public string Name { get; init; } = "";

    /// <summary>The diffuse or base colour, and the opacity.</summary>
    public Color Color { get; init; } = Color.White;

    /// <summary>An sRGB image that multiplies <see cref="Color"/>.</summary>
    public TextureMap? ColorMap { get; init; }

    /// <summary>How the surface reflects.</summary>
    public Finish Finish { get; init; } = new Finish.MetallicRoughness(0, 0.45);

    /// <summary>The share of ambient light reflected. By default it is the surface's colour.</summary>
    public Color? Ambient { get; init; }

    /// <summary>Light that the surface gives off.</summary>
    public Color Emission { get; init; } = Color.Black;

    /// <summary>An sRGB image that multiplies <see cref="Emission"/>.</summary>
    public TextureMap? EmissionMap { get; init; }

    /// <summary>Normals in tangent space, with green pointing up the image.</summary>
    public TextureMap? NormalMap { get; init; }

    /// <summary>Scales the tilt that <see cref="NormalMap"/> gives.</summary>
    public double NormalScale { get; init; } = 1;

    /// <summary>Its red channel is the share of ambient light that reaches the surface.</summary>
    public TextureMap? OcclusionMap { get; init; }

    /// <summary>How far <see cref="OcclusionMap"/> applies, from 0 to 1.</summary>
    public double OcclusionStrength { get; init; } = 1;

    /// <summary>A varnish, which physically based lighting shows.</summary>
    public Clearcoat? Clearcoat { get; init; }

    /// <summary>The rim of cloth, which physically based lighting shows.</summary>
    public Sheen? Sheen { get; init; }

    /// <summary>A weaker or tinted highlight, which physically based lighting shows.</summary>
    public Specular? Specular { get; init; }

    /// <summary>A thin film, which physically based lighting shows.</summary>
    public Iridescence? Iridescence { get; init; }

    /// <summary>A brushed finish, which physically based lighting shows.</summary>
    public Anisotropy? Anisotropy { get; init; }

    /// <summary>Makes it glass, which physically based lighting shows.</summary>
    public Transmission? Transmission { get; init; }

    /// <summary>What lies inside glass. Without it, glass is a thin wall.</summary>
    public Volume? Volume { get; init; }

    /// <summary>The index of refraction, which also decides how much an insulator mirrors.</summary>
    public double Ior { get; init; } = 1.5;

    /// <summary>How far solid glass parts the colours: 20 over its Abbe number.</summary>
    public double Dispersion { get; init; }

    /// <summary>What alpha means.</summary>
    public AlphaMode AlphaMode { get; init; }

    /// <summary>The least alpha that <see cref="AlphaMode.Mask"/> keeps.</summary>
    public double AlphaCutoff { get; init; } = 0.5;

    /// <summary>Fills the solid. It shows through the surface as far as that is transparent.</summary>
    public Halo? Halo { get; init; }

    /// <summary>Whether the backs of faces are declared invisible.</summary>
    public bool SingleSided { get; init; }

    /// <summary>The width of lines and the side of points, in pixels, up to 256.</summary>
    public double StrokeWidth { get; init; } = 1.5;

    /// <summary>
    /// The side of points in the mesh's units, so that they grow with the picture. They are never smaller than
    /// <see cref="StrokeWidth"/>, nor larger than a 48th of the picture's height.
    /// </summary>
    public double PointSize { get; init; }

    /// <summary>Whether it hides all that lies behind it, being neither cut out nor blended.</summary>
    public bool IsOpaque => !IsMasked && !IsBlended;

    internal bool IsMasked => AlphaMode == AlphaMode.Mask;

    internal bool IsBlended => AlphaMode == AlphaMode.Blend || (AlphaMode == AlphaMode.Auto && Color.A < 1);

    [MemberNotNullWhen(true, nameof(Transmission))]
    internal bool IsGlass => Transmission is { Strength: > 0 } && Finish is not Finish.Unlit;

    internal bool IsSolidGlass => IsGlass && Volume is { Thickness: > 0 };

    internal bool HasHalo => Halo is not null && IsBlended;

    internal Fingerprint Fingerprint => fingerprint.Get(this, MaterialFingerprint.Of);
}
