using System.Numerics;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>A bit for each of the 8 × 8 sites of a cell that a polygon touches.</summary>
readonly record struct CellMask(int Cell, ulong Bits);

/// <summary>
/// Coverage masks (Carpenter 1984), which tell at once that two polygons cannot overlap where it would show. Boxes are
/// no good for that: the box of a long, thin, slanting face holds thousands of others. A <i>site</i> is a sample if the
/// samples are known, and otherwise a small square of the screen.
/// </summary>
sealed class MaskGrid
{
    const int Side = 8, MostSquaresAcross = 1024;

    readonly Func<int, int, int, SampleBox> siteAt;
    readonly int left, top, pitch, columns, rows, samples;

    /// <summary>A site for each sample.</summary>
    public MaskGrid(Coverage coverage)
    {
        var area = coverage.Area;
        var layout = coverage.Sampling.Layout;
        pitch = ScreenVertex.StepsPerPixel;
        left = area.X * pitch;
        top = area.Y * pitch;
        columns = area.Width;
        rows = area.Height;
        samples = layout.Count;
        siteAt = (column, row, sample) => SampleBox.At(layout.Locate(area.X + column, area.Y + row, sample));
    }

    /// <summary>Squares that cover all of some faces.</summary>
    public MaskGrid(ScreenFace[] faces)
    {
        var whole = faces.Select(face => face.Box).DefaultIfEmpty().Aggregate((one, other) => one.Including(other));
        pitch = Math.Max(whole.Right - whole.Left, whole.Bottom - whole.Top) / MostSquaresAcross + 1;
        left = whole.Left;
        top = whole.Top;
        columns = (whole.Right - left) / pitch + 1;
        rows = (whole.Bottom - top) / pitch + 1;
        samples = 1;
        siteAt = (column, row, _) => Square(column, row, 1);
    }

    /// <summary>The number of cells. Each sample of a pixel has cells of its own.</summary>
    public int Count => CellsAcross * ((rows + Side - 1) / Side) * samples;

    int CellsAcross => (columns + Side - 1) / Side;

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

    /// <summary>The sites that a face touches.</summary>
    public CellMask[] MasksOf(ScreenFace face)
    {
        int firstColumn = Math.Max(0, face.Box.Left - left) / pitch;
        int firstRow = Math.Max(0, face.Box.Top - top) / pitch;
        int lastColumn = Math.Min(columns - 1, (face.Box.Right - left) / pitch);
        int lastRow = Math.Min(rows - 1, (face.Box.Bottom - top) / pitch);
        var box = new PixelRect(firstColumn, firstRow, lastColumn + 1 - firstColumn, lastRow + 1 - firstRow);
        var masks = new List<CellMask>();
        for (int row = firstRow / Side * Side; row <= lastRow; row += Side)
        {
            for (int column = firstColumn / Side * Side; column <= lastColumn; column += Side)
            {
                if (!Square(column, row, Side).MayMeet(face))
                    continue;
                var sites = box.Intersect(new(column, row, Side, Side));
                for (int sample = 0; sample < samples; sample++)
                {
                    if (Touched(face, sites, sample) is not 0 and var bits)
                        masks.Add(new((row / Side * CellsAcross + column / Side) * samples + sample, bits));
                }
            }
        }

        return [.. masks];
    }

    /// <summary>Those of some sites that reach to where a function is at least zero, or to where it is not.</summary>
    public CellMask[] Part(CellMask[] masks, LinearFunction line, bool positiveSide)
    {
        bool Reaches(SampleBox box, bool positive) => positive ? box.Most(line) >= 0 : box.Least(line) < 0;
        var kept = new List<CellMask>();
        foreach (var (cell, all) in masks)
        {
            var (column, row) = CornerOf(cell);
            var square = Square(column, row, Side);
            if (!Reaches(square, positiveSide))
                continue;
            ulong bits = all;
            for (ulong open = Reaches(square, !positiveSide) ? all : 0; open != 0; open = WithoutLowest(open))
            {
                int bit = BitOperations.TrailingZeroCount(open);
                if (!Reaches(siteAt(column + bit % Side, row + bit / Side, cell % samples), positiveSide))
                    bits &= ~(1UL << bit);
            }

            if (bits != 0)
                kept.Add(new(cell, bits));
        }

        return [.. kept];
    }

    /// <summary>Draws a face at some samples. A mask includes those on its edges, which it may not own.</summary>
    public void Paint(ScreenFace face, CellMask[] masks, FragmentBuffer buffer)
    {
        foreach (var (cell, all) in masks)
        {
            if (cell % samples != buffer.Sample)
                continue;
            var (column, row) = CornerOf(cell);
            for (ulong bits = all; bits != 0; bits = WithoutLowest(bits))
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                int x = buffer.Area.X + column + bit % Side;
                int y = buffer.Area.Y + row + bit / Side;
                var place = buffer.Locate(x, y);
                if (face.Triangle.Covers(place.X, place.Y))
                    buffer.Put(x, y, face);
            }
        }
    }

    (int Column, int Row) CornerOf(int cell) =>
        (cell / samples % CellsAcross * Side, cell / samples / CellsAcross * Side);

    static ulong WithoutLowest(ulong bits) => bits & (bits - 1);

    /// <summary>The part of the screen that belongs to so many sites each way.</summary>
    SampleBox Square(int column, int row, int sites) => new(
        left + column * pitch, top + row * pitch, left + (column + sites) * pitch, top + (row + sites) * pitch);

    ulong Touched(ScreenFace face, PixelRect sites, int sample)
    {
        ulong bits = 0;
        for (int row = sites.Y; row < sites.Bottom; row++)
        {
            for (int column = sites.X; column < sites.Right; column++)
            {
                if (siteAt(column, row, sample).MayMeet(face))
                    bits |= 1UL << (row % Side * Side + column % Side);
            }
        }

        return bits;
    }

    readonly struct CellKey(int cell) : IComparable<CellMask>
    {
        public int CompareTo(CellMask other) => cell - other.Cell;
    }
}
