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
    const int RecentBits = 6;

    readonly int[] recentPages = new int[1 << RecentBits];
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

    public bool ReadsAlpha { get; init; }

    public void Sample(SurfaceBatch batch)
    {
        if (new ProbeList(batch).Owner != placer.Layout)
            placer.Place(batch);
        Read(batch, colors, batch.Triple(Channel.Texel));

        // Alpha has mipmaps of its own. Until the colours' pages have met any, they would give 1.
        if (ReadsAlpha && colors.HasMetAlpha)
            Read(batch, texture.Mipmaps(TexelKind.Alpha), batch.Triple(Channel.Texel + 3));
        else if (ReadsAlpha)
            batch.Fill(Channel.Texel + 3, 1);
    }

    /// <summary>A loop that does nothing but load waits for many cache misses at once.</summary>
    [MethodImpl(Kernel)]
    static void Fetch(ProbeList list, int first, int end, Mipmaps mipmaps)
    {
        var squares = list.Squares;
        ref nint pages = ref mipmaps.Pages.Addresses;
        for (int i = first, square = 0; i < end; i += Count, square++)
            squares[square] = Texels.Gather(ref pages, list.Pages.From(i), list.Indices.From(i), Mipmaps.PageSide);
    }

    /// <summary>Moves the means of some points towards what their further probes found.</summary>
    [MethodImpl(Kernel)]
    static void Accumulate(ProbeList list, int first, int end, ScratchVectors means)
    {
        var found = list.Found;
        var points = list.Points.From(first);
        var shares = list.Shares.From(first);
        for (int i = 0, count = end - first; i < count; i += Count)
        {
            if (i + Count <= count && points.Load(i) == Ints.Indices + points[i])
            {
                means.Store(points[i], means[points[i]].Lerp(found[i], shares.Load(i)));
                continue;
            }

            for (int probe = i, last = Math.Min(count, i + Count); probe < last; probe++)
            {
                var mean = means.From(points[probe]);
                var value = found.From(probe);
                float share = shares[probe];
                Lerp(ref mean.Component(0, 0), value.Component(0, 0), share);
                Lerp(ref mean.Component(0, 1), value.Component(0, 1), share);
                Lerp(ref mean.Component(0, 2), value.Component(0, 2), share);
            }
        }
    }

    /// <summary>Gives the same bits as a lane would.</summary>
    [MethodImpl(Inline)]
    static void Lerp(ref float mean, float value, float share) =>
        mean = MathF.FusedMultiplyAdd(value - mean, share, mean);

    static void Probe(ProbeList list, int first, int end, Mipmaps mipmaps, ScratchVectors found)
    {
        Fetch(list, first, end, mipmaps);
        if (mipmaps.Kind == TexelKind.Color)
            Bilinear.OfColors(list, first, end, found);
        else
            Bilinear.OfNumbers(list, first, end, found);
    }

    /// <summary>
    /// Makes the pages that the probes need. Those not read lately are prefetched whole, as memory gives a run of lines
    /// far faster than the same lines in the order of a picture.
    /// </summary>
    [MethodImpl(Kernel)]
    void Prepare(ProbeList list, Mipmaps mipmaps)
    {
        foreach (int probe in list.Landmarks.Span(0, list.LandmarkCount))
        {
            int index = list.Pages[probe];
            var page = mipmaps.Page(index, cancellation);
            ref int known = ref recentPages[(uint)index * 0x9E37_79B9 >> 32 - RecentBits];
            if (known == ~index)
                continue;
            known = ~index;
            page.Prefetch(0, page.Length);
        }
    }

    [MethodImpl(Kernel)]
    void Read(SurfaceBatch batch, Mipmaps mipmaps, ScratchVectors means)
    {
        const int AtOnce = ProbeList.AtOnce;
        var list = new ProbeList(batch);
        Prepare(list, mipmaps);
        for (int first = 0; first < batch.Count; first += AtOnce)
            Probe(list, first, Math.Min(batch.Count, first + AtOnce), mipmaps, means.From(first));
        for (int first = ProbeList.Further; first < list.End; first += AtOnce)
        {
            int end = Math.Min(list.End, first + AtOnce);
            Probe(list, first, end, mipmaps, list.Found);
            Accumulate(list, first, end, means);
        }
    }
}
