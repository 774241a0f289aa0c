using System.Numerics;

namespace Pure.Pipeline;

/// <summary>What a texture shows outside the coordinates 0 to 1.</summary>
public enum TextureWrap
{
    /// <summary>Itself again.</summary>
    Repeat,

    /// <summary>Its nearest edge.</summary>
    Clamp,

    /// <summary>Its mirror image.</summary>
    Mirror,
}

/// <summary>How a texture is read between its texels.</summary>
public enum TextureFilter
{
    /// <summary>
    /// Blends the two mipmaps whose texels are closest to a pixel in size. On a slanting surface it does so at several
    /// points along the pixel, which is anisotropic filtering.
    /// </summary>
    Trilinear,

    /// <summary>Blends the four nearest texels.</summary>
    Bilinear,

    /// <summary>Takes the nearest texel.</summary>
    Nearest,
}

/// <summary>A texture and the way it lies on a surface.</summary>
public sealed record TextureMap(Texture Texture)
{
    /// <summary>The wrapping across.</summary>
    public TextureWrap WrapU { get; init; }

    /// <summary>The wrapping down.</summary>
    public TextureWrap WrapV { get; init; }

    /// <summary>The filtering.</summary>
    public TextureFilter Filter { get; init; }

    /// <summary>Where the texture is magnified, takes the nearest texel, whatever <see cref="Filter"/> says.</summary>
    public bool IsPixelated { get; init; }

    /// <summary>Which of the mesh's two sets of texture coordinates to use: 0 or 1.</summary>
    public int TexCoordSet { get; init; }

    /// <summary>Applied to the texture coordinates, as row vectors, before the look-up.</summary>
    public Matrix3x2 Transform { get; init; } = Matrix3x2.Identity;
}
