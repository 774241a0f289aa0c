using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Meshopt;

/// <summary>Mode 2. Each index is a step from one of two earlier ones, which suits strips and lines.</summary>
static class IndexCodec
{
    public static void Decode(ReadOnlySpan<byte> stream, IndexWriter indices)
    {
        var cursor = new MeshoptCursor(stream, header: 0xD1, tailLength: 4);
        Span<int> baselines = [0, 0];
        while (indices.Left > 0)
        {
            uint code = cursor.Varint();
            int baseline = (int)(code & 1);
            baselines[baseline] += Zigzag.Decode(code >> 1);
            indices.Add(baselines[baseline]);
        }

        cursor.ExpectEnd();
    }
}

/// <summary>Fills a list of indices of two or four bytes each.</summary>
ref struct IndexWriter(Span<byte> bytes, int stride)
{
    Span<byte> unwritten = bytes;

    public readonly int Left => unwritten.Length / stride;

    [MethodImpl(Inline)]
    public void Add(int index)
    {
        if (stride == 2)
            BinaryPrimitives.WriteUInt16LittleEndian(unwritten, (ushort)index);
        else
            BinaryPrimitives.WriteInt32LittleEndian(unwritten, index);
        unwritten = unwritten[stride..];
    }
}
