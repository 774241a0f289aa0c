using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Ply;

/// <summary>Where an element keeps its colours, and on what scale.</summary>
sealed class PlyColors
{
    /// <summary>The constant term of a Gaussian splat's spherical harmonics is its colour, less ½, over this.</summary>
    const float SplatScale = 0.2820948f;

    readonly int red, green, blue, alpha;
    readonly float scale, alphaScale;

    PlyColors(PlyElement element)
    {
        int Channel(string name, string splat) => element.Number(name, name[..1], "diffuse_" + name, splat);

        // A wider field often holds only a byte, so its scale is left for the values to tell.
        float ScaleOf(int place) => element.Properties[place].Type is PlyType.UInt8 or PlyType.Int8 ? 1 / 255f : 1;

        red = Channel("red", "f_dc_0");
        green = Channel("green", "f_dc_1");
        blue = Channel("blue", "f_dc_2");
        alpha = element.Number("alpha", "a", "diffuse_alpha");
        AreSplats = red >= 0 && element.Properties[red].Name == "f_dc_0";
        scale = AreSplats ? SplatScale : red < 0 ? 0 : ScaleOf(red);
        alphaScale = alpha < 0 ? 0 : ScaleOf(alpha);
    }

    public bool AreSplats { get; }

    /// <summary>The properties that are read.</summary>
    public int[] Places => alpha < 0 ? [red, green, blue] : [red, green, blue, alpha];

    public static PlyColors? Of(PlyElement element) =>
        new PlyColors(element) is { red: >= 0, green: >= 0, blue: >= 0 } colors ? colors : null;

    /// <summary>The current row's colour, as <see cref="FileColors.Decode"/> takes it.</summary>
    [MethodImpl(Kernel)]
    public Color In(in PlyRows row) =>
        new(Level(row[red]), Level(row[green]), Level(row[blue]),
            alpha < 0 ? float.NaN : (float)row[alpha] * alphaScale);

    float Level(double value) => AreSplats ? Math.Min(1, (float)value * scale + 0.5f) : (float)value * scale;
}
