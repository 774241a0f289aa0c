using LanguageExt;

namespace Pure.Pipeline;

/// <summary>
/// A pass and the way it is stored. PFM, NPY and EXR keep its values, and the other formats show it as a picture.
/// </summary>
public sealed record PassFile(RenderPass Pass, ImageFormat Format = ImageFormat.Png)
{
    /// <summary>
    /// If set, a PNG of depths is 16-bit grey that holds each depth times this, as RGB-D tools read it.
    /// </summary>
    public double? DepthScale { get; init; }

    /// <summary>
    /// If set, what lies behind a picture of a pass with no light. A lit one has its look's background.
    /// </summary>
    public Color? Background { get; init; }

    /// <summary>The pass in lower case, such as <c>depth</c>.</summary>
    public string Name => Pass.ToString().ToLowerInvariant();

    /// <summary>The format's usual extension, with its dot.</summary>
    public string Extension => Format == ImageFormat.Jpeg ? ".jpg" : $".{Format.ToString().ToLowerInvariant()}";

    /// <summary>Whether the file holds numbers, and not a picture for looking at.</summary>
    public bool HoldsValues => HasValueFormat || DepthScale is not null;

    /// <summary>Why the pass cannot be stored in this way, if it cannot.</summary>
    public Option<string> Fault => this switch
    {
        { DepthScale: not null } and not { Pass: RenderPass.Depth, Format: ImageFormat.Png } =>
            "a depth scale is for a PNG of depths",
        { DepthScale: { } scale } when !(scale > 0 && double.IsFinite(scale)) => "a depth scale must be above 0",
        { Pass: RenderPass.Color or RenderPass.Albedo, HasValueFormat: true } =>
            $"PFM, NPY and EXR hold the passes depth, normal, id and radiance, not {Name}",
        { Pass: RenderPass.Radiance, HasValueFormat: false } => "the pass radiance needs PFM, NPY or EXR",
        _ => Option<string>.None,
    };

    bool HasValueFormat => Format is ImageFormat.Pfm or ImageFormat.Npy or ImageFormat.Exr;

    /// <summary>Draws the pass and writes it. It returns a warning if depths overflow their 16 bits.</summary>
    /// <exception cref="ArgumentException">There is a <see cref="Fault"/>.</exception>
    public ImmutableArray<string> Write(ResolvedView view, Stream stream)
    {
        ThrowIfFaulty();
        var execution = view.Execution;
        if (DepthScale is { } scale)
            return WriteScaled(view, scale, stream);
        if (!HoldsValues)
            OverBackground(view.ToPicture(Pass), execution).Write(stream, Format, execution);
        else if (Pass == RenderPass.Depth)
            view.Depths().Write(stream, Format, execution);
        else if (Pass == RenderPass.Normal)
            view.Normals().Write(stream, Format, execution);
        else if (Pass == RenderPass.Id)
            view.Ids().Write(stream, Format, execution);
        else
            view.Radiance().Write(stream, Format, execution);
        return [];
    }

    /// <summary>A picture of this pass as it is stored: over <see cref="Background"/>, if that applies.</summary>
    public Picture OverBackground(Picture picture, Execution? execution = null) =>
        Background is { } color && !Pass.IsLit() ? picture.LaidOver(color, execution ?? Execution.Default) : picture;

    internal void ThrowIfFaulty()
    {
        if (Fault.Case is string fault)
            throw new ArgumentException(fault);
    }

    static ImmutableArray<string> WriteScaled(ResolvedView view, double scale, Stream stream)
    {
        var (values, overflows) = ScaledDepths.Of(view.Depths(), scale);
        values.Write(stream, ImageFormat.Png, view.Execution);
        string limit = FormattableString.Invariant($"{ushort.MaxValue / scale:G6}");
        return overflows == 0 ? [] :
        [
            $"16 bits overflow at {Wording.Count(overflows, "pixel")}: a depth beyond {limit} is stored as 65535; "
            + "use a smaller depth scale",
        ];
    }
}
