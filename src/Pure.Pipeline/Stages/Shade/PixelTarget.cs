using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Formats.ThreeMf;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Encodes each colour as its pixel at once, which is right where a pixel is just one opaque sample.</summary>
sealed class PixelTarget(Arena arena) : IColorTarget
{
    /// <summary>Pixels are put in place this far behind their encoding, so that the two overlap.</summary>
    const int Lag = 2 * Most;

    readonly Scratch<int> pixels = arena.Take<int>(TileGrid.Side * TileGrid.Side);
    readonly Scratch<int> encoded = arena.Take<int>(SurfaceBatch.Stride);

    // The tile that the pixels will be copied to. It is new memory, so it is sent for bit by bit in the meantime.
    Rgba[] tile = [];
    int sentFor;

    /// <summary>The pixels of the tile that was last resolved, over a plain background.</summary>
    public Rgba[] Paint(SurfaceShader surfaces, Rgba background)
    {
        (tile, sentFor) = (TileMapping.NewTile<Rgba>(), 0);
        var words = pixels.Span(0, tile.Length);
        words.Fill(Unsafe.BitCast<Rgba, int>(background));
        surfaces.ShadeSolids(this);
        MemoryMarshal.Cast<int, Rgba>(words).CopyTo(tile);
        return tile;
    }

    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha)
    {
        var (to, words, points, count, done) = (pixels, encoded, batch.Points, batch.Count, 0);
        var cold = tile.AsSpan(Math.Min(sentFor, tile.Length));
        for (int i = 0; i < count; i += Count)
        {
            var point = new TilePoints(points.Load(i));
            points.Store(i, point.Row * TileGrid.Side + point.Column);
            words.Store(i, PixelFilter.Encode(batch.Result[i], Of(byte.MaxValue)));
            if (2 * i < cold.Length)
                cold.Prefetch(2 * i);
            if (i < Lag)
                continue;
            Scatter(words.From(done), points.From(done), to);
            done += Count;
        }

        for (; done + Count <= count; done += Count)
            Scatter(words.From(done), points.From(done), to);
        for (; done < count; done++)
            to[points[done]] = words[done];
        sentFor += 2 * count;
    }

    /// <summary>Puts a vector's worth of words in their places.</summary>
    [MethodImpl(Inline)]
    static void Scatter(Scratch<int> words, Scratch<int> places, Scratch<int> to)
    {
        if (places.Load(0) == Ints.Indices + places[0])
        {
            to.Store(places[0], words.Load(0));
            return;
        }

        for (int lane = 0; lane < Ints.Count; lane++)
            to[places[lane]] = words[lane];
    }
}
