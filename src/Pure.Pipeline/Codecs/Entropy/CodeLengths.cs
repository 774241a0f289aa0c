namespace Pure.Pipeline.Internal.Codecs.Entropy;

/// <summary>
/// The lengths of a code's words as deflate and WebP state them: with runs of zeros shortened, and in a small code of
/// their own, whose lengths come first (RFC 1951, 3.2.7).
/// </summary>
static class CodeLengths
{
    const int Symbols = 19, LongestWord = 7, FewZeros = 17, ManyZeros = 18;

    /// <summary>Writes the lengths of the small code, in the format's order, and returns its words.</summary>
    public static Codeword[] WriteOwnCode(ref BitWriter bits, ReadOnlySpan<byte> lengths, ReadOnlySpan<byte> order)
    {
        Span<int> counts = stackalloc int[Symbols];
        while (!lengths.IsEmpty)
            counts[Take(ref lengths).Symbol]++;
        byte[] own = Huffman.Lengths(counts, LongestWord);
        bits.Write(Symbols - 4, 4);
        foreach (byte symbol in order)
            bits.Write(own[symbol], 3);
        return Huffman.ReversedWords(own);
    }

    public static void Write(ref BitWriter bits, ReadOnlySpan<byte> lengths, Codeword[] ownCode)
    {
        while (!lengths.IsEmpty)
        {
            var (symbol, extra) = Take(ref lengths);
            bits.Write(ownCode[symbol], extra);
        }
    }

    static (int Symbol, Codeword Extra) Take(ref ReadOnlySpan<byte> lengths)
    {
        int zeros = Math.Min(138, lengths.Length - lengths.TrimStart((byte)0).Length);
        int first = lengths[0];
        lengths = lengths[(zeros >= 3 ? zeros : 1)..];
        return zeros switch
        {
            >= 11 => (ManyZeros, new((ushort)(zeros - 11), 7)),
            >= 3 => (FewZeros, new((ushort)(zeros - 3), 3)),
            _ => (first, default),
        };
    }
}
