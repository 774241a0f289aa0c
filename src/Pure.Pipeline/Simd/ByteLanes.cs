using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>Between the bytes of images and lanes. A pixel in a lane has red in its lowest byte.</summary>
static class ByteLanes
{
    /// <summary>A byte in each lane. The span must have twice as many from the index on.</summary>
    [MethodImpl(Inline)]
    public static Vector<short> Widen(ReadOnlySpan<byte> bytes, int index) =>
        Vector.AsVectorInt16(Vector.WidenLower(bytes.VectorAt(index)));

    /// <summary>Stores as many opaque pixels as there is room for, from channels that are from 0 to 255.</summary>
    [MethodImpl(Inline)]
    public static void StoreOpaque(Vector<short> red, Vector<short> green, Vector<short> blue, Span<int> room)
    {
        var low = Vector.AsVectorUInt16(red | green << 8);
        var high = Vector.AsVectorUInt16(blue) | new Vector<ushort>(0xFF00);
        var (first, second) = Zip(low, high);
        if (room.Length >= 2 * Count)
        {
            first.StoreUnsafe(ref MemoryMarshal.GetReference(room));
            second.StoreUnsafe(ref MemoryMarshal.GetReference(room), (uint)Count);
            return;
        }

        first.StoreUpTo(room);
        if (room.Length > Count)
            second.StoreUpTo(room[Count..]);
    }

    /// <summary>The values at the even indices of two vectors' worth, and those at the odd ones.</summary>
    [MethodImpl(Inline)]
    public static (Ints Even, Ints Odd) Deal(ReadOnlySpan<int> values, int index)
    {
        var first = Vector.AsVectorInt64(values.VectorAt(index));
        var second = Vector.AsVectorInt64(values.VectorAt(index + Count));
        if (Count != 8 || !Avx2.IsSupported)
            return (Vector.Narrow(first, second), Vector.Narrow(first >>> 32, second >>> 32));

        const byte Evens = 0b10_00_10_00, Odds = 0b11_01_11_01, InOrder = 0b11_01_10_00;
        Vector256<float> a = first.AsVector256().AsSingle(), b = second.AsVector256().AsSingle();
        return (
            Avx2.Permute4x64(Avx.Shuffle(a, b, Evens).AsInt64(), InOrder).AsInt32().AsVector(),
            Avx2.Permute4x64(Avx.Shuffle(a, b, Odds).AsInt64(), InOrder).AsInt32().AsVector());
    }

    /// <summary>Stores as many lanes as there is room for.</summary>
    [MethodImpl(Inline)]
    public static void StoreUpTo(this Ints values, Span<int> room)
    {
        if (room.Length >= Count)
        {
            values.StoreUnsafe(ref MemoryMarshal.GetReference(room));
            return;
        }

        // A call here, however rare, would make the caller's loop keep all its vectors in memory.
        for (int lane = 0; lane < room.Length; lane++)
            room[lane] = values[lane & Count - 1];
    }

    /// <summary>Loads as many lanes as there are values, and sets all bits of the rest.</summary>
    [MethodImpl(Inline)]
    public static Ints LoadUpTo(ReadOnlySpan<int> values)
    {
        if (values.Length >= Count)
            return Vector.LoadUnsafe(in MemoryMarshal.GetReference(values));
        var lanes = Ints.AllBitsSet;
        for (int lane = 0; lane < values.Length; lane++)
            lanes = Ints.Indices.Is(Of(lane)).Select(Of(values[lane]), lanes);
        return lanes;
    }

    /// <summary>Makes opaque pixels of triples of bytes, after which there must be four bytes more.</summary>
    [MethodImpl(Inline)]
    public static void AddAlpha(ReadOnlySpan<byte> triples, Span<uint> pixels)
    {
        const uint Opaque = 0xFF00_0000;
        var spread = Vector128.Create((byte)0, 1, 2, 0, 3, 4, 5, 0, 6, 7, 8, 0, 9, 10, 11, 0);
        int x = 0;
        for (; x + 4 <= pixels.Length; x += 4)
        {
            var four = Vector128.Shuffle(Vector128.Create(triples.Slice(3 * x, 16)), spread).AsUInt32();
            (four | Vector128.Create(Opaque)).CopyTo(pixels.Slice(x, 4));
        }

        for (; x < pixels.Length; x++)
            pixels[x] = MemoryMarshal.Read<uint>(triples[(3 * x)..]) | Opaque;
    }

    /// <summary>Words from their lower and upper halves.</summary>
    [MethodImpl(Inline)]
    static (Ints First, Ints Second) Zip(Vector<ushort> low, Vector<ushort> high)
    {
        if (Count != 8 || !Avx2.IsSupported)
        {
            return (
                Vector.AsVectorInt32(Vector.WidenLower(low) | Vector.WidenLower(high) << 16),
                Vector.AsVectorInt32(Vector.WidenUpper(low) | Vector.WidenUpper(high) << 16));
        }

        var even = Avx2.UnpackLow(low.AsVector256(), high.AsVector256()).AsInt32();
        var odd = Avx2.UnpackHigh(low.AsVector256(), high.AsVector256()).AsInt32();
        return (Avx2.Permute2x128(even, odd, 0x20).AsVector(), Avx2.Permute2x128(even, odd, 0x31).AsVector());
    }
}
