using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Samples = System.Runtime.Intrinsics.Vector128<short>;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// A row of a PNG holds each byte less a prediction from the pixels to the left and above (PNG, section 9). A pixel
/// must wait for its left neighbour, so the lanes are its own bytes, of which there are at most eight.
/// </summary>
static class PngFilters
{
    public const int None = 0, Sub = 1, Up = 2, Average = 3, Paeth = 4;

    /// <summary>Each span must have so many bytes beyond the row, and the result's may be overwritten.</summary>
    public const int Slack = 16;

    interface IPredictor
    {
        static abstract Samples Predict(Samples left, Samples above, Samples corner);
    }

    public static void Undo(
        int filter, ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row, int length, int pixelBytes)
    {
        filtered = filtered[..(length + Slack)];
        above = above[..(length + Slack)];
        row = row[..(length + Slack)];
        if (filter == None)
            filtered[..length].CopyTo(row);
        else if (filter == Sub)
            Undo<Left>(filtered, above, row, pixelBytes);
        else if (filter == Up)
            AddRows(filtered, above, row);
        else if (filter == Average)
            Undo<Mean>(filtered, above, row, pixelBytes);
        else
            Undo<NearestToGradient>(filtered, above, row, pixelBytes);
    }

    [MethodImpl(Kernel)]
    static void AddRows(ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row)
    {
        for (int i = 0; i < row.Length - Slack; i += Vector128<byte>.Count)
            (Load(filtered, i) + Load(above, i)).StoreUnsafe(ref row[i]);
    }

    [MethodImpl(Kernel)]
    static void Undo<TPredictor>(ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row, int pixelBytes)
        where TPredictor : struct, IPredictor
    {
        var left = Samples.Zero;
        var corner = Samples.Zero;
        for (int i = 0; i < row.Length - Slack; i += pixelBytes)
        {
            // Adding as bytes wraps each lane at 256.
            var up = Widen(above, i);
            left = (Widen(filtered, i).AsByte() + TPredictor.Predict(left, up, corner).AsByte()).AsInt16();
            corner = up;
            var lowBytes = Vector128.Create((byte)0, 2, 4, 6, 8, 10, 12, 14, 0, 0, 0, 0, 0, 0, 0, 0);
            Unsafe.WriteUnaligned(ref row[i], Vector128.Shuffle(left.AsByte(), lowBytes).AsUInt64().ToScalar());
        }
    }

    [MethodImpl(Inline)]
    static Vector128<byte> Load(ReadOnlySpan<byte> bytes, int index) =>
        Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(bytes), (uint)index);

    [MethodImpl(Inline)]
    static Samples Widen(ReadOnlySpan<byte> bytes, int index)
    {
        ulong eight = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref MemoryMarshal.GetReference(bytes), (uint)index));
        return Vector128.WidenLower(Vector128.CreateScalarUnsafe(eight).AsByte()).AsInt16();
    }

    readonly struct Left : IPredictor
    {
        [MethodImpl(Inline)]
        public static Samples Predict(Samples left, Samples above, Samples corner) => left;
    }

    readonly struct Mean : IPredictor
    {
        [MethodImpl(Inline)]
        public static Samples Predict(Samples left, Samples above, Samples corner) => left + above >> 1;
    }

    /// <summary>
    /// Paeth takes whichever of the three is nearest to left + above − corner. That is the corner if it lies in the
    /// middle third between the other two, and otherwise the one of them that is farther from it.
    /// </summary>
    readonly struct NearestToGradient : IPredictor
    {
        [MethodImpl(Inline)]
        public static Samples Predict(Samples left, Samples above, Samples corner)
        {
            var low = Vector128.Min(left, above);
            var high = Vector128.Max(left, above);
            var threshold = corner + corner + corner - above - left;
            var unlessHigh = Vector128.ConditionalSelect(Vector128.LessThan(threshold, high), corner, low);
            return Vector128.ConditionalSelect(Vector128.GreaterThan(threshold, low), unlessHigh, high);
        }
    }
}
