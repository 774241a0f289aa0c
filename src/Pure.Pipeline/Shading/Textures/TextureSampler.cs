using Pure.Pipeline.Internal.Scenes.Textures;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Textures;

/// <summary>
/// Reads a texture at a batch's points into <see cref="Channel.Texel"/>. A pixel covers an area of the texture, and
/// must show the mean of it or the picture sparkles. So probes are placed over that area in the mipmaps, each probe
/// blends its four nearest texels, and each point takes the mean of its probes.
/// </summary>
sealed class TextureSampler
{
    readonly Texture texture;
    readonly Mipmaps colors;
    readonly ProbePlacer placer;
    readonly CancellationToken cancellation;

    public TextureSampler(TextureMap map, bool isColor, Execution execution)
    {
        Set = map.TexCoordSet is 1 or 2 ? map.TexCoordSet : 0;
        texture = map.Texture;
        colors = texture.Mipmaps(isColor ? TexelKind.Color : TexelKind.Numbers);
        placer = new(map, Set, colors);
        cancellation = execution.Cancellation;
    }

    /// <summary>Which set of texture coordinates it reads: 0, 1 or 2.</summary>
    public int Set { get; }

    public void Sample(SurfaceBatch batch)
    {
        if (new ProbeList(batch).Owner != placer.Layout)
            placer.Place(batch);
        Read(batch, colors, batch.Triple(Channel.Texel));

        // Alpha has mipmaps of its own. Until the colours' pages have met any, they would give 1.
        if (colors.HasMetAlpha)
            Read(batch, texture.Mipmaps(TexelKind.Alpha), batch.Triple(Channel.Texel + 3));
        else
            batch.Fill(Channel.Texel + 3, 1);
    }

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    static Vectors Probe(in ProbeList list, int index, Mipmaps mipmaps)
    {
        var square = Texels.Gather(mipmaps.Pages, list.Pages.From(index), list.Indices.From(index), Mipmaps.PageSide);
        var probe = list[index];
        return mipmaps.Kind != TexelKind.Color ? Bilinear.OfNumbers(square, probe.Across, probe.Down)
            : square.IsFlat ? Bilinear.OfOneColor(square.UpperLeft)
            : Bilinear.OfColors(square, probe.Across, probe.Down);
    }

    /// <summary>Moves the means of some points towards what their further probes found.</summary>
    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    static void Accumulate(in ProbeList list, int index, in Vectors found, ScratchVectors means)
    {
        var points = list.Points.From(index);
        var shares = list.Shares.From(index);
        int count = Math.Min(Count, list.End - index);
        if (count == Count && points.Load(0) == Ints.Indices + points[0])
        {
            means.Store(points[0], means[points[0]].Lerp(found, shares.Load(0)));
            return;
        }

        ReadOnlySpan<Floats> values = [found.X, found.Y, found.Z];
        for (int lane = 0; lane < count; lane++)
        {
            int point = points[lane];
            float share = shares[lane];
            Lerp(ref means.Component(point, 0), values[0].At(lane), share);
            Lerp(ref means.Component(point, 1), values[1].At(lane), share);
            Lerp(ref means.Component(point, 2), values[2].At(lane), share);
        }
    }

    /// <summary>Gives the same bits as a lane would.</summary>
    [MethodImpl(Inline)]
    static void Lerp(ref float mean, float value, float share) =>
        mean = MathF.FusedMultiplyAdd(value - mean, share, mean);

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    void Read(SurfaceBatch batch, Mipmaps mipmaps, ScratchVectors means)
    {
        var list = new ProbeList(batch);
        Prefetch(list, mipmaps);
        for (int i = 0; i < batch.Count; i += Count)
            means.Store(i, Probe(list, i, mipmaps));
        for (int i = ProbeList.Further; i < list.End; i += Count)
            Accumulate(list, i, Probe(list, i, mipmaps), means);
    }

    /// <summary>Makes the pages that the probes need, and starts to load their texels.</summary>
    [MethodImpl(Kernel)]
    void Prefetch(ProbeList list, Mipmaps mipmaps)
    {
        foreach (int probe in list.Landmarks.Span(0, list.LandmarkCount))
        {
            ReadOnlySpan<int> page = mipmaps.Page(list.Pages[probe], cancellation);
            page.Prefetch(list.Indices[probe]);
            page.Prefetch(list.Indices[probe] + Mipmaps.PageSide);
        }
    }
}
