namespace Pure.Pipeline.Internal.Meshes;

/// <summary>How far along Hilbert's curve through a cube each of its cells lies, by Skilling's method (2004).</summary>
static class HilbertCurve
{
    public const int BitsPerAxis = 10, Cells = 1 << BitsPerAxis;

    const int VectorsAtOnce = 16;

    /// <summary>Replaces cells, with x in their lowest bits, by their distances. −1 stays as it is.</summary>
    /// <remarks>Each step depends on the last, so several vectors take it together.</remarks>
    [MethodImpl(Kernel)]
    public static void Encode(Span<int> cells)
    {
        Span<Ints> xs = stackalloc Ints[VectorsAtOnce], ys = stackalloc Ints[VectorsAtOnce];
        Span<Ints> zs = stackalloc Ints[VectorsAtOnce];
        var all = Lanes.Of(Cells - 1);
        for (; !cells.IsEmpty; cells = cells[Math.Min(cells.Length, VectorsAtOnce * Lanes.Count)..])
        {
            int vectors = Math.Min(VectorsAtOnce, Lanes.RoundUp(cells.Length) / Lanes.Count);
            for (int i = 0; i < vectors; i++)
            {
                var cell = ByteLanes.LoadUpTo(cells[(i * Lanes.Count)..]);
                xs[i] = cell & all;
                ys[i] = cell >> BitsPerAxis & all;
                zs[i] = cell >> 2 * BitsPerAxis & all;
            }

            for (int bit = Cells / 2; bit > 1; bit /= 2)
            {
                for (int i = 0; i < VectorsAtOnce; i++)
                {
                    var x = xs[i] ^ (xs[i] & Lanes.Of(bit)) > 0 & Lanes.Of(bit - 1);
                    (x, ys[i]) = Turn(x, ys[i], bit);
                    (xs[i], zs[i]) = Turn(x, zs[i], bit);
                }
            }

            for (int i = 0; i < vectors; i++)
            {
                var own = cells[(i * Lanes.Count)..];
                var code = FromGray(Spread(xs[i]) << 2 | Spread(ys[i]) << 1 | Spread(zs[i]));
                (code | ByteLanes.LoadUpTo(own) < 0).StoreUpTo(own);
            }
        }
    }

    [MethodImpl(Inline)]
    static Ints FromGray(Ints code)
    {
        code ^= code >> 1;
        code ^= code >> 2;
        code ^= code >> 4;
        code ^= code >> 8;
        return code ^ code >> 16;
    }

    /// <summary>Mirrors the lower bits of x where another axis has a bit, and elsewhere swaps them with its.</summary>
    [MethodImpl(Inline)]
    static (Ints X, Ints Other) Turn(Ints x, Ints other, int bit)
    {
        var mirrors = (other & Lanes.Of(bit)) > 0;
        var lower = Lanes.Of(bit - 1);
        var swapped = (x ^ other) & lower & ~mirrors;
        return (x ^ swapped ^ mirrors & lower, other ^ swapped);
    }

    /// <summary>Puts two zeros between the bits of a cell's number.</summary>
    [MethodImpl(Inline)]
    static Ints Spread(Ints bits)
    {
        bits = (bits | bits << 16) & Lanes.Of(0x030000FF);
        bits = (bits | bits << 8) & Lanes.Of(0x0300F00F);
        bits = (bits | bits << 4) & Lanes.Of(0x030C30C3);
        return (bits | bits << 2) & Lanes.Of(0x09249249);
    }
}
