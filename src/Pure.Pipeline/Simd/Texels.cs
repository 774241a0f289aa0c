using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>The four channels of a texture for each lane.</summary>
[method: MethodImpl(Inline)]
readonly struct Texels(Floats r, Floats g, Floats b, Floats a)
{
    readonly Floats r = r, g = g, b = b, a = a;

    public Vectors Rgb { [MethodImpl(Inline)] get => new Vectors(r, g, b) * Of(1 / Texel.Full); }

    public Floats Alpha { [MethodImpl(Inline)] get => a * (1 / Texel.Full); }

    /// <summary>The mixture of the texel at each place and the next one.</summary>
    [MethodImpl(Inline)]
    public static Texels Between(Texel[] texels, Ints places, Floats shareOfNext)
    {
        places = places.AtLeast(0).AtMost(texels.Length - 2);
        ref var first = ref MemoryMarshal.GetArrayDataReference(texels);
        return Avx2.IsSupported && Count == 8
            ? ByTransposing(ref first, places, shareOfNext)
            : LaneByLane(ref first, places, shareOfNext);
    }

    /// <summary>Sends for the texels of the two end lanes. Those of the others mostly lie between them.</summary>
    [MethodImpl(Inline)]
    public static void Prefetch(Texel[] texels, Ints places)
    {
        texels.Prefetch(places[0]);
        texels.Prefetch(places[Count - 1]);
    }

    [MethodImpl(Inline)]
    public Texels Lerp(Texels other, Floats t) =>
        new(r.Lerp(other.r, t), g.Lerp(other.g, t), b.Lerp(other.b, t), a.Lerp(other.a, t));

    /// <summary>One load brings both texels of a lane. That and eight shuffles are far quicker than gathers.</summary>
    [MethodImpl(Inline)]
    static Texels ByTransposing(ref Texel first, in Ints places, Floats t)
    {
        var (p, q) = (Pairs(ref first, places, 0), Pairs(ref first, places, 1));
        var (left01, right01) = (Avx2.UnpackLow(p, q).AsInt64(), Avx2.UnpackHigh(p, q).AsInt64());
        (p, q) = (Pairs(ref first, places, 2), Pairs(ref first, places, 3));
        var (left23, right23) = (Avx2.UnpackLow(p, q).AsInt64(), Avx2.UnpackHigh(p, q).AsInt64());
        return Transposed(left01, left23).Lerp(Transposed(right01, right23), t);
    }

    /// <summary>The two texels of a lane, and those of the lane four further on.</summary>
    [MethodImpl(Inline)]
    static Vector256<int> Pairs(ref Texel first, in Ints places, int lane) => Vector256.Create(
        Vector128.LoadUnsafe(ref WordsAt(ref first, places.At(lane))),
        Vector128.LoadUnsafe(ref WordsAt(ref first, places.At(lane + 4))));

    [MethodImpl(Inline)]
    static Texels Transposed(Vector256<long> lanes01, Vector256<long> lanes23) => Unpacked(
        Avx2.UnpackLow(lanes01, lanes23).AsInt32().AsVector(), Avx2.UnpackHigh(lanes01, lanes23).AsInt32().AsVector());

    [MethodImpl(Inline)]
    static Texels LaneByLane(ref Texel first, in Ints places, Floats t)
    {
        Unsafe.SkipInit(out InlineArray4<Ints> words);
        for (int lane = 0; lane < Count; lane++)
        {
            ref int from = ref WordsAt(ref first, places.At(lane));
            for (int word = 0; word < 4; word++)
                Unsafe.Add(ref Unsafe.As<Ints, int>(ref words[0]), word * Count + lane) = Unsafe.Add(ref from, word);
        }

        return Unpacked(words[0], words[1]).Lerp(Unpacked(words[2], words[3]), t);
    }

    [MethodImpl(Inline)]
    static ref int WordsAt(ref Texel first, int place) =>
        ref Unsafe.As<Texel, int>(ref Unsafe.Add(ref first, (uint)place));

    [MethodImpl(Inline)]
    static Texels Unpacked(Ints redGreen, Ints blueAlpha) => new(
        (redGreen & Of(0xFFFF)).ToFloats(), (redGreen >>> 16).ToFloats(),
        (blueAlpha & Of(0xFFFF)).ToFloats(), (blueAlpha >>> 16).ToFloats());
}
