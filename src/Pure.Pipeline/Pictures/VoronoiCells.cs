using static Pure.Pipeline.Internal.Pictures.SampleLayout;

namespace Pure.Pipeline.Internal.Pictures;

/// <summary>Shares a pixel out among its samples, each getting the part that is nearest to it.</summary>
static class VoronoiCells
{
    public static float[] Areas((int X, int Y)[] samples) => [.. samples.Select(sample => Area(sample, samples))];

    static float Area((int X, int Y) own, (int X, int Y)[] samples)
    {
        // The pixel, as seen from the sample, is cut down by the bisector with each other sample.
        var left = -own.X;
        var top = -own.Y;
        var right = Steps - own.X;
        var bottom = Steps - own.Y;
        List<Point2> cell = [new(left, top), new(right, top), new(right, bottom), new(left, bottom)], spare = [];
        int sharers = 0;
        foreach (var other in samples)
        {
            if (other == own)
                sharers++;
            else
                KeepNearer(cell, new(other.X - own.X, other.Y - own.Y), spare);
        }

        double twice = 0;
        for (int i = 2; i < cell.Count; i++)
            twice += Point2.Turn(cell[0], cell[i - 1], cell[i]);
        return (float)(twice / (2 * Steps * Steps * sharers));
    }

    static void KeepNearer(List<Point2> cell, Point2 other, List<Point2> spare)
    {
        double Margin(Point2 p) => other.X * (other.X - 2 * p.X) + other.Y * (other.Y - 2 * p.Y);
        spare.Clear();
        for (int i = 0; i < cell.Count; i++)
        {
            var from = cell[i];
            var to = cell[(i + 1) % cell.Count];
            if (Margin(from) >= 0)
                spare.Add(from);
            if (Margin(from) * Margin(to) < 0)
                spare.Add(from.Lerp(to, Margin(from) / (Margin(from) - Margin(to))));
        }

        cell.Clear();
        cell.AddRange(spare);
    }
}
