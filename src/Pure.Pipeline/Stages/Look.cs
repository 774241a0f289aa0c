namespace Pure.Pipeline;

/// <summary>A reflection model.</summary>
public enum Lighting
{
    /// <summary>glTF's physically based microfacet model.</summary>
    Pbr,

    /// <summary>Lambert's, and a highlight by the angle between the normal and the half vector.</summary>
    BlinnPhong,

    /// <summary>Lambert's, and a highlight by the angle between the mirror direction and the eye.</summary>
    Phong,

    /// <summary>Matt: by the cosine between the normal and the light.</summary>
    Lambert,

    /// <summary>None: surfaces show their own colour and emission.</summary>
    Unlit,
}

/// <summary>Where the reflection model is evaluated.</summary>
public enum Shading
{
    /// <summary>At each pixel, with the normal interpolated.</summary>
    Phong,

    /// <summary>At each vertex, with the light interpolated.</summary>
    Gouraud,

    /// <summary>Once for each face, at its centre.</summary>
    Flat,
}

/// <summary>How light brighter than white is brought into range.</summary>
public enum ToneMap
{
    /// <summary>It is cut off.</summary>
    None,

    /// <summary>Khronos PBR Neutral, which keeps colours true and compresses only highlights.</summary>
    Neutral,

    /// <summary>The filmic ACES curve.</summary>
    Aces,
}

/// <summary>All that decides the colour of a visible surface besides its material.</summary>
public sealed record Look
{
    readonly Listed<Light> lights;

    /// <summary>Physically based, with shadows, over a transparent background.</summary>
    public static Look Default { get; } = new();

    /// <summary>The reflection model.</summary>
    public Lighting Lighting { get; init; }

    /// <summary>Where it is evaluated.</summary>
    public Shading Shading { get; init; }

    /// <summary>Lights in world coordinates that, if there are any, replace the scene's and the studio's.</summary>
    public ImmutableArray<Light> Lights { get => lights; init => lights = value; }

    /// <summary>Whether directional and spot lights cast shadows. By default all do but those in <see cref="Lights"/>.</summary>
    public bool? Shadows { get; init; }

    /// <summary>Whether creases and hollows get less ambient light.</summary>
    public bool AmbientOcclusion { get; init; }

    /// <summary>What shows where there is no surface.</summary>
    public Color Background { get; init; }

    /// <summary>Doubles the light this many times.</summary>
    public double Exposure { get; init; }

    /// <summary>By default neutral for physically based lighting, and otherwise none.</summary>
    public ToneMap? ToneMap { get; init; }
}
