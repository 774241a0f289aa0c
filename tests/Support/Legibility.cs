namespace Pure.Tests;

static class Legibility
{
    /// <summary>The contrast ratio of WCAG 2 between a white page and the darkest pixel. Graphics need 3.</summary>
    public static double ContrastOnWhite(Picture picture) =>
        1.05 / (picture.Over(Color.White).Pixels.ToArray().Min(pixel => pixel.ToColor().Luminance) + 0.05);
}
