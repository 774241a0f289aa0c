using System.Numerics;

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>Interleaves the bits of coordinates, so that points close in space are mostly close in order.</summary>
static class MortonCodes
{
    const int BitsPerAxis = 21;

    /// <summary>Where the highest bit in which sorted codes differ changes.</summary>
    public static int Split(ReadOnlySpan<ulong> codes)
    {
        if (codes[0] == codes[^1])
            return codes.Length / 2;
        int bit = BitOperations.Log2(codes[0] ^ codes[^1]);
        int low = 0;
        var high = codes.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if ((codes[middle] >> bit & 1) == 0)
                low = middle;
            else
                high = middle;
        }

        return high;
    }

    /// <summary>The code of each box's centre.</summary>
    public static ulong[] Of(Bounds[] boxes, bool splitsDepth)
    {
        var all = Bounds.Empty;
        foreach (var box in boxes)
            all = all.Including(box.Center);
        double side = Math.Max(Math.Max(all.Size.X, all.Size.Y), splitsDepth ? all.Size.Z : 0);
        double cellsPerUnit = side > 0 ? ((1 << BitsPerAxis) - 1) / side : 0;
        return Array.ConvertAll(boxes, box =>
        {
            var cell = (box.Center - all.Min) * cellsPerUnit;
            return Spread(cell.X) << 2 | Spread(cell.Y) << 1 | (splitsDepth ? Spread(cell.Z) : 0);
        });
    }

    /// <summary>Puts two zeros between each two bits of a number's whole part.</summary>
    static ulong Spread(double number)
    {
        ulong bits = (ulong)number;
        bits = (bits | bits << 32) & 0x001F00000000FFFF;
        bits = (bits | bits << 16) & 0x001F0000FF0000FF;
        bits = (bits | bits << 8) & 0x100F00F00F00F00F;
        bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
        return (bits | bits << 2) & 0x1249249249249249;
    }
}
