using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>A texture. Along an axis whose tile style is <c>none</c> it ends, and is clear beyond 0 and 1.</summary>
sealed class TiledTexture(TextureMap map, bool endsU, bool endsV)
{
    public TextureMap Map => map;

    public bool Covers(Vector2 place) => !(endsU && place.X is < 0 or > 1) && !(endsV && place.Y is < 0 or > 1);
}

/// <summary>One layer of a multiproperty at one corner: a colour, or a place in a texture.</summary>
readonly record struct Layer(Color Color, TiledTexture? Texture = null, Vector2 TexCoord = default)
{
    /// <summary>The most layers that a material is given.</summary>
    public const int Most = 16;

    public bool Multiplies { get; init; }

    public bool IsBase { get; init; }

    /// <summary>
    /// Blends layers in linear light, as the 3MF materials extension says. A base material takes no part in that, and
    /// shows where the rest is clear. Any other first layer is opaque.
    /// </summary>
    /// <param name="layers">From the lowest up.</param>
    /// <param name="bare">What shows where even the lowest layer has ended.</param>
    public static Color Blend(ReadOnlySpan<Layer> layers, Color bare)
    {
        var lowest = layers[0].IsCovered ? layers[0].Sample() with { A = 1 } : bare;
        bool isOverBase = layers is [{ IsBase: true }, { Multiplies: false }, ..];

        // The sum is premultiplied by its alpha.
        var sum = isOverBase ? Color.Transparent : lowest;
        foreach (var layer in layers[1..])
        {
            if (!layer.IsCovered)
                continue;
            var color = layer.Sample();
            sum = layer.Multiplies
                ? sum * (isOverBase ? color * color.A : color with { A = 1 })
                : sum.Lerp(color with { A = 1 }, color.A);
        }

        return (sum + lowest * (1 - sum.A)) with { A = 1 };
    }

    public bool IsCovered => Texture?.Covers(TexCoord) ?? true;

    Color Sample() => Texture is null ? Color : Texture.Map.ColorAt(TexCoord);
}
