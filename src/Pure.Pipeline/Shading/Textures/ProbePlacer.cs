using System.Numerics;
using Pure.Pipeline.Internal.Scenes.Textures;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Textures;

/// <summary>
/// Fills a batch's <see cref="ProbeList"/> for a map. Each point's <see cref="Footprint"/> gives a row of probes and
/// their width. The row is laid in the two mip levels whose texels are nearest to that width.
/// </summary>
sealed class ProbePlacer(TextureMap map, int set, Mipmaps mipmaps)
{
    readonly Matrix3x2 transform = map.Transform;
    readonly TextureWrap wrapU = map.WrapU, wrapV = map.WrapV;
    readonly TextureFilter filter = map.Filter;
    readonly bool isPixelated = map.IsPixelated;

    /// <summary>Is the same for maps whose probes are the same, as a material's mostly are. It is never 0.</summary>
    public ulong Layout { get; } = 1 | default(Fingerprint).And(mipmaps.Width).And(mipmaps.Height).And(set)
        .AndFloats(map.Transform).And(map.WrapU).And(map.WrapV).And(map.Filter).And(map.IsPixelated).Value;

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    public void Place(SurfaceBatch batch)
    {
        var list = new ProbeList(batch);
        list.Owner = Layout;
        list.End = ProbeList.Further;

        // The rows are found first, so that their long chains of roots and divisions overlap.
        Span<Row> rows = stackalloc Row[SurfaceBatch.Stride / Count];
        for (int i = 0; i < batch.Count; i += Count)
            Locate(batch, i, ref rows[i / Count]);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var isLive = Ints.Indices < batch.Count - i;
            ref readonly var row = ref rows[i / Count];
            var points = Ints.Indices + i;
            var fine = row.Detail.ToInts();
            var coarseShare = row.Detail - row.Detail.Floor();
            list.Store(i, ProbeAt(row, 0, fine));
            for (float step = 1; (isLive & row.Count > step).Bits() != 0; step++)
                list.Append(ProbeAt(row, step, fine), points, Of(1 / (step + 1)), isLive & row.Count > step);

            var blends = isLive & coarseShare > 0;
            for (float step = 0; (blends & row.Count > step).Bits() != 0; step++)
            {
                var share = coarseShare / MulAdd(coarseShare, step + 1, (1 - coarseShare) * row.Count);
                list.Append(ProbeAt(row, step, fine + 1), points, share, blends & row.Count > step);
            }
        }

        list.Finish(batch.Count);
    }

    /// <summary>Brings any number at all into the range from 0 to 1.</summary>
    [MethodImpl(Inline)]
    static Floats Fold(Floats u, TextureWrap wrap) => (wrap switch
    {
        TextureWrap.Repeat => u - u.Floor(),
        TextureWrap.Mirror => (u - (u * 0.5f).Round() * 2).Abs(),
        _ => u,
    }).Clamped(0, 1);

    /// <summary>Where a coordinate lies among the centres of a level's texels, the first of which is at 0.</summary>
    [MethodImpl(Inline)]
    static Floats Position(Floats u, Floats side, TextureWrap wrap, Ints takesNearest)
    {
        u = Fold(u, wrap);
        var position = MulAdd(u, side, -0.5f);
        if (wrap != TextureWrap.Repeat)
            position = position.AtLeast(0).AtMost(side - 1);
        return takesNearest.Select((u * side).Floor().AtMost(side - 1), position);
    }

    /// <summary>2 to the power of minus a level, written straight into a float's exponent.</summary>
    [MethodImpl(Inline)]
    static Floats ScaleOf(Ints level) => Vector.AsVectorSingle(Of(127) - level << 23);

    /// <summary>The column or the row of pages that a texel is in.</summary>
    [MethodImpl(Inline)]
    static Floats PageOf(Floats texel) => MulAdd(texel, 1f / Mipmaps.PageStep, 0.5f / Mipmaps.PageStep).Floor();

    [MethodImpl(Inline)]
    static Floats WithinPage(Floats texel) => MulAdd(PageOf(texel), -Mipmaps.PageStep, texel);

    [MethodImpl(Kernel), SkipLocalsInit]
    void Locate(SurfaceBatch batch, int i, ref Row row)
    {
        // Lanes beyond the batch copy the first, lest they have pages made for nothing.
        var lanes = Ints.Indices & Ints.Indices < batch.Count - i;
        var (u, v) = Transformed(batch, Channel.TexCoords + 2 * set, 1, i, lanes);
        row = new Row { U = u + transform.M31, V = v + transform.M32, Count = Floats.One };
        if (filter == TextureFilter.Nearest)
            row.TakesNearest = Ints.AllBitsSet;
        if (filter != TextureFilter.Trilinear && !isPixelated)
            return;

        var (uAcross, vAcross) = Transformed(batch, Channel.TexSlopes + 4 * set, 2, i, lanes);
        var (uDown, vDown) = Transformed(batch, Channel.TexSlopes + 4 * set + 1, 2, i, lanes);
        float width = mipmaps.Width;
        float height = mipmaps.Height;
        var footprint = new Footprint(uAcross * width, uDown * width, vAcross * height, vDown * height);
        if (isPixelated)
            row.TakesNearest |= ~(footprint.Length > 1);
        if (filter != TextureFilter.Trilinear)
            return;

        row.Detail = footprint.Detail.Clamped(0, mipmaps.LastLevel);
        row.Count = footprint.Probes;
        if ((row.Count > 1).Bits() == 0)
            return;
        var (stepU, stepV) = footprint.Step;
        row.StepU = stepU * (1 / width);
        row.StepV = stepV * (1 / height);
        row.U = MulAdd(row.StepU, MulAdd(row.Count, -0.5f, 0.5f), row.U);
        row.V = MulAdd(row.StepV, MulAdd(row.Count, -0.5f, 0.5f), row.V);
    }

    /// <summary>Two channels so far apart, as a vector under the map's transform.</summary>
    [MethodImpl(Inline)]
    (Floats U, Floats V) Transformed(SurfaceBatch batch, Channel first, int apart, int i, Ints lanes)
    {
        var s = batch[first].Load(i).Pick(lanes);
        var t = batch[first + apart].Load(i).Pick(lanes);
        return (MulAdd(s, transform.M11, t * transform.M21), MulAdd(s, transform.M12, t * transform.M22));
    }

    /// <summary>The probe so many steps along a row, in a level.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    Probe ProbeAt(in Row row, float step, Ints level)
    {
        var width = (ScaleOf(level) * mipmaps.Width).Floor().AtLeast(1);
        var height = (ScaleOf(level) * mipmaps.Height).Floor().AtLeast(1);
        var x = Position(MulAdd(row.StepU, step, row.U), width, wrapU, row.TakesNearest);
        var y = Position(MulAdd(row.StepV, step, row.V), height, wrapV, row.TakesNearest);

        // Before the first texel comes the last.
        var left = x.Floor() + (x < 0).Keep(width);
        var top = y.Floor() + (y < 0).Keep(height);
        var inLevel = MulAdd(PageOf(top), PageOf(width - 1) + 1, PageOf(left));
        var index = MulAdd(WithinPage(top), Mipmaps.PageSide, WithinPage(left));
        var page = Shuffles.LookUp(mipmaps.FirstPages, level) + inLevel.ToInts();
        return new(page, index.ToInts(), x - x.Floor(), y - y.Floor());
    }

    /// <summary>Where a point's probes lie in the texture: the first, and the step to the next.</summary>
    struct Row
    {
        public Floats U, V, StepU, StepV, Count;

        /// <summary>The level of detail: the mip level, with a fraction, whose texels are as wide as a probe.</summary>
        public Floats Detail;

        public Ints TakesNearest;
    }
}
