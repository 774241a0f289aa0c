using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Textures;

/// <summary>For each lane, a square of four texels in a page, and a point within the square.</summary>
[method: MethodImpl(Inline)]
readonly struct Probe(Ints page, Ints index, Floats across, Floats down)
{
    public readonly Ints Page = page, Index = index;
    public readonly Floats Across = across, Down = down;

    [MethodImpl(Inline)]
    public Probe Pick(Ints lanes) => new(Page.Pick(lanes), Index.Pick(lanes), Across.Pick(lanes), Down.Pick(lanes));
}

/// <summary>
/// Where a batch's points read a texture. Each point has a first probe, at its own index. Its further ones, if any, are
/// packed side by side with those of other points, so that a point with sixteen does not hold up seven with one.
/// </summary>
[method: MethodImpl(Inline)]
readonly struct ProbeList(SurfaceBatch batch)
{
    /// <summary>The index of the first of the further probes.</summary>
    public const int Further = SurfaceBatch.Stride;

    /// <summary>So many probes are read at a time.</summary>
    public const int AtOnce = 256;

    const int Columns = 7, Length = (Channel.ToEye - Channel.TexProbes) / Columns * SurfaceBatch.Stride;

    readonly Scratch<int> memory = batch[Channel.TexProbes].As<int>();
    readonly Scratch<float> inHand = batch[Channel.TexFetches];

    public Scratch<int> Pages { [MethodImpl(Inline)] get => memory; }

    public Scratch<int> Indices { [MethodImpl(Inline)] get => memory.From(Length); }

    /// <summary>The point that each further probe belongs to.</summary>
    public Scratch<int> Points { [MethodImpl(Inline)] get => memory.From(4 * Length); }

    /// <summary>What share each further probe has of the mean of its point's probes up to itself.</summary>
    public Scratch<float> Shares { [MethodImpl(Inline)] get => memory.From(5 * Length).As<float>(); }

    /// <summary>Some of the probes, with one in each page that any is in. The others mostly lie between them.</summary>
    public Scratch<int> Landmarks { [MethodImpl(Inline)] get => memory.From(6 * Length); }

    /// <summary>The texels of the probes in hand.</summary>
    public Scratch<Texels> Squares { [MethodImpl(Inline)] get => inHand.As<Texels>(AtOnce / Lanes.Count); }

    /// <summary>What those probes found.</summary>
    public ScratchVectors Found { [MethodImpl(Inline)] get => new(inHand.From(4 * AtOnce), AtOnce); }

    // First probes need no point, which leaves room for the next three.

    public ref int LandmarkCount => ref Points[1];

    /// <summary>The index after the last probe.</summary>
    public ref int End => ref Points[0];

    /// <summary>Tells what the list was made for, or is 0.</summary>
    public ref ulong Owner => ref Points.From(2).As<ulong>()[0];

    public Probe this[int index]
    {
        [MethodImpl(Inline)]
        get => new(
            Pages.Load(index), Indices.Load(index), Acrosses.As<float>().Load(index), Downs.As<float>().Load(index));
    }

    Scratch<int> Acrosses { [MethodImpl(Inline)] get => memory.From(2 * Length); }

    Scratch<int> Downs { [MethodImpl(Inline)] get => memory.From(3 * Length); }

    /// <summary>Must be called when a batch has new points, before any texture is read at them.</summary>
    public static void Forget(SurfaceBatch batch) => new ProbeList(batch).Owner = 0;

    [MethodImpl(Inline)]
    public void Store(int index, in Probe probe)
    {
        Pages.Store(index, probe.Page);
        Indices.Store(index, probe.Index);
        Acrosses.Store(index, Vector.AsVectorInt32(probe.Across));
        Downs.Store(index, Vector.AsVectorInt32(probe.Down));
    }

    /// <summary>Completes the list for so many points.</summary>
    public void Finish(int points)
    {
        // The last vector is filled up with a probe that is safe to read.
        Store(End, this[0].Pick(Ints.Zero));
        LandmarkCount = AddLandmarks(AddLandmarks(0, 0, points), Further, End);
    }

    /// <summary>Adds the lanes where a mask holds as further probes of some points.</summary>
    [MethodImpl(Kernel)]
    public void Append(in Probe probe, Ints points, Floats shares, Ints mask)
    {
        int end = End;

        // The lanes' own numbers are packed first, and say how to pack the rest.
        End = Points.Append(end, Ints.Indices, mask);
        var lanes = Points.Load(end);
        Store(end, probe.Pick(lanes));
        Points.Store(end, points.Pick(lanes));
        Shares.Store(end, shares.Pick(lanes));
    }

    [MethodImpl(Kernel)]
    int AddLandmarks(int count, int first, int end)
    {
        var laneBefore = (Ints.Indices + -1).AtLeast(0);
        for (int i = first; i < end; i += Lanes.Count)
        {
            var pages = Pages.Load(i);
            count = Landmarks.Append(count, Ints.Indices + i, Ints.Indices < 1 | ~pages.Is(pages.Pick(laneBefore)));
        }

        return count;
    }
}
