using System.Numerics;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;
using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>
/// Coverage masks (Carpenter 1984), which tell at once that two polygons cannot overlap where it would show. Boxes are
/// no good for that: the box of a long, thin, slanting face holds thousands of others. A <i>site</i> is a sample if the
/// samples are known, and otherwise a small square of the screen.
/// </summary>
sealed class MaskGrid
{
    const int Side = CellMask.Side, MostSquaresAcross = 1024;

    readonly SampleLayout? layout;
    readonly int left, top, pitch, columns, rows, samples;

    /// <summary>A site for each sample.</summary>
    public MaskGrid(Coverage coverage)
    {
        var area = coverage.Area;
        layout = coverage.Sampling.Layout;
        pitch = ScreenVertex.StepsPerPixel;
        left = area.X * pitch;
        top = area.Y * pitch;
        columns = area.Width;
        rows = area.Height;
        samples = layout.Count;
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
    }

    /// <summary>The number of cells. Each sample of a pixel has cells of its own.</summary>
    public int Count => CellsAcross * ((rows + Side - 1) / Side) * samples;

    int CellsAcross => (columns + Side - 1) / Side;

    /// <summary>The sites that a face touches, in all cells or in those that are wanted.</summary>
    public CellMask[] MasksOf(ScreenFace face, Func<int, SampleBox, bool>? wants = null)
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
                var square = Square(column, row, Side);
                if (!square.MayMeet(face))
                    continue;
                bool isSurrounded = square.IsSurroundedBy(face.Triangle);
                var sites = box.Intersect(new(column, row, Side, Side));
                for (int sample = 0; sample < samples; sample++)
                {
                    int cell = (row / Side * CellsAcross + column / Side) * samples + sample;
                    if (wants?.Invoke(cell, square) == false)
                        continue;
                    bool isFull = isSurrounded && sites is { Width: Side, Height: Side };
                    ulong bits = isFull ? ulong.MaxValue : Touched(face, sites, sample);
                    if (bits != 0)
                        masks.Add(new(cell, bits));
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
            ulong doubtful = Reaches(square, !positiveSide) ? all : 0;
            for (ulong open = doubtful; open != 0; open = CellMask.WithoutLowest(open))
            {
                int bit = BitOperations.TrailingZeroCount(open);
                if (!Reaches(SiteAt(column + bit % Side, row + bit / Side, cell % samples), positiveSide))
                    bits &= ~(1UL << bit);
            }

            if (bits != 0)
                kept.Add(new(cell, bits));
        }

        return [.. kept];
    }

    /// <summary>Draws a face at some samples that it covers.</summary>
    public void Paint(ScreenFace face, CellMask[] masks, FragmentBuffer buffer)
    {
        foreach (var (cell, all) in masks)
        {
            if (cell % samples != buffer.Sample)
                continue;
            var (column, row) = CornerOf(cell);
            for (ulong bits = all; bits != 0; bits = CellMask.WithoutLowest(bits))
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                buffer.Put(buffer.Area.X + column + bit % Side, buffer.Area.Y + row + bit / Side, face);
            }
        }
    }

    public SampleBox SquareOf(int cell) => Square(CornerOf(cell).Column, CornerOf(cell).Row, Side);

    SampleBox SiteAt(int column, int row, int sample) => layout is null
        ? Square(column, row, 1)
        : SampleBox.At(layout.Locate(left / pitch + column, top / pitch + row, sample));

    (int Column, int Row) CornerOf(int cell) =>
        (cell / samples % CellsAcross * Side, cell / samples / CellsAcross * Side);

    /// <summary>The part of the screen that belongs to so many sites each way.</summary>
    SampleBox Square(int column, int row, int sites) => new(
        left + column * pitch, top + row * pitch, left + (column + sites) * pitch, top + (row + sites) * pitch);

    ulong Touched(ScreenFace face, PixelRect sites, int sample)
    {
        int x = left / pitch, y = top / pitch;
        if (layout is { IsUniform: true })
            return CellMask.CoveredInRows(face.Triangle, sites, layout.Locate(x + sites.X, y + sites.Y, sample));
        ulong bits = 0;
        for (int row = sites.Y; row < sites.Bottom; row++)
        {
            for (int column = sites.X; column < sites.Right; column++)
            {
                bool touches = layout?.Locate(x + column, y + row, sample) is { } place
                    ? face.Triangle.Covers(place.X, place.Y)
                    : Square(column, row, 1).MayMeet(face);
                if (touches)
                    bits |= 1UL << (row % Side * Side + column % Side);
            }
        }

        return bits;
    }
}
