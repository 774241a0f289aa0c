namespace Pure.Pipeline;

/// <summary>All that decides the colour of a visible surface besides its material.</summary>
public sealed record Look
{
    readonly EquatableArray<Light> lights;

    /// <summary>Physically based, with shadows, over a transparent background.</summary>
    public static Look Default { get; } = new();

    /// <summary>The reflection model.</summary>
    public Lighting Lighting { get; init; }

    /// <summary>Where it is evaluated.</summary>
    public Shading Shading { get; init; }

    /// <summary>Lights in world coordinates that, if there are any, replace the scene's and the studio's.</summary>
    public ImmutableArray<Light> Lights { get => lights; init => lights = value; }

    /// <summary>Light from all around that, if set, replaces the scene's lights and the studio's.</summary>
    public EnvironmentMap? Environment { get; init; }

    /// <summary>Whether <see cref="Environment"/> shows in place of <see cref="Background"/>.</summary>
    public bool ShowEnvironment { get; init; }

    /// <summary>Whether directional and spot lights cast shadows.</summary>
    /// <remarks>
    /// By default the scene's and the studio's do, under per-pixel shading, and those in <see cref="Lights"/> do not.
    /// </remarks>
    public bool? Shadows { get; init; }

    /// <summary>Whether point and patch lights cast shadows too, wherever the others do.</summary>
    public bool PointShadows { get; init; }

    /// <summary>Whether surfaces mirror each other, by rays. Glass refracts with or without it.</summary>
    public bool Reflections { get; init; }

    /// <summary>Whether the scene's lights shine as well as <see cref="Lights"/> or the environment.</summary>
    public bool KeepLights { get; init; }

    /// <summary>Whether creases and hollows get less ambient light.</summary>
    public bool AmbientOcclusion { get; init; }

    /// <summary>What shows where there is no surface.</summary>
    public Color Background { get; init; }

    /// <summary>Doubles the light this many times.</summary>
    public double Exposure { get; init; }

    /// <summary>By default neutral for physically based lighting, and otherwise none.</summary>
    public ToneMap? ToneMap { get; init; }

    /// <summary>
    /// A pure function that has the last word on each point's colour, before exposure. It is called from many threads.
    /// Its alpha counts where the material is blended.
    /// </summary>
    public Func<SurfacePoint, Color>? FragmentFunction { get; init; }
}
