using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Pure.Pipeline.Internal.Simd.Lanes;
using Eight = System.Runtime.Intrinsics.Vector256<float>;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>For each lane, a square of four texels of 32 bits.</summary>
[method: MethodImpl(Inline)]
readonly struct Texels(Ints upperLeft, Ints upperRight, Ints lowerLeft, Ints lowerRight)
{
    public readonly Ints UpperLeft = upperLeft, UpperRight = upperRight, LowerLeft = lowerLeft, LowerRight = lowerRight;

    /// <summary>Whether each lane's four texels are equal.</summary>
    public bool IsFlat
    {
        [MethodImpl(Inline)]
        get => (UpperLeft ^ UpperRight | UpperLeft ^ LowerLeft | UpperLeft ^ LowerRight) == Ints.Zero;
    }

    /// <summary>Fetches each lane's square from its page, which must exist and hold the whole of it.</summary>
    [MethodImpl(Inline)]
    public static Texels Gather(int[]?[] pages, Scratch<int> page, Scratch<int> index, int stride)
    {
        if (!Avx.IsSupported || Count < 8)
            return LaneByLane(pages, page, index, stride);

        var (a, b, c, d) = EightSquares(pages, page, index, stride);
        if (Count == 8)
            return new(a.AsInt32().AsVector(), b.AsInt32().AsVector(), c.AsInt32().AsVector(), d.AsInt32().AsVector());
        var (e, f, g, h) = EightSquares(pages, page.From(8), index.From(8), stride);
        return new(Joined(a, e), Joined(b, f), Joined(c, g), Joined(d, h));
    }

    /// <summary>Starts to fetch the same squares. Neighbours share lines, so every other one will do.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch(int[]?[] pages, Scratch<int> page, Scratch<int> index, int stride)
    {
        for (int lane = 0; Sse.IsSupported && lane < Count; lane += 2)
        {
            int* corner = (int*)Unsafe.AsPointer(ref Corner(pages, page[lane], index[lane]));
            Sse.Prefetch0(corner);
            Sse.Prefetch0(corner + stride);
        }
    }

    [MethodImpl(Inline)]
    static Ints Joined(Eight lower, Eight upper) => Vector512.Create(lower, upper).AsInt32().AsVector();

    /// <summary>Two loads bring a square. That and eight shuffles are far quicker than gather instructions.</summary>
    [MethodImpl(Inline)]
    static (Eight, Eight, Eight, Eight) EightSquares(
        int[]?[] pages, Scratch<int> page, Scratch<int> index, int stride) => Dct.TransposedHalves(
            TwoSquares(pages, page, index, stride, 0), TwoSquares(pages, page, index, stride, 1),
            TwoSquares(pages, page, index, stride, 2), TwoSquares(pages, page, index, stride, 3));

    /// <summary>That of a lane, and that of the lane four further on.</summary>
    [MethodImpl(Inline)]
    static Eight TwoSquares(
        int[]?[] pages, Scratch<int> page, Scratch<int> index, int stride, int lane) => Vector256.Create(
            Square(ref Corner(pages, page[lane], index[lane]), stride),
            Square(ref Corner(pages, page[lane + 4], index[lane + 4]), stride));

    [MethodImpl(Inline)]
    static Vector128<float> Square(ref int corner, int stride) =>
        Vector128.Create(Pair(ref corner), Pair(ref Unsafe.Add(ref corner, stride))).AsSingle();

    [MethodImpl(Inline)]
    static double Pair(ref int left) => Unsafe.ReadUnaligned<double>(ref Unsafe.As<int, byte>(ref left));

    [MethodImpl(Inline)]
    static ref int Corner(int[]?[] pages, int page, int index)
    {
        var texels = Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(pages), (uint)page)!;
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(texels), (uint)index);
    }

    [MethodImpl(Inline)]
    static Texels LaneByLane(int[]?[] pages, Scratch<int> page, Scratch<int> index, int stride)
    {
        Unsafe.SkipInit(out InlineArray4<Ints> corners);
        for (int lane = 0; lane < Count; lane++)
        {
            ref int from = ref Corner(pages, page[lane], index[lane]);
            ref int to = ref Unsafe.Add(ref Unsafe.As<Ints, int>(ref corners[0]), lane);
            to = from;
            Unsafe.Add(ref to, Count) = Unsafe.Add(ref from, 1);
            Unsafe.Add(ref to, 2 * Count) = Unsafe.Add(ref from, stride);
            Unsafe.Add(ref to, 3 * Count) = Unsafe.Add(ref from, stride + 1);
        }

        return new(corners[0], corners[1], corners[2], corners[3]);
    }
}
