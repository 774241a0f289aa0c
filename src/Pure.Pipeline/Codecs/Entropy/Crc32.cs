using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Entropy;

/// <summary>The checksum of a PNG chunk or a zip entry (ISO 3309), four bytes at a time.</summary>
static class Crc32
{
    const uint Polynomial = 0xEDB8_8320;

    /// <summary>The remainder of each byte followed by none, one, two and three zeros.</summary>
    static readonly uint[] Remainders = MakeTable();

    [MethodImpl(Kernel)]
    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        var table = Remainders;
        uint crc = uint.MaxValue;
        for (; bytes.Length >= 4; bytes = bytes[4..])
        {
            crc ^= BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            crc = table[768 + (byte)crc] ^ table[512 + (byte)(crc >> 8)] ^ table[256 + (byte)(crc >> 16)]
                ^ table[crc >> 24];
        }

        foreach (byte value in bytes)
            crc = table[(byte)(crc ^ value)] ^ crc >> 8;
        return ~crc;
    }

    static uint[] MakeTable()
    {
        var table = new uint[4 * 256];
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
                table[i] = table[i] >> 1 ^ (table[i] & 1) * Polynomial;
        }

        return table;
    }
}
