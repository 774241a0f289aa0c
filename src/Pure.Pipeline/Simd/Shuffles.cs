using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// The few operations that move values between lanes. They compute nothing, so they cannot change a result.
/// </summary>
static class Shuffles
{
    /// <summary>For each mask of up to eight lanes, the lanes in it.</summary>
    static readonly Ints[] LanesInMask = ListLanes();

    /// <summary>In each lane, the value of the lane that it names.</summary>
    [MethodImpl(Inline)]
    public static Ints Pick(this Ints values, Ints lanes) =>
        Count == 16 ? Vector512.ShuffleNative(values.AsVector512(), lanes.AsVector512()).AsVector()
        : Count == 8 ? Vector256.ShuffleNative(values.AsVector256(), lanes.AsVector256()).AsVector()
        : Vector128.ShuffleNative(values.AsVector128(), lanes.AsVector128()).AsVector();

    [MethodImpl(Inline)]
    public static Floats Pick(this Floats values, Ints lanes) =>
        Count == 16 ? Vector512.ShuffleNative(values.AsVector512(), lanes.AsVector512()).AsVector()
        : Count == 8 ? Vector256.ShuffleNative(values.AsVector256(), lanes.AsVector256()).AsVector()
        : Vector128.ShuffleNative(values.AsVector128(), lanes.AsVector128()).AsVector();

    /// <summary>In each lane, the entry that it names of a table of <see cref="Most"/> entries.</summary>
    [MethodImpl(Inline)]
    public static Ints LookUp(int[] table, Ints entries)
    {
        var lanes = entries & Of(Count - 1);
        var found = new Ints(table).Pick(lanes);
        for (int first = Count; first < Most; first += Count)
            found = (entries < first).Select(found, new Ints(table, first).Pick(lanes));
        return found;
    }

    /// <summary>Writes the values where a mask holds side by side, and returns the index after them.</summary>
    /// <remarks>Up to a vector's worth beyond them is overwritten.</remarks>
    [MethodImpl(Inline)]
    public static int Append(this Scratch<int> list, int index, Ints values, Ints mask)
    {
        int bits = mask.Bits();
        var packed = Count == 16
            ? Avx512F.Compress(Vector512<int>.Zero, mask.AsVector512(), values.AsVector512()).AsVector()
            : Count == 8 && Avx512F.VL.IsSupported
                ? Avx512F.VL.Compress(Vector256<int>.Zero, mask.AsVector256(), values.AsVector256()).AsVector()
                : values.Pick(Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(LanesInMask), (uint)bits));
        list.Store(index, packed);
        return index + BitOperations.PopCount((uint)bits);
    }

    /// <summary>
    /// In each lane, the entry that it names of a table that is not empty. A number outside it gets the last entry.
    /// </summary>
    /// <remarks>Plain loads are quicker than the gather instruction on most processors.</remarks>
    [MethodImpl(Inline), SkipLocalsInit]
    public static Ints Gather(ReadOnlySpan<int> table, Ints entries)
    {
        ref int first = ref Unsafe.AsRef(in table[0]);
        var safe = Vector.Min(Vector.AsVectorUInt32(entries), new((uint)table.Length - 1));
        if (Count == 8 && Avx2.IsSupported)
        {
            var both = safe.AsVector256();
            return Vector256.Create(Four(ref first, both.GetLower()), Four(ref first, both.GetUpper())).AsVector();
        }

        Unsafe.SkipInit(out Ints found);
        for (int lane = 0; lane < Count; lane++)
            Unsafe.Add(ref Unsafe.As<Ints, int>(ref found), lane) = Unsafe.Add(ref first, safe.At(lane));
        return found;
    }

    [MethodImpl(Inline)]
    public static Floats Gather(ReadOnlySpan<float> table, Ints entries) =>
        Vector.AsVectorSingle(Gather(MemoryMarshal.Cast<float, int>(table), entries));

    /// <summary>Copies each of some vectors to its index.</summary>
    [MethodImpl(Inline)]
    public static void Scatter(ScratchVectors from, Scratch<int> indices, int count, ScratchVectors to)
    {
        Scratch<float> x = to.Axis(0), y = to.Axis(1), z = to.Axis(2);
        for (int i = 0; i < count; i++)
        {
            int index = indices[i];
            var value = from.From(i);
            x[index] = value.Component(0, 0);
            y[index] = value.Component(0, 1);
            z[index] = value.Component(0, 2);
        }
    }

    /// <summary>Writes each lane's four numbers as one item, with the items a stride apart.</summary>
    [MethodImpl(Inline)]
    public static void Interleave(in Vectors xyz, in Floats w, Scratch<Vector4> items, int stride)
    {
        if (Count != 8 || !Avx.IsSupported)
        {
            for (int lane = 0; lane < Count; lane++)
                items[lane * stride] = new(xyz.At(lane), w.At(lane));
            return;
        }

        var (a, b, c, d) =
            Dct.TransposedHalves(xyz.X.AsVector256(), xyz.Y.AsVector256(), xyz.Z.AsVector256(), w.AsVector256());
        StoreHalves(a, items, 4 * stride);
        StoreHalves(b, items.From(stride), 4 * stride);
        StoreHalves(c, items.From(2 * stride), 4 * stride);
        StoreHalves(d, items.From(3 * stride), 4 * stride);
    }

    /// <summary>The difference of each of the four bytes of each lane, without its sign.</summary>
    [MethodImpl(Inline)]
    public static Ints ByteDistances(Ints a, Ints b)
    {
        Vector<byte> one = Vector.AsVectorByte(a), other = Vector.AsVectorByte(b);
        return Vector.AsVectorInt32(Vector.Max(one, other) - Vector.Min(one, other));
    }

    /// <summary>Raises each 16-bit half of the entry that a lane names to at least that of the lane's value.</summary>
    [MethodImpl(Inline)]
    public static void RaiseHalves(Span<int> table, in Ints entries, in Ints values)
    {
        for (int lane = 0; lane < Ints.Count; lane++)
        {
            ref int entry = ref table[entries.At(lane)];
            entry = Vector128.Max(
                Vector128.CreateScalarUnsafe(entry).AsUInt16(),
                Vector128.CreateScalarUnsafe(values.At(lane)).AsUInt16()).AsInt32().ToScalar();
        }
    }

    /// <summary>The lesser of each of the four bytes of each lane.</summary>
    [MethodImpl(Inline)]
    public static Ints LesserBytes(Ints a, Ints b) =>
        Vector.AsVectorInt32(Vector.Min(Vector.AsVectorByte(a), Vector.AsVectorByte(b)));

    /// <summary>The least of each of the four bytes over all lanes.</summary>
    [MethodImpl(Inline)]
    public static int LeastBytes(this Ints values)
    {
        values = Count == 16 ? LesserBytes(values, values.Pick(Ints.Indices ^ Of(8))) : values;
        values = Count >= 8 ? LesserBytes(values, values.Pick(Ints.Indices ^ Of(4))) : values;
        values = LesserBytes(values, values.Pick(Ints.Indices ^ Of(2)));
        return LesserBytes(values, values.Pick(Ints.Indices ^ Of(1)))[0];
    }

    /// <summary>In every lane, the least of each coordinate over the lanes that count.</summary>
    [MethodImpl(Inline)]
    public static Vectors LeastOver(this Vectors values, Ints counts) =>
        new(Least(values.X, counts), Least(values.Y, counts), Least(values.Z, counts));

    [MethodImpl(Inline)]
    public static Vectors GreatestOver(this Vectors values, Ints counts) =>
        new(-Least(-values.X, counts), -Least(-values.Y, counts), -Least(-values.Z, counts));

    /// <summary>The mask that has the given bits.</summary>
    [MethodImpl(Inline)]
    public static Ints MaskOf(int bits)
    {
        ReadOnlySpan<int> powers = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
        return (Of(bits) & new Ints(powers)) > 0;
    }

    [MethodImpl(Inline)]
    static Floats Least(Floats values, Ints counts)
    {
        values = counts.Select(values, Of(float.MaxValue)).AtMost(float.MaxValue);
        values = Count == 16 ? values.AtMost(values.Pick(Ints.Indices ^ Of(8))) : values;
        values = Count >= 8 ? values.AtMost(values.Pick(Ints.Indices ^ Of(4))) : values;
        values = values.AtMost(values.Pick(Ints.Indices ^ Of(2)));
        return values.AtMost(values.Pick(Ints.Indices ^ Of(1)));
    }

    /// <summary>Entries come out of the vector two at a time, which halves the slowest step.</summary>
    [MethodImpl(Inline)]
    static Vector128<int> Four(ref int table, Vector128<uint> entries)
    {
        ulong low = entries.AsUInt64()[0], high = entries.AsUInt64()[1];
        return Vector128.CreateScalarUnsafe(Unsafe.Add(ref table, (uint)low))
            .WithElement(1, Unsafe.Add(ref table, (nuint)(low >> 32)))
            .WithElement(2, Unsafe.Add(ref table, (uint)high))
            .WithElement(3, Unsafe.Add(ref table, (nuint)(high >> 32)));
    }

    [MethodImpl(Inline)]
    static void StoreHalves(Vector256<float> pair, Scratch<Vector4> items, int apart)
    {
        items[0] = pair.GetLower().AsVector4();
        items[apart] = pair.GetUpper().AsVector4();
    }

    static Ints[] ListLanes()
    {
        var table = new Ints[1 << Math.Min(8, Count)];
        for (int mask = 1; mask < table.Length; mask++)
            table[mask] = table[mask & (mask - 1)].Pick((Ints.Indices + -1).AtLeast(0)).WithElement(0, First(mask));
        return table;
    }
}
