using System.Numerics;

namespace Pure.Pipeline;

/// <summary>
/// What a fragment function knows about the point that it colours. Places and directions are the world's.
/// </summary>
public readonly record struct SurfacePoint
{
    /// <summary>The triangle that it lies on.</summary>
    public SurfaceId Surface { get; init; }

    /// <summary>Where it is.</summary>
    public Point3 Position { get; init; }

    /// <summary>The unit normal on the viewer's side, after any normal map.</summary>
    public Vec3 Normal { get; init; }

    /// <summary>The unit vector towards the viewer.</summary>
    public Vec3 ToEye { get; init; }

    /// <summary>The first set of texture coordinates.</summary>
    public Vector2 TexCoord { get; init; }

    /// <summary>The material's colour and opacity, times its texture's and the mesh's.</summary>
    public Color BaseColor { get; init; }

    /// <summary>The light that it scatters, before the base colour filters it.</summary>
    public Color Diffuse { get; init; }

    /// <summary>The light that it reflects as highlights.</summary>
    public Color Specular { get; init; }

    /// <summary>The light that it gives off.</summary>
    public Color Emission { get; init; }

    /// <summary>The colour that it would have with no fragment function.</summary>
    public Color Color => BaseColor * Diffuse + Specular + Emission;
}
