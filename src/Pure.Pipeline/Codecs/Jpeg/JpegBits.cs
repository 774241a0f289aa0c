using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>Reads bits from the highest down, from a scan's bytes with their stuffed zeros taken out.</summary>
struct JpegBits
{
    /// <summary>More than one block can read, so that the end need be looked for only between blocks.</summary>
    public const int Slack = 512;

    const int MostAtOnce = 31;

    readonly byte[] bytes;

    /// <summary>Between reads it always holds enough bits for the longest word.</summary>
    ulong window;
    int count, next;

    public JpegBits(byte[] bytes, int start)
    {
        this.bytes = bytes;
        next = start;
        Refill();
    }

    /// <summary>The index of the byte that holds the next bit.</summary>
    public readonly int Position => next - (count + 7 >> 3);

    /// <summary>Goes to where a copy has got to. An assignment would have to tell the garbage collector.</summary>
    [MethodImpl(Inline)]
    public void CatchUp(JpegBits copy) => (window, count, next) = (copy.window, copy.count, copy.next);

    /// <summary>Reads a symbol's word, and gives the coefficient after it: zero if it has no bits.</summary>
    [MethodImpl(Inline)]
    public JpegSymbol Read(JpegCode code, out int coefficient)
    {
        // In this order the look-up need not wait for the refill.
        var symbol = code.Find(window);
        Refill();

        // Bits that begin with 0 are the complement of a negative number's magnitude (T.81, F.2.2.1).
        ulong rest = window << symbol.WordLength;
        long negative = ~((long)rest >> 63);
        long magnitude = (long)((rest ^ (ulong)negative) >> 1 >> 63 - symbol.Size);
        coefficient = (int)((magnitude ^ negative) - negative);
        Skip(symbol.Length);
        return symbol;
    }

    /// <summary>Reads a number of up to <see cref="MostAtOnce"/> bits.</summary>
    [MethodImpl(Inline)]
    public int Read(int length)
    {
        Refill();
        int value = (int)(window >> 1 >> 63 - length);
        Skip(length);
        return value;
    }

    /// <summary>Shifts so many more bits into a number.</summary>
    [MethodImpl(Inline)]
    public ulong AppendTo(ulong number, int length)
    {
        for (; length > MostAtOnce; length -= MostAtOnce)
            number = number << MostAtOnce | (uint)Read(MostAtOnce);
        return number << length | (uint)Read(length);
    }

    /// <summary>Tops the window up with whole bytes. That is quicker than asking whether it is due.</summary>
    [MethodImpl(Inline)]
    void Refill()
    {
        window |= BinaryPrimitives.ReadUInt64BigEndian(bytes.AsSpan(next, 8)) >> count;
        next += 63 - count >> 3;
        count |= 56;
    }

    [MethodImpl(Inline)]
    void Skip(int length)
    {
        window <<= length;
        count -= length;
    }
}
