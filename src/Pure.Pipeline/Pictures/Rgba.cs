using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline;

/// <summary>A pixel as files store it: 8-bit sRGB with an opacity that is not premultiplied.</summary>
public readonly record struct Rgba(byte R, byte G, byte B, byte A = 255)
{
    /// <summary>The pixel as linear light.</summary>
    public Color ToColor() => new(Srgb.Decode(R), Srgb.Decode(G), Srgb.Decode(B), A / 255f);

    /// <summary>The pixel in CSS hex notation.</summary>
    public override string ToString() => A == 255 ? $"#{R:x2}{G:x2}{B:x2}" : $"#{R:x2}{G:x2}{B:x2}{A:x2}";
}
