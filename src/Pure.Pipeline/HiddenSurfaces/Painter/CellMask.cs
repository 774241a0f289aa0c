namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>A bit for each of the 8 × 8 sites of a cell that a polygon touches, row by row.</summary>
readonly record struct CellMask(int Cell, ulong Bits)
{
    public const int Side = 8;

    /// <summary>Whether two lists of masks, each in the order of their cells, have a site in common.</summary>
    public static bool Meet(CellMask[] one, CellMask[] other)
    {
        if (one.Length > other.Length)
            return Meet(other, one);
        foreach (var mask in one)
        {
            int found = other.AsSpan().BinarySearch(new CellKey(mask.Cell));
            if (found >= 0 && (other[found].Bits & mask.Bits) != 0)
                return true;
        }

        return false;
    }

    public static ulong WithoutLowest(ulong bits) => bits & (bits - 1);

    /// <summary>From one pixel's sample to the next, each edge function changes by a constant.</summary>
    public static ulong CoveredInRows(in ScreenTriangle triangle, PixelRect sites, (int X, int Y) first)
    {
        const long Steps = ScreenVertex.StepsPerPixel;
        ScreenVertex a = triangle.A, b = triangle.B, c = triangle.C;
        long stepAb = (a.Y - b.Y) * Steps, stepBc = (b.Y - c.Y) * Steps, stepCa = (c.Y - a.Y) * Steps;
        ulong bits = 0;
        for (int row = sites.Y, y = first.Y; row < sites.Bottom; row++, y += ScreenVertex.StepsPerPixel)
        {
            long ab = ScreenTriangle.Claim(a, b, first.X, y);
            long bc = ScreenTriangle.Claim(b, c, first.X, y);
            long ca = ScreenTriangle.Claim(c, a, first.X, y);
            int start = row % Side * Side + sites.X % Side;
            for (int bit = start; bit < start + sites.Width; bit++, ab += stepAb, bc += stepBc, ca += stepCa)
            {
                bool noneIsNegative = (ab | bc | ca) >= 0;
                bits |= (noneIsNegative ? 1UL : 0UL) << bit;
            }
        }

        return bits;
    }

    readonly struct CellKey(int cell) : IComparable<CellMask>
    {
        public int CompareTo(CellMask other) => cell - other.Cell;
    }
}
