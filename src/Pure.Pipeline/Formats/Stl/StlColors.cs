namespace Pure.Pipeline.Internal.Formats.Stl;

/// <summary>
/// The two ways in which binary STL holds five bits each of red, green and blue in a triangle's spare word. Under
/// Materialise's, marked by <c>COLOR=</c> in the header, red is lowest and a set top bit means the part's colour.
/// Under VisCAM's, blue is lowest and a clear top bit means no colour.
/// </summary>
static class StlColors
{
    const int TopBit = 0x8000;

    /// <summary>The material of a part in one colour, or a colour for each face. Null words are all 0.</summary>
    public static (Material? Material, ImmutableArray<Color> FaceColors) Of(ReadOnlySpan<byte> header, ushort[]? words)
    {
        bool materialise = header.IndexOf("COLOR="u8) >= 0;
        var usual = Material.Default.Color;
        var part = materialise ? After(header, ",MATERIAL="u8) ?? After(header, "COLOR="u8) ?? usual : usual;
        Color ColorOf(ushort word) => (materialise, word >= TopBit) switch
        {
            (true, false) => Expand(word, word >> 5, word >> 10),
            (false, true) => Expand(word >> 10, word >> 5, word),
            _ => part,
        };

        bool anyOwn = materialise
            ? words.AsSpan().ContainsAnyInRange<ushort>(0, TopBit - 1)
            : words.AsSpan().ContainsAnyInRange<ushort>(TopBit, ushort.MaxValue);
        if (anyOwn && words.AsSpan().ContainsAnyExcept(words![0]))
            return (null, Array.ConvertAll(words, ColorOf).Frozen());
        var color = anyOwn ? ColorOf(words![0]) : part;
        return (color == usual ? null : Material.Default with { Color = color }, []);
    }

    static Color? After(ReadOnlySpan<byte> header, ReadOnlySpan<byte> key) =>
        header.IndexOf(key) is >= 0 and var at && header[(at + key.Length)..] is [var r, var g, var b, var a, ..]
            && (r, g, b, a) is not ((32, 32, 32, 32) or (0, 0, 0, 0))
            ? new Rgba(r, g, b).ToColor()
            : null;

    static Color Expand(int red, int green, int blue)
    {
        static byte Level(int bits) => (byte)(((bits & 31) * 255 + 15) / 31);
        return new Rgba(Level(red), Level(green), Level(blue)).ToColor();
    }
}
