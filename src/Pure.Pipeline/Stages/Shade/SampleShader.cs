using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Interpolation;
using Pure.Pipeline.Internal.Stages.Rasterize;
using Pure.Pipeline.Internal.Tiles;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Finds the premultiplied colour of each sample of a tile.</summary>
sealed class SampleShader : IDisposable
{
    readonly VisibilityBuffer buffer;
    readonly SampleColors solids;
    readonly Background backdrop;
    readonly Transparency transparency;
    readonly AdaptiveSampler? adaptive;
    readonly FragmentMerger? merger;

    public SampleShader(Visibility visibility, TileDriver driver, ShadingPlan plan)
    {
        buffer = driver.Buffer;
        Plan = plan;
        Arena = driver.Arena;
        var batcher = new Batcher(buffer.Table, plan.Shading, new PointShader(plan, Arena).Shade, Arena);
        Visible = new(buffer.Table, batcher, Arena);

        // Only rays can make a solid surface less than opaque.
        solids = new(buffer.Planes, buffer.Slots, hasAlphas: plan.Rays is not null, Arena);
        backdrop = new(plan, Arena);
        transparency = new(plan, buffer, batcher, Arena);
        var layout = visibility.Coverage.Sampling.Layout;
        Padding = layout.Padding;
        adaptive = layout == buffer.Planes.Layout ? null : new(visibility, plan);
        if (plan.MergesFragments && buffer.Planes.Layout is { Count: > 1, ShadesEachSample: false })
            merger = new(buffer, plan.Shading.Execution, Arena);
    }

    public ShadingPlan Plan { get; }

    public Arena Arena { get; }

    public VisibleSamples Visible { get; }

    /// <summary>A colour for each sample index.</summary>
    public ColorPlanes Colors => solids.Colors;

    public int Padding { get; }

    public bool HasPlainBackdrop => backdrop.IsPlain;

    /// <summary>Whether the tile that was last resolved needs neither filtering nor blending.</summary>
    public bool IsOneOpaqueSampleAPixel =>
        IsPlainMean && buffer.Planes.Layout.Count == 1 && backdrop.IsPlain && !buffer.HasVeil && Plan.Rays is null;

    /// <summary>Whether its pixels are just the means of samples that have no list of layers.</summary>
    public bool IsPlainMean => buffer.Planes.Layout.IsPlainMean && adaptive is null && buffer.Layers.Count == 0;

    SampleColors Veil => field ??= new(buffer.Planes, buffer.VeilSlots, hasAlphas: true, Arena);

    public void Dispose() => adaptive?.Dispose();

    public void ShadeSolids(IColorTarget target) => Visible.Shade(buffer.Slots, target);

    /// <summary>Colours the pixels that were last resolved, with as many samples as they need.</summary>
    public (SamplePlanes Planes, ColorPlanes Colors) Shade(PixelRect area)
    {
        ShadeBuffer();
        return adaptive?.Refine(area, buffer.Planes, Colors) ?? (buffer.Planes, Colors);
    }

    /// <summary>Fills <see cref="Colors"/> from the visibility buffer.</summary>
    /// <param name="wanted">
    /// If not empty, a plane of masks that says which pixels count. The others get anything.
    /// </param>
    [MethodImpl(Kernel)]
    public void ShadeBuffer(Scratch<int> wanted = default)
    {
        ShadePoints(wanted);
        var area = buffer.Planes.Area;
        var colors = Colors;

        // Later samples go first, as they may yet need the earlier ones' colours.
        for (int plane = (buffer.Planes.Layout.Count - 1) * PlaneSize; plane >= 0; plane -= PlaneSize)
        {
            for (int row = 0; row < area.Height * Stride; row += Stride)
            {
                for (int pixel = row; pixel < row + area.Width; pixel += Lanes.Count)
                {
                    var (color, alpha) = Compose(pixel, pixel + plane);
                    colors.Rgb.Store(pixel + plane, color);
                    colors.Alpha.Store(pixel + plane, alpha);
                }
            }
        }

        if (buffer.Layers.Count > 0)
            transparency.LayOver(colors);
    }

    /// <summary>The same and the film's mean at once, so that no sample's colour need be stored.</summary>
    [MethodImpl(Kernel)]
    public void ShadeMeans(Span<Rgba> pixels, Rgba background)
    {
        ShadePoints(wanted: default);
        var words = MemoryMarshal.Cast<Rgba, int>(pixels);
        var area = buffer.Planes.Area;
        bool isDefault = buffer.Planes.Layout is { Count: 4, ShadesEachSample: false }
            && backdrop.IsPlain && !buffer.HasVeil && Plan.Rays is null;
        for (int y = 0; y < area.Height; y++)
        {
            var row = words.Slice(y * TileGrid.Side, Lanes.RoundUp(area.Width));
            if (isDefault)
                MeanOfFour.Fill(row, y * Stride, solids, backdrop, background);
            for (int x = 0; !isDefault && x < row.Length; x += Lanes.Count)
                MeanAt(y * Stride + x).CopyTo(row[x..]);
        }
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    Ints MeanAt(int pixel)
    {
        int count = buffer.Planes.Layout.Count;
        var (first, firstAlpha) = Compose(pixel, pixel);
        var light = first;
        var alpha = firstAlpha;
        bool areAlike = AreSamplesAlike(pixel);
        for (int sample = 1; sample < count; sample++)
        {
            var (color, opacity) = areAlike ? (first, firstAlpha) : Compose(pixel, pixel + sample * PlaneSize);
            light += color;
            alpha += opacity;
        }

        return PixelFilter.Encode(new WeightedSum(light, alpha, Lanes.Of((float)count)));
    }

    void ShadePoints(Scratch<int> wanted)
    {
        if (!buffer.IsEmpty)
            merger?.Merge();
        Visible.Shade(buffer.Slots, solids, wanted);
        if (buffer.HasVeil)
            Visible.Shade(buffer.VeilSlots, Veil, wanted);
        backdrop.Paint(buffer.Planes.Area);
    }

    /// <summary>
    /// Whether in each of a vector of pixels all samples show the same, and take the first one's colour.
    /// </summary>
    [MethodImpl(Inline)]
    bool AreSamplesAlike(int pixel)
    {
        var planes = buffer.Planes;
        if (planes.Layout.ShadesEachSample && (buffer.HasVeil || (buffer.Slots.Load(pixel) < 0).Bits() != Lanes.All))
            return false;
        return planes.SamplesAgree(buffer.Slots, pixel)
            && (!buffer.HasVeil || planes.SamplesAgree(buffer.VeilSlots, pixel));
    }

    /// <summary>A vector of samples: the veil over the solid surface, or over the backdrop.</summary>
    [MethodImpl(Inline)]
    (Vectors Color, Floats Alpha) Compose(int pixel, int index)
    {
        var here = buffer.Slots.Load(index);
        var (color, alpha) = solids.At(pixel, index, here);
        int behind = pixel & backdrop.IndexMask;
        color = Vectors.Select(here < 0, backdrop.Colors.Rgb[behind], color);
        alpha = (here < 0).Select(backdrop.Colors.Alpha.Load(behind), alpha);
        if (!buffer.HasVeil)
            return (color, alpha);

        var veiled = buffer.VeilSlots.Load(index);
        var (front, cover) = Veil.At(pixel, index, veiled);
        cover = (veiled > PackTable.NoSlot).Keep(cover);
        return (Vectors.Select(veiled < 0, default, front) + color * (1 - cover), cover + alpha * (1 - cover));
    }
}
