using System.Buffers;
using System.IO.Compression;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Where an array of numbers lies in a binary file, plain or as a zlib stream.</summary>
sealed record FbxArray(char Type, long Count, bool IsDeflated, bool IsBigEndian, long Offset, long StoredLength)
{
    /// <summary>Deflate can shrink nothing by more than this.</summary>
    const int BestRatio = 1032;

    public long UnpackedLength => Count * ItemSize;

    int ItemSize => Type switch { 'd' or 'l' => 8, 'f' or 'i' => 4, _ => 1 };

    public BadFileException Fault(string cause) => BadFileException.AtByte(Offset, cause);

    public void CheckLength()
    {
        if (UnpackedLength > StoredLength * (IsDeflated ? BestRatio : 1))
            throw Fault($"an array cannot hold {Count} numbers in {StoredLength} bytes");
        if (Math.Max(UnpackedLength, StoredLength) > Array.MaxLength)
            throw Fault("an array must be smaller than 2 GB");
    }

    /// <summary>The numbers as an array of <c>int</c> or <c>double</c>, or null if they cannot be inflated.</summary>
    public Array? Fetch(Source source)
    {
        try
        {
            return Type switch
            {
                'd' => Items<double>(source),
                'i' => Items<int>(source),
                'f' => Array.ConvertAll(Items<float>(source), item => (double)item),
                'l' => Array.ConvertAll(Items<long>(source), item => (double)item),
                _ => Array.ConvertAll(Items<byte>(source), item => (int)item),
            };
        }
        catch (Exception failure) when (IsDeflated && failure is InvalidDataException or IOException)
        {
            return null;
        }
    }

    T[] Items<T>(Source source) where T : unmanaged
    {
        var items = GC.AllocateUninitializedArray<T>((int)Count);
        var bytes = MemoryMarshal.AsBytes(items.AsSpan());
        if (IsDeflated)
            Inflate(source, bytes);
        else
            source.Read(Offset, bytes);
        for (int start = 0; IsBigEndian && start < bytes.Length; start += ItemSize)
            bytes.Slice(start, ItemSize).Reverse();
        return items;
    }

    void Inflate(Source source, Span<byte> unpacked)
    {
        byte[] stored = ArrayPool<byte>.Shared.Rent((int)StoredLength);
        source.Read(Offset, stored.AsSpan(0, (int)StoredLength));
        using (var stream = new ZLibStream(new MemoryStream(stored, 0, (int)StoredLength), CompressionMode.Decompress))
        {
            stream.ReadExactly(unpacked);

            // Reading on to the end has the checksum tested.
            stream.ReadByte();
        }

        ArrayPool<byte>.Shared.Return(stored);
    }
}
