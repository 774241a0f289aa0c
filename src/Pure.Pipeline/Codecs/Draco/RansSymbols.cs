using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>
/// Duda's range variant of asymmetric numeral systems. The state is one number, whose low bits pick a symbol from a
/// table in which each has slots in proportion to its frequency. Bytes are fed in from the end of the data.
/// </summary>
static class RansSymbols
{
    const int Tagged = 0, Raw = 1, TagPrecisionBits = 12;

    /// <summary>The specification's DecodeSymbols, for values that come in groups of so many components.</summary>
    public static int[] Read(DracoReader reader, long count, int components)
    {
        if (count == 0)
            return [];
        return reader.Byte() switch
        {
            Tagged => ReadTagged(reader, count, components),
            Raw => Decode(reader, count, precisionBits: Math.Clamp(3 * reader.Byte() / 2, 12, 20)),
            var scheme => throw reader.Fail($"there is no symbol coding {scheme}"),
        };
    }

    /// <summary>Reads a block of data, which ends with the first state. Its top two bits give its length.</summary>
    public static (uint State, ReadOnlyMemory<byte> Bytes) Start(DracoReader reader, uint leastState)
    {
        var block = reader.Block();
        int length = block.IsEmpty ? 1 : (block.Span[^1] >> 6) + 1;
        if (length > block.Length)
            throw reader.Fail("entropy-coded data is cut short");
        uint tail = BinaryPrimitives.ReadUInt32LittleEndian([.. block.Span[^length..], 0, 0, 0]);
        uint belowLengthBits = (1u << (8 * length - 2)) - 1;
        return ((tail & belowLengthBits) + leastState, block[..^length]);
    }

    /// <summary>Only each group's width in bits is entropy-coded, and the values follow as plain bits.</summary>
    [MethodImpl(Kernel)]
    static int[] ReadTagged(DracoReader reader, long count, int components)
    {
        int[] widths = Decode(reader, count / components, TagPrecisionBits), values = reader.Allocate<int>(count);
        if (widths.AsSpan().ContainsAnyExceptInRange(0, 32))
            throw reader.Fail("a value has more than 32 bits");
        var bits = new PackedBits(reader.Rest);
        for (int group = 0, i = 0; group < widths.Length; group++)
        {
            for (int component = 0; component < components; component++)
                values[i++] = (int)bits.Read(widths[group]);
        }

        reader.Take(bits.BytesUsed);
        return values;
    }

    [MethodImpl(Kernel)]
    static int[] Decode(DracoReader reader, long count, int precisionBits)
    {
        var (ranges, symbolInSlot) = ReadTable(reader, 1 << precisionBits);
        uint leastState = 4u << precisionBits, slotMask = (1u << precisionBits) - 1;
        var (state, rest) = Start(reader, leastState);
        var bytes = rest.Span;
        int unread = bytes.Length;
        int[] symbols = reader.Allocate<int>(count);
        for (int i = 0; i < symbols.Length; i++)
        {
            // Whether a byte is needed is a matter of chance, so the first is fed in without a branch.
            if (unread > 0)
            {
                int needed = state < leastState ? 1 : 0;
                state = (state << (8 * needed)) + (uint)(bytes[unread - 1] * needed);
                unread -= needed;
            }

            while (state < leastState && unread > 0)
                state = state * 256 + bytes[--unread];
            uint slot = state & slotMask;
            int symbol = symbolInSlot[slot];
            state = (state >> precisionBits) * ranges[symbol].Length + slot - ranges[symbol].Start;
            symbols[i] = symbol;
        }

        return symbols;
    }

    static (SlotRange[] Ranges, int[] SymbolInSlot) ReadTable(DracoReader reader, int slots)
    {
        // The low two bits of a byte count the further bytes of a frequency, or else mark a run of unused symbols.
        const int UnusedRun = 3, LongestRun = 64;
        var ranges = reader.Allocate<SlotRange>(reader.Count((long)reader.Left * LongestRun, "symbols"));
        int[] symbolInSlot = new int[slots];
        int filled = 0;
        for (int symbol = 0; symbol < ranges.Length; symbol++)
        {
            var (frequency, furtherBytes) = Math.DivRem((int)reader.Byte(), 4);
            if (furtherBytes == UnusedRun)
            {
                symbol += frequency;
                continue;
            }

            for (int i = 0; i < furtherBytes; i++)
                frequency |= reader.Byte() << (6 + 8 * i);
            if (frequency > slots - filled)
                throw reader.Fail("the symbols' frequencies add up to too much");
            ranges[symbol] = new((uint)filled, (uint)frequency);
            symbolInSlot.AsSpan(filled, frequency).Fill(symbol);
            filled += frequency;
        }

        return filled == slots
            ? (ranges, symbolInSlot)
            : throw reader.Fail("the symbols' frequencies add up to too little");
    }

    readonly record struct SlotRange(uint Start, uint Length);
}
