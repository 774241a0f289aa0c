using System.Numerics;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>A component in a scan, with its codes and its last DC coefficient.</summary>
sealed record ScanPart(JpegComponent Component, JpegCode? Dc, JpegCode? Ac)
{
    public int LastDc { get; set; }
}

/// <summary>
/// Which bits of which coefficients a scan holds. A baseline scan has all. A progressive one has those from
/// <paramref name="First"/> to <paramref name="Last"/> in zigzag order, less their lowest <paramref name="Shift"/>
/// bits, or else refines them by one more bit (T.81, G.1.1).
/// </summary>
readonly record struct ScanBand(int First, int Last, int Shift, bool IsRefinement);

/// <summary>One pass over the blocks of some components, which is decoded a row of MCUs at a time.</summary>
/// <param name="parts">The components.</param>
/// <param name="band">What it says of each block.</param>
/// <param name="data">The bytes of all scans.</param>
/// <param name="bounds">Where in those each of its restart intervals starts, and where the last ends.</param>
/// <param name="interval">The MCUs from one restart to the next.</param>
sealed class JpegScan(ScanPart[] parts, ScanBand band, byte[] data, List<int> bounds, int interval)
{
    const int SixteenZeros = 15;

    JpegBits position;
    int restarts, untilRestart, end;

    /// <summary>How many more blocks have no new coefficient in the band.</summary>
    int emptyBlocks;

    [MethodImpl(Kernel)]
    public void ReadRow(int mcuRow, int mcusAcross)
    {
        if (parts is [var only])
        {
            // Alone in a scan, a component has one block in each MCU, and none beyond its edges.
            var component = only.Component;
            int rows = Math.Min(component.Down, Blocks(component.Height) - mcuRow * component.Down);
            for (int row = 0; row < rows; row++)
            {
                for (int column = 0, columns = Blocks(component.Width); column < columns; column++)
                {
                    StartMcu();
                    ReadBlock(only, row * component.Columns + column);
                    if (emptyBlocks > 0)
                        column += SkipEmpty(component.Nonzero.AsSpan(row * component.Columns, columns)[(column + 1)..]);
                }
            }

            return;
        }

        for (int mcu = 0; mcu < mcusAcross; mcu++)
        {
            StartMcu();
            foreach (var part in parts)
            {
                for (int row = 0; row < part.Component.Down; row++)
                {
                    for (int column = 0, across = part.Component.Across; column < across; column++)
                        ReadBlock(part, row * part.Component.Columns + mcu * across + column);
                }
            }
        }
    }

    static int Blocks(int samples) => (samples + Dct.Side - 1) / Dct.Side;

    /// <summary>A bit for each position from one on, up to the last of a block.</summary>
    [MethodImpl(Inline)] static ulong From(int position) => ulong.MaxValue << position;

    static InvalidDataException Overrun() => ImageFault.Damaged("a block has too many coefficients");

    [MethodImpl(Inline)]
    void StartMcu()
    {
        if (untilRestart == 0)
            Restart();
        untilRestart--;
    }

    /// <summary>Passes over those of the next blocks that have no bits in this scan, and counts them.</summary>
    [MethodImpl(Inline)]
    int SkipEmpty(ReadOnlySpan<ulong> nonzero)
    {
        int most = band.First == 0 ? 0 : Math.Min(nonzero.Length, Math.Min(emptyBlocks, untilRestart));
        int count = band.IsRefinement ? 0 : most;
        while (count < most && nonzero[count] == 0)
            count++;
        emptyBlocks -= count;
        untilRestart -= count;
        return count;
    }

    void Restart()
    {
        if (restarts + 1 == bounds.Count)
            throw ImageFault.CutOff();
        position = new(data, bounds[restarts]);
        restarts++;
        end = bounds[restarts];
        untilRestart = interval;
        emptyBlocks = 0;
        foreach (var part in parts)
            part.LastDc = 0;
    }

    [MethodImpl(Inline)]
    void ReadBlock(ScanPart part, int index)
    {
        var block = part.Component.Coefficients.AsSpan(index * Dct.Size, Dct.Size);
        if (band.First == 0 && band.IsRefinement)
        {
            block[0] |= (short)(position.Read(1) << band.Shift);
        }
        else if (band.First == 0)
        {
            position.Read(part.Dc!, out int difference);
            part.LastDc += difference;
            block[0] = (short)(part.LastDc << band.Shift);
        }

        ref ulong nonzero = ref part.Component.Nonzero[index];
        if (emptyBlocks > 0 && (!band.IsRefinement || nonzero == 0))
            emptyBlocks--;
        else if (band.Last > 0 && band.IsRefinement)
            RefineAc(part.Ac!, block, ref nonzero);
        else if (band.Last > 0)
            nonzero |= ReadAc(part.Ac!, block);
        if (position.Position > end)
            throw ImageFault.CutOff();
    }

    /// <summary>Reads coefficients for the first time (F.2.2.2 and G.1.2.2), and returns a bit for each.</summary>
    [MethodImpl(Kernel)]
    ulong ReadAc(JpegCode code, Span<short> block)
    {
        var bits = position;
        ulong found = 0;
        for (int at = Math.Max(1, band.First), last = band.Last, shift = band.Shift; at <= last; at++)
        {
            var symbol = bits.Read(code, out int coefficient);
            at += symbol.Zeros;
            if (symbol.Size != 0)
            {
                if (at > last)
                    throw Overrun();
                block[Zigzag.Indices[at]] = (short)(coefficient << shift);
                found |= 1UL << at;
            }
            else if (symbol.Zeros != SixteenZeros)
            {
                emptyBlocks = symbol.Zeros == 0 ? 0 : (1 << symbol.Zeros) + bits.Read(symbol.Zeros) - 1;
                break;
            }
        }

        position.CatchUp(bits);
        return found;
    }

    /// <summary>
    /// Reads one more bit of each coefficient (G.1.2.3). Those that were zero are coded in runs as before. Each of the
    /// others gets its bit as a run passes over it.
    /// </summary>
    [MethodImpl(Kernel)]
    void RefineAc(JpegCode code, Span<short> block, ref ulong nonzero)
    {
        var bits = position;
        int shift = band.Shift;
        ulong inBand = From(band.First) & ulong.MaxValue >> 63 - band.Last;
        ulong known = nonzero & inBand, ahead = known, corrections = 0;
        ulong zeros = ~nonzero & inBand;
        while (emptyBlocks == 0 && (ahead | zeros) != 0)
        {
            var symbol = bits.Read(code, out int sign);
            if (symbol.Size == 0 && symbol.Zeros != SixteenZeros)
            {
                emptyBlocks = (1 << symbol.Zeros) + bits.Read(symbol.Zeros);
                break;
            }

            zeros = BitSets.WithoutLowest(zeros, symbol.Zeros);
            if (zeros == 0)
                throw Overrun();
            int at = BitOperations.TrailingZeroCount(zeros);
            corrections = bits.AppendTo(corrections, BitOperations.PopCount(ahead & ~From(at)));
            ahead &= From(at);
            zeros = BitSets.WithoutLowest(zeros);
            block[Zigzag.Indices[at]] = (short)(sign << shift);
            nonzero |= (ulong)(sign & 1) << at;
        }

        emptyBlocks -= emptyBlocks > 0 ? 1 : 0;
        Correct(block, known, bits.AppendTo(corrections, BitOperations.PopCount(ahead)), shift);
        position.CatchUp(bits);
    }

    /// <summary>Adds a bit to the magnitude of each of some coefficients. The lowest bit is the last one's.</summary>
    [MethodImpl(Inline)]
    static void Correct(Span<short> block, ulong positions, ulong bits, int shift)
    {
        for (bits <<= 64 - BitOperations.PopCount(positions); bits != 0; bits <<= 1)
        {
            ref short coefficient = ref block[Zigzag.Indices[BitOperations.TrailingZeroCount(positions)]];
            int sign = coefficient >> 15 | 1;
            coefficient += (short)((int)(bits >> 63) * sign << shift);
            positions = BitSets.WithoutLowest(positions);
        }
    }
}
