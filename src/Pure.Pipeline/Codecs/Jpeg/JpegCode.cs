using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>A symbol counts the zeros before a coefficient, and the bits of that (T.81, F.1.2).</summary>
/// <param name="packed">The four properties, a byte each from the lowest, so that they fit a register.</param>
readonly struct JpegSymbol(uint packed)
{
    [MethodImpl(Inline)]
    public JpegSymbol(int symbol, int wordLength)
        : this((uint)(wordLength + (symbol & 15) | wordLength << 8 | (symbol & 15) << 16 | symbol >> 4 << 24))
    {
    }

    /// <summary>The bits of the word and of the coefficient after it.</summary>
    public int Length => (byte)packed;

    public int WordLength => (byte)(packed >> 8);

    public int Size => (byte)(packed >> 16);

    public int Zeros => (int)(packed >> 24);
}

/// <summary>A Huffman code. A short word is found by one look-up, and a rare long one by a search.</summary>
sealed class JpegCode
{
    const int QuickBits = 10, Longest = Huffman.LongestWord;

    readonly QuickTable quick;
    readonly byte[] symbols;

    // For each length, the first word that is too high to have it, and what turns a word into its symbol's index.
    readonly int[] ends = new int[Longest + 1], offsets = new int[Longest + 1];

    /// <summary>The code with so many words of each length from 1 on, for the symbols in order (annex C).</summary>
    public JpegCode(ReadOnlySpan<byte> counts, ReadOnlySpan<byte> symbols)
    {
        this.symbols = symbols.ToArray();
        for (int length = 1, word = 0, index = 0; length <= Longest; length++, word *= 2)
        {
            offsets[length] = index - word;
            ends[length] = word + counts[length - 1];
            if (ends[length] > 1 << length)
                throw ImageFault.Damaged("a Huffman table has too many words");
            for (int spare = QuickBits - length; word < ends[length]; word++, index++)
            {
                if (spare >= 0)
                    ((Span<JpegSymbol>)quick).Slice(word << spare, 1 << spare).Fill(new(symbols[index], length));
            }
        }
    }

    /// <summary>The symbol whose word the highest of some bits begin with.</summary>
    [MethodImpl(Inline)]
    public JpegSymbol Find(ulong bits)
    {
        var symbol = quick[(int)(bits >> 64 - QuickBits)];
        for (int length = QuickBits + 1; symbol.Length == 0; length++)
        {
            if (length > Longest)
                throw ImageFault.Damaged("it uses a Huffman word that it does not define");
            int word = (int)(bits >> 64 - length);
            if (word < ends[length])
                symbol = new(symbols[word + offsets[length]], length);
        }

        return symbol;
    }

    [InlineArray(1 << QuickBits)]
    struct QuickTable
    {
        JpegSymbol first;
    }
}
