using System.Numerics;
using LanguageExt;
using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline;

/// <summary>
/// A colour as amounts of linear light, which may be added and may exceed 1, with an opacity that is not
/// premultiplied.
/// </summary>
public readonly record struct Color(float R, float G, float B, float A = 1)
{
    /// <summary>No light.</summary>
    public static Color Black => new(0, 0, 0);

    /// <summary>Full light.</summary>
    public static Color White => new(1, 1, 1);

    /// <summary>Nothing at all.</summary>
    public static Color Transparent => default;

    /// <summary>How bright the colour looks, by the weights of Rec. 709.</summary>
    public float Luminance => 0.2126f * R + 0.7152f * G + 0.0722f * B;

    internal Vector3 Rgb => new(R, G, B);

    /// <summary>The sum of two lights, with the first one's opacity.</summary>
    public static Color operator +(Color a, Color b) => new(a.R + b.R, a.G + b.G, a.B + b.B, a.A);

    /// <summary>One colour filtered by another.</summary>
    public static Color operator *(Color a, Color b) => new(a.R * b.R, a.G * b.G, a.B * b.B, a.A * b.A);

    /// <summary>The light scaled, at the same opacity.</summary>
    public static Color operator *(Color color, double factor) =>
        new((float)(color.R * factor), (float)(color.G * factor), (float)(color.B * factor), color.A);

    /// <summary>An opaque grey of the given linear level.</summary>
    public static Color Gray(double level) => White * level;

    /// <summary>The colour of sRGB components from 0 to 1, as colour pickers give them.</summary>
    public static Color FromSrgb(double r, double g, double b, double a = 1) =>
        new((float)Srgb.ToLinear(r), (float)Srgb.ToLinear(g), (float)Srgb.ToLinear(b), (float)a);

    /// <summary>The opaque colour of an sRGB number such as <c>0xFF8800</c>.</summary>
    public static Color FromHex(int rgb) => new Rgba((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb).ToColor();

    /// <summary>Reads a CSS colour name, or 3, 4, 6 or 8 hex digits with or without <c>#</c>.</summary>
    public static Fin<Color> Parse(string text) => CssColors.Parse(text).Map(pixel => pixel.ToColor());

    /// <summary>The colour whose linear red, green, blue and opacity are X, Y, Z and W.</summary>
    public static Color From(Vector4 linear) => new(linear.X, linear.Y, linear.Z, linear.W);

    /// <summary>The linear red, green, blue and opacity as X, Y, Z and W.</summary>
    public Vector4 ToVector4() => new(R, G, B, A);

    internal static Color Of(Vector3 rgb, float alpha = 1) => new(rgb.X, rgb.Y, rgb.Z, alpha);

    /// <summary>The colour a share <paramref name="t"/> of the way to another.</summary>
    public Color Lerp(Color other, double t) =>
        (this * (1 - t) + other * t) with { A = (float)(A + (other.A - A) * t) };

    /// <summary>The nearest 8-bit sRGB pixel.</summary>
    public Rgba ToRgba() =>
        new(Srgb.Encode(R), Srgb.Encode(G), Srgb.Encode(B), (byte)MathF.Round(255 * Math.Clamp(A, 0, 1)));
}
