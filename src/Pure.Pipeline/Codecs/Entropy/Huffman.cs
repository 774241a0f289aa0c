namespace Pure.Pipeline.Internal.Codecs.Entropy;

/// <summary>The bits that stand for a symbol. A symbol that never occurs has none.</summary>
readonly record struct Codeword(ushort Bits, byte Length)
{
    /// <summary>The same word for a stream that is filled from the lowest bit up.</summary>
    public Codeword Reversed()
    {
        int reversed = 0;
        for (int bit = 0; bit < Length; bit++)
            reversed = reversed << 1 | Bits >> bit & 1;
        return new((ushort)reversed, Length);
    }
}

/// <summary>
/// Huffman's codes give frequent symbols short words, none of which begins another. In a canonical code the words
/// count upwards by length and then by symbol (RFC 1951, 3.2.2), so a file need only state each symbol's length.
/// </summary>
static class Huffman
{
    public const int LongestWord = 16;

    /// <summary>The words of the canonical code with the given lengths, first bit highest.</summary>
    public static Codeword[] Words(ReadOnlySpan<byte> lengths)
    {
        Span<int> next = stackalloc int[LongestWord + 2];
        foreach (byte length in lengths)
            next[length + 1]++;
        next[1] = 0;
        for (int length = 2; length <= LongestWord; length++)
            next[length] = 2 * (next[length - 1] + next[length]);

        var words = new Codeword[lengths.Length];
        for (int symbol = 0; symbol < words.Length; symbol++)
        {
            if (lengths[symbol] > 0)
                words[symbol] = new((ushort)next[lengths[symbol]]++, lengths[symbol]);
        }

        return words;
    }

    /// <summary>The same, first bit lowest.</summary>
    public static Codeword[] ReversedWords(ReadOnlySpan<byte> lengths)
    {
        var words = Words(lengths);
        foreach (ref var word in words.AsSpan())
            word = word.Reversed();
        return words;
    }

    /// <summary>
    /// The lengths of a complete code for symbols that occur so often. At least two symbols get a word, and of the
    /// rarest symbols the last gets a longest one.
    /// </summary>
    public static byte[] Lengths(ReadOnlySpan<int> counts, int longest)
    {
        var symbols = RarestFirst(counts);
        var lengths = new byte[counts.Length];

        // Taking rare symbols for more frequent than they are makes the tree flatter.
        for (long least = 1; ; least *= 4)
        {
            int[] depths = Depths(symbols, counts, least);
            if (depths[0] > longest)
                continue;
            for (int i = 0; i < symbols.Length; i++)
                lengths[symbols[i]] = (byte)depths[i];
            return lengths;
        }
    }

    static int[] RarestFirst(ReadOnlySpan<int> counts)
    {
        // A key is the count and then the symbol's complement, so that ties have a fixed order.
        var keys = new long[counts.Length];
        int used = 0;
        int unusedWanted = 2 - (counts.Length - counts.Count(0));
        for (int symbol = 0; symbol < counts.Length; symbol++)
        {
            if (counts[symbol] > 0 || unusedWanted-- > 0)
                keys[used++] = (long)counts[symbol] << 16 | (ushort)~symbol;
        }

        keys.AsSpan(0, used).Sort();
        var symbols = new int[used];
        for (int i = 0; i < used; i++)
            symbols[i] = (ushort)~keys[i];
        return symbols;
    }

    /// <summary>Joins the two lightest trees again and again. They are made in order, so two queues suffice.</summary>
    static int[] Depths(int[] symbols, ReadOnlySpan<int> counts, long least)
    {
        int leaves = symbols.Length;
        var weights = new long[2 * leaves - 1];
        var parents = new int[weights.Length];
        for (int i = 0; i < leaves; i++)
            weights[i] = Math.Max(least, counts[symbols[i]]);
        for (int made = leaves, leaf = 0, tree = leaves; made < weights.Length; made++)
        {
            for (int side = 0; side < 2; side++)
            {
                int lightest = leaf < leaves && (tree == made || weights[leaf] <= weights[tree]) ? leaf++ : tree++;
                weights[made] += weights[lightest];
                parents[lightest] = made;
            }
        }

        var depths = new int[weights.Length];
        for (int node = weights.Length - 2; node >= 0; node--)
            depths[node] = depths[parents[node]] + 1;
        return depths;
    }
}
