using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Png;

/// <summary>
/// Compresses filtered rows as one block of deflate with a Huffman code of its own (RFC 1951). The only match that it
/// looks for is a repeat of the last four bytes. On renderings that does as well as zlib's search, in far less time.
/// </summary>
/// <param name="words">The rows, a stride apart.</param>
/// <param name="stride">The words from one row to the next.</param>
/// <param name="rowBytes">The length of a row, which need not end on a whole word.</param>
/// <param name="filter">The byte that goes before each row.</param>
sealed class DeflateBlock(ReadOnlyMemory<uint> words, int stride, int rowBytes, byte filter)
{
    const int Word = sizeof(uint), EndOfBlock = 256, Symbols = 286, ShortestMatch = 3, LongestMatch = 258;

    readonly GrowableArray<LiteralRun> runs = new();
    Adler32 checksum;

    public Adler32 Checksum => checksum;

    /// <summary>Writes the block, and then an empty one that ends on a whole byte, and returns their length.</summary>
    public int Write(Span<byte> room)
    {
        const int NotLastWithOwnCodes = 0b100, NotLastAndStored = 0b000, LongestWord = 15;
        ReadOnlySpan<byte> order = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

        // A code needs two words. The second of the distances' is that of a distance of four.
        ReadOnlySpan<byte> distances = [1, 0, 0, 1];
        byte[] lengths = Huffman.Lengths(CountSymbols(), LongestWord);
        byte[] allLengths = [.. lengths, .. distances];
        var bits = new BitWriter(room);
        bits.Write(NotLastWithOwnCodes, 3);
        bits.Write(Symbols - 257, 5);
        bits.Write(distances.Length - 1, 5);
        CodeLengths.Write(ref bits, allLengths, CodeLengths.WriteOwnCode(ref bits, allLengths, order));

        bits = WriteSymbols(bits, Huffman.ReversedWords(lengths));
        bits.Write(NotLastAndStored, 3);
        int length = bits.Written.Length;
        ReadOnlySpan<byte> noBytes = [0, 0, 0xFF, 0xFF];
        noBytes.CopyTo(room[length..]);
        return length + noBytes.Length;
    }

    /// <summary>The first match of a run of so many bytes, and its symbol and extra bits (3.2.5).</summary>
    [MethodImpl(Inline)]
    static (int Length, int Symbol, Codeword Extra) Match(int bytes)
    {
        if (bytes == LongestMatch || bytes >= LongestMatch + ShortestMatch)
            return (LongestMatch, Symbols - 1, default);
        int value = (bytes > LongestMatch ? bytes - ShortestMatch : bytes) - ShortestMatch;
        int extraBits = Math.Max(0, BitOperations.Log2((uint)value) - 2);
        int symbol = EndOfBlock + 1 + 4 * extraBits + (value >> extraBits);
        return (value + ShortestMatch, symbol, new((ushort)(value & (1 << extraBits) - 1), (byte)extraBits));
    }

    /// <summary>The bytes of a row after its last whole word.</summary>
    ReadOnlySpan<byte> Tail(int rowStart) =>
        MemoryMarshal.AsBytes(words.Span[rowStart..])[(rowBytes / Word * Word)..rowBytes];

    /// <summary>Also finds the runs, and sums the bytes.</summary>
    [MethodImpl(Kernel)]
    int[] CountSymbols()
    {
        // With a table for each byte of a word, a count seldom has to wait for the last to be stored.
        Span<int> counts = stackalloc int[Word * Symbols];
        var all = words.Span;
        for (int start = 0; start < all.Length; start += stride)
        {
            int first = runs.Count;
            LiteralRun.Find(all, start, start + rowBytes / Word, runs);
            counts[filter]++;
            checksum.Add([filter]);
            foreach (var run in runs.Span[first..])
            {
                var literals = all.Slice(run.Start, run.Literals);
                foreach (uint word in literals)
                {
                    counts[(byte)word]++;
                    counts[Symbols + (byte)(word >> 8)]++;
                    counts[2 * Symbols + (byte)(word >> 16)]++;
                    counts[3 * Symbols + (byte)(word >> 24)]++;
                }

                for (int left = Word * run.Repeats; left > 0; left -= Match(left).Length)
                    counts[Match(left).Symbol]++;
                int zeros = literals[^1] == 0 ? run.Repeats : 0;
                checksum.Add(MemoryMarshal.AsBytes(all.Slice(run.Start, run.Literals + run.Repeats - zeros)));
                checksum.AddZeros(Word * zeros);
            }

            checksum.Add(Tail(start));
            foreach (byte value in Tail(start))
                counts[value]++;
        }

        counts[EndOfBlock]++;
        for (int i = Symbols; i < counts.Length; i++)
            counts[i % Symbols] += counts[i];
        return counts[..Symbols].ToArray();
    }

    [MethodImpl(Kernel)]
    BitWriter WriteSymbols(BitWriter start, Codeword[] code)
    {
        var bits = start;
        var distanceOfFour = new Codeword(1, 1);
        var all = words.Span;
        for (int row = 0, next = 0; row < all.Length; row += stride)
        {
            bits.Write(code[filter]);
            for (; next < runs.Count && runs[next].Start < row + stride; next++)
            {
                foreach (uint word in all.Slice(runs[next].Start, runs[next].Literals))
                {
                    bits.Write(code[(byte)word], code[(byte)(word >> 8)]);
                    bits.Write(code[(byte)(word >> 16)], code[word >> 24]);
                }

                for (int left = Word * runs[next].Repeats; left > 0;)
                {
                    var match = Match(left);
                    bits.Write(code[match.Symbol], match.Extra);
                    bits.Write(distanceOfFour);
                    left -= match.Length;
                }
            }

            foreach (byte value in Tail(row))
                bits.Write(code[value]);
        }

        bits.Write(code[EndOfBlock]);
        return bits;
    }
}
