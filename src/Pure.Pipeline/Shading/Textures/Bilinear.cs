using Pure.Pipeline.Internal.Scenes.Textures;

namespace Pure.Pipeline.Internal.Shading.Textures;

/// <summary>The value at a point within a square of four texels. Colours are blended as light, not as codes.</summary>
static class Bilinear
{
    [MethodImpl(Kernel)]
    public static Vectors OfColors(in Texels square, Floats across, Floats down) => new(
        Channel(square, 0, true, across, down), Channel(square, 1, true, across, down),
        Channel(square, 2, true, across, down));

    /// <summary>What <see cref="OfColors"/> gives for four equal texels, for a quarter of the work.</summary>
    [MethodImpl(Kernel)]
    public static Vectors OfOneColor(Ints texels) => TexelFormat.Decode(texels, isColor: true);

    [MethodImpl(Kernel)]
    public static Vectors OfNumbers(in Texels square, Floats across, Floats down) => new(
        Channel(square, 0, false, across, down), Channel(square, 1, false, across, down),
        Channel(square, 2, false, across, down));

    [MethodImpl(Inline)]
    static Floats Channel(in Texels square, int channel, bool isColor, Floats across, Floats down)
    {
        var upper = TexelFormat.Decode(square.UpperLeft, channel, isColor)
            .Lerp(TexelFormat.Decode(square.UpperRight, channel, isColor), across);
        var lower = TexelFormat.Decode(square.LowerLeft, channel, isColor)
            .Lerp(TexelFormat.Decode(square.LowerRight, channel, isColor), across);
        return upper.Lerp(lower, down);
    }
}
