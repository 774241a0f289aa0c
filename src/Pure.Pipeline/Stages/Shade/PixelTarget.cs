using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Stages.Interpolation;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Encodes each colour as its pixel at once, which is right where a pixel is just one opaque sample.</summary>
sealed class PixelTarget(Arena arena) : IColorTarget
{
    /// <summary>Pixels are put in place this far behind their encoding, so that the two overlap.</summary>
    const int Lag = 2 * Most;

    readonly Scratch<int> pixels = arena.Take<int>(TileGrid.Side * TileGrid.Side);
    readonly Scratch<int> encoded = arena.Take<int>(SurfaceBatch.Stride);

    // The rows that the pixels will be copied to. They are new memory, so they are prefetched in the meantime.
    ArraySegment<Rgba> rows;
    int prefetched;

    /// <summary>Paints the rows that were last resolved, over a plain background.</summary>
    public void Paint(SampleShader samples, Rgba background, ArraySegment<Rgba> into)
    {
        rows = into;
        prefetched = 0;
        var words = pixels.Span(0, into.Count);
        words.Fill(Unsafe.BitCast<Rgba, int>(background));
        samples.ShadeSolids(this);
        MemoryMarshal.Cast<int, Rgba>(words).CopyTo(into);
    }

    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha)
    {
        Scratch<int> to = pixels, words = encoded, indices = batch.Destinations;
        int count = batch.Count, done = 0;
        var cold = rows.AsSpan(Math.Min(prefetched, rows.Count));
        for (int i = 0; i < count; i += Count)
        {
            var point = new TilePoints(indices.Load(i));
            indices.Store(i, point.Row << BitOperations.Log2(TileGrid.Side) | point.Column);
            words.Store(i, PixelFilter.Encode(batch.Radiance[i], Of(byte.MaxValue)));
            if (2 * i < cold.Length)
                cold.Prefetch(2 * i);
            if (i < Lag)
                continue;
            Scatter(words.From(done), indices.From(done), to);
            done += Count;
        }

        for (; done + Count <= count; done += Count)
            Scatter(words.From(done), indices.From(done), to);
        for (; done < count; done++)
            to[indices[done]] = words[done];
        prefetched += 2 * count;
    }

    /// <summary>Puts a vector's worth of words at their indices.</summary>
    [MethodImpl(Inline)]
    static void Scatter(Scratch<int> words, Scratch<int> indices, Scratch<int> to)
    {
        if (indices.Load(0) == Ints.Indices + indices[0])
        {
            to.Store(indices[0], words.Load(0));
            return;
        }

        for (int lane = 0; lane < Ints.Count; lane++)
            to[indices[lane]] = words[lane];
    }
}
