using System.Numerics;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Pure.Pipeline.Internal.Scenes.Textures;

namespace Pure.Pipeline;

/// <summary>A picture of any size for use on surfaces. Its mipmaps are made as needed, and kept with it.</summary>
public sealed record Texture
{
    readonly TextureLevels levels;

    /// <summary>A texture whose mip levels are averages of the picture.</summary>
    public Texture(Picture Picture) => levels = new([new PicturePixels(Picture)]);

    /// <summary>A texture with mip levels of its own. Those left out are averages of the last one given.</summary>
    /// <param name="picture">The texture at full size.</param>
    /// <param name="mipLevels">Pictures each with half the sides of the last, rounded down but at least 1.</param>
    public Texture(Picture picture, IEnumerable<Picture> mipLevels)
    {
        PixelSource[] all = [.. mipLevels.Prepend(picture).Select(level => new PicturePixels(level))];
        bool Fits(PixelSource source, int level) =>
            level <= BitOperations.Log2((uint)Math.Max(picture.Width, picture.Height))
            && (source.Width, source.Height)
                == (Math.Max(1, picture.Width >> level), Math.Max(1, picture.Height >> level));
        levels = all.Index().All(level => Fits(level.Item, level.Index))
            ? new(all)
            : throw new ArgumentException("Each mip level must have half the sides of the last.", nameof(mipLevels));
    }

    Texture(TextureLevels levels) => this.levels = levels;

    /// <summary>The texture at full size. A copy with another picture has no mip levels of its own.</summary>
    public Picture Picture
    {
        get => levels.Picture;
        init => levels = new([new PicturePixels(value)]);
    }

    /// <summary>The smaller pictures that came with it, as those of a KTX2 file do. Most textures have none.</summary>
    public ImmutableArray<Picture> MipLevels => levels.MipLevels;

    internal int Width => levels.Sources[0].Width;

    internal int Height => levels.Sources[0].Height;

    /// <summary>Whether any texel is less than opaque. Unlike <see cref="Picture"/>, it unpacks no copy.</summary>
    internal bool HasAlpha => levels.HasAlpha;

    internal Fingerprint Fingerprint => levels.Fingerprint;

    /// <summary>Gives the picture.</summary>
    public void Deconstruct(out Picture Picture) => Picture = this.Picture;

    /// <summary>The texture of an image file.</summary>
    internal static Texture Of(PixelSource[] levels) => new(new TextureLevels(levels));

    /// <summary>This texture with another's red, or null if their sizes differ or either brings mip levels.</summary>
    internal Texture? WithRedOf(Texture other) =>
        levels.WithRedOf(other.levels) is { } packed ? new(packed) : null;

    internal Mipmaps Mipmaps(TexelKind kind) => levels.Mipmaps(kind);
}
