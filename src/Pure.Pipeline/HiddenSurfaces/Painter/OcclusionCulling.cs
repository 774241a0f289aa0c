using System.Numerics;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>
/// Drops the faces that are plainly hidden, so that the sort need not untangle the insides of solids. Like Newell's
/// first test it compares only ranges of depth, here over a cell of the screen, and so it keeps every doubtful face.
/// </summary>
static class OcclusionCulling
{
    const int Sites = CellMask.Side * CellMask.Side;

    public static ScreenFace[] Unhidden(ScreenFace[] faces, MaskGrid grid, CancellationToken cancellation)
    {
        // Whatever is farther than this is hidden, at each site and throughout each cell.
        var atSites = new float[grid.Count][];
        var inCells = new float[grid.Count];
        Array.Fill(inCells, float.NegativeInfinity);

        bool Shows(ScreenFace face)
        {
            cancellation.ThrowIfCancellationRequested();
            bool shows = false;
            var masks = grid.MasksOf(face, wants: (cell, square) => face.RangeIn(square).Most >= inCells[cell]);
            foreach (var (cell, all) in masks)
            {
                var range = face.RangeIn(grid.SquareOf(cell));
                float farthest = MathF.BitDecrement((float)range.Least);
                atSites[cell] ??= [.. Enumerable.Repeat(float.NegativeInfinity, Sites)];
                var bounds = atSites[cell];
                for (ulong bits = all; bits != 0; bits = CellMask.WithoutLowest(bits))
                {
                    ref float bound = ref bounds[BitOperations.TrailingZeroCount(bits)];
                    shows |= range.Most >= bound;
                    bound = Math.Max(bound, farthest);
                }

                inCells[cell] = Least(bounds);
            }

            return shows;
        }

        return [.. faces.OrderByDescending(face => face.Nearest).Where(Shows)];
    }

    static float Least(float[] bounds)
    {
        float least = float.PositiveInfinity;
        foreach (float bound in bounds)
            least = float.MinNative(least, bound);
        return least;
    }
}
