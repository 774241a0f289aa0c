using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Values;

/// <summary>A map's values as they lie in memory, row after row.</summary>
static class RawRows
{
    const int StripBytes = 64 * 1024;

    public static IEnumerable<byte[]> Of<T>(PixelMap<T> map, bool isBottomUp, Execution execution)
        where T : unmanaged, IEquatable<T>
    {
        int stride = map.Width * Unsafe.SizeOf<T>();
        return PixelRows.InStrips(map.Height, Math.Max(1, StripBytes / stride), execution, (first, end) =>
        {
            var strip = new byte[(end - first) * stride];
            for (int row = first; row < end; row++)
            {
                var values = MemoryMarshal.Cast<byte, T>(strip.AsSpan((row - first) * stride));
                map.CopyRow(isBottomUp ? map.Height - 1 - row : row, values);
            }

            return strip;
        });
    }
}
