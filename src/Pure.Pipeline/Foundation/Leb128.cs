namespace Pure.Pipeline.Internal.Foundation;

/// <summary>Unsigned numbers of up to 32 bits: seven bits a byte, lowest first, while the top bit is set.</summary>
static class Leb128
{
    const int MostBytes = 5;

    /// <summary>Reads a number and moves the offset past it.</summary>
    public static uint Read(ReadOnlySpan<byte> bytes, ref int offset)
    {
        uint value = 0;
        for (int i = 0; i < MostBytes && offset < bytes.Length; i++)
        {
            uint next = bytes[offset++];
            value |= (next & 0x7F) << (7 * i);
            if (next < 0x80)
                return value;
        }

        throw BadFileException.AtByte(offset, "a number does not end");
    }
}
