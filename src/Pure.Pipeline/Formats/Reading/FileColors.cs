using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>The colours that files give to vertices and faces: sRGB, from 0 to 1, 255 or 65,535.</summary>
static class FileColors
{
    /// <summary>Stands in a list for a vertex or face that has no colour of its own.</summary>
    public static Color None => new(float.NaN, 0, 0);

    /// <summary>Turns a list of raw numbers into linear light. An alpha that was not given is NaN.</summary>
    [MethodImpl(Kernel)]
    public static Color[] Decode(Color[] colors)
    {
        float brightest = 0, mostOpaque = 0;
        foreach (var (r, g, b, a) in colors)
        {
            brightest = float.MaxNumber(brightest, float.MaxNumber(r, float.MaxNumber(g, b)));
            mostOpaque = float.MaxNumber(mostOpaque, float.IsNaN(r) ? 0 : a);
        }

        // Some exporters leave every alpha at zero.
        float toLevel = 255 / FullScale(brightest), fullAlpha = FullScale(mostOpaque);
        foreach (ref var color in colors.AsSpan())
        {
            float alpha = mostOpaque > 0 && color.A >= 0 ? Math.Min(1, color.A / fullAlpha) : 1;
            color = float.IsNaN(color.R)
                ? Material.Default.Color
                : new(Linear(color.R * toLevel), Linear(color.G * toLevel), Linear(color.B * toLevel), alpha);
        }

        return colors;
    }

    public static bool AreAlike(ReadOnlySpan<Color> colors)
    {
        foreach (var color in colors)
        {
            if (color != colors[0])
                return false;
        }

        return true;
    }

    public static bool AreOpaque(Mesh mesh) => AreOpaque(mesh.Colors) && AreOpaque(mesh.FaceColors);

    /// <summary>Some exporters overshoot a little, so each scale reaches half as far again.</summary>
    static float FullScale(float greatest) => greatest > 1.5f * 255 ? 65_535 : greatest > 1.5f ? 255 : 1;

    static bool AreOpaque(ImmutableArray<Color> colors)
    {
        foreach (var color in colors)
        {
            if (color.A < 1)
                return false;
        }

        return true;
    }

    /// <summary>Between the table's 256 levels a straight line is right to five decimals.</summary>
    static float Linear(float level)
    {
        level = level > 0 ? Math.Min(level, 255) : 0;
        int below = Math.Min((int)level, 254);
        float share = level - below;
        return Srgb.Decode((byte)below) * (1 - share) + Srgb.Decode((byte)(below + 1)) * share;
    }
}
