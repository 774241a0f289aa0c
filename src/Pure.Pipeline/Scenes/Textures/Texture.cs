using Pure.Pipeline.Internal.Scenes.Textures;

namespace Pure.Pipeline;

/// <summary>A picture of any size for use on surfaces. Its mipmaps are made once and kept with it.</summary>
public sealed record Texture(Picture Picture)
{
    Memo<Mipmaps> colors, numbers;
    Memo<Fingerprint> fingerprint;

    internal Fingerprint Fingerprint => fingerprint.Get(this, static texture =>
        default(Fingerprint).And(texture.Picture.Width).AndAll<Rgba>(texture.Picture.Pixels.ToArray()));

    /// <summary>The mipmaps of the picture read as sRGB colours, or else as plain numbers.</summary>
    internal Mipmaps Mipmaps(bool isColor, Execution execution) => isColor
        ? colors.Get(this, execution, static (texture, execution) => new(texture.Picture, true, execution))
        : numbers.Get(this, execution, static (texture, execution) => new(texture.Picture, false, execution));
}
