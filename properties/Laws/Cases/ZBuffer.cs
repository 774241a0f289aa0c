using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>Stages 5 and 6 by brute force, from <see cref="ScreenTriangle"/>'s two methods alone.</summary>
static class ZBuffer
{
    public static bool Hides(ScreenScene screen, Fragment one, Fragment other) =>
        one.Nearness > other.Nearness || (one.Nearness == other.Nearness && screen.WinsTie(one.Surface, other.Surface));

    /// <summary>Tries each triangle at one sample of each pixel of its bounding box.</summary>
    public static PixelMap<Fragment> Nearest(
        ScreenScene screen, IEnumerable<ScreenTriangle> triangles, PixelRect area, Sampling sampling, int sample)
    {
        static (int First, int Last) Span(int[] steps, int first, int end) =>
            (Math.Max(first, steps.Min() / Steps), Math.Min(end - 1, steps.Max() / Steps));
        var nearest = Enumerable.Repeat(Fragment.None, area.Width * area.Height).ToArray();
        foreach (var t in triangles)
        {
            var columns = Span([t.A.X, t.B.X, t.C.X], area.X, area.Right);
            var rows = Span([t.A.Y, t.B.Y, t.C.Y], area.Y, area.Bottom);
            for (int y = rows.First; y <= rows.Last; y++)
            {
                for (int x = columns.First; x <= columns.Last; x++)
                {
                    var at = sampling.Locate(x, y, sample);
                    if (!t.Covers(at.X, at.Y))
                        continue;
                    var here = new Fragment(t.Surface, t.NearnessAt(at.X, at.Y));
                    int index = (y - area.Y) * area.Width + x - area.X;
                    if (Hides(screen, here, nearest[index]))
                        nearest[index] = here;
                }
            }
        }

        return new(area.Width, area.Height, nearest);
    }
}
