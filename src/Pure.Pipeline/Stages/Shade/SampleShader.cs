using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Interpolation;
using Pure.Pipeline.Internal.Tiles;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Finds the premultiplied colour of each sample of a tile.</summary>
sealed class SampleShader : IColorTarget, IDisposable
{
    readonly VisibilityBuffer buffer;
    readonly Backdrop backdrop;
    readonly Transparency transparency;
    readonly AdaptiveSampler? adaptive;

    public SampleShader(Visibility visibility, TileDriver driver, ShadingPlan plan)
    {
        buffer = driver.Buffer;
        Plan = plan;
        Arena = driver.Arena;
        var batcher = new Batcher(buffer.Table, plan.Shading, new PointShader(plan, Arena).Shade, Arena);
        Visible = new(buffer, batcher, Arena);
        Colors = ColorPlanes.In(Arena, buffer.Planes.Layout.Count * PlaneSize);
        backdrop = new(plan, Arena);
        transparency = new(plan, buffer, batcher, Arena);
        var layout = visibility.Coverage.Sampling.Layout;
        Padding = layout.Padding;
        adaptive = layout == buffer.Planes.Layout ? null : new(visibility, plan);
    }

    public ShadingPlan Plan { get; }

    public Arena Arena { get; }

    public VisibleSamples Visible { get; }

    /// <summary>A colour for each sample index.</summary>
    public ColorPlanes Colors { get; }

    public int Padding { get; }

    public bool HasPlainBackdrop => backdrop.IsPlain;

    /// <summary>Whether the tile that was last resolved needs neither filtering nor blending.</summary>
    public bool IsOneOpaqueSampleAPixel =>
        buffer.Planes.Layout is { Count: 1, IsPlainMean: true } && adaptive is null && backdrop.IsPlain
        && buffer.Layers.Count == 0 && Plan.Rays is null;

    public void Dispose() => adaptive?.Dispose();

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
    public void ShadeBuffer(Scratch<int> wanted = default)
    {
        Visible.Shade(this, wanted);
        backdrop.Paint(buffer.Planes.Area);
        for (int sample = 0; sample < buffer.Planes.Layout.Count; sample++)
            Complete(sample);
        if (buffer.Layers.Count > 0)
            transparency.LayOver(Colors);
    }

    /// <summary>Puts each colour at its sample. Only rays can make a solid one less than opaque.</summary>
    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha)
    {
        ScratchVectors from = batch.Radiance, to = Colors.Rgb;
        var indices = batch.Destinations;
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var point = new TilePoints(indices.Load(i));
            indices.Store(i, point.Sample * PlaneSize + point.Row * Stride + point.Column);
        }

        for (int i = 0; Plan.Rays is not null && i < batch.Count; i++)
        {
            from.Set(i, from.Get(i) * batch[alpha][i]);
            Colors.Alpha[indices[i]] = batch[alpha][i];
        }

        for (int i = 0; i < batch.Count; i++)
            to.Copy(indices[i], from, i);
    }

    /// <summary>Fills the samples of a plane that were not shaded, from an earlier plane or from the backdrop.</summary>
    [MethodImpl(Kernel)]
    void Complete(int sample)
    {
        var area = buffer.Planes.Area;
        var slots = buffer.Slots;
        ColorPlanes colors = Colors, behind = backdrop.Colors;
        int mask = backdrop.IndexMask;
        bool hasAlphas = Plan.Rays is not null;
        int shared = buffer.Planes.Layout.ShadesEachSample ? 0 : sample * PlaneSize;
        for (int row = 0; row < area.Height * Stride; row += Stride)
        {
            for (int pixel = row; pixel < row + area.Width; pixel += Lanes.Count)
            {
                int index = pixel + sample * PlaneSize;
                var here = slots.Load(index);
                var color = colors.Rgb[index];
                var alpha = hasAlphas ? colors.Alpha.Load(index) : Floats.One;
                for (int earlier = pixel; earlier < shared; earlier += PlaneSize)
                {
                    var isSame = here.Is(slots.Load(earlier));
                    color = Vectors.Select(isSame, colors.Rgb[earlier], color);
                    alpha = isSame.Select(colors.Alpha.Load(earlier), alpha);
                }

                var isEmpty = here < 0;
                colors.Rgb.Store(index, Vectors.Select(isEmpty, behind.Rgb[pixel & mask], color));
                colors.Alpha.Store(index, isEmpty.Select(behind.Alpha.Load(pixel & mask), alpha));
            }
        }
    }
}
