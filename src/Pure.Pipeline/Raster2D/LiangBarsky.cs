using LanguageExt;

namespace Pure.Pipeline;

/// <summary>Segment clipping that narrows the range of the parameter t, and works out the ends only once.</summary>
public static class LiangBarsky
{
    /// <summary>The part of a finite segment inside a window, if any, in the same direction.</summary>
    public static Option<Segment2> Clip(Segment2 segment, Bounds2 window)
    {
        var (from, to) = segment;
        var (min, max) = window;
        var dx = to.X - from.X;
        var dy = to.Y - from.Y;
        if (!(min.X <= max.X && min.Y <= max.Y && double.IsFinite(dx) && double.IsFinite(dy)))
            return default;

        // The point at t is inside a side where p · t ≤ q.
        ReadOnlySpan<(double P, double Q)> sides =
            [(-dx, from.X - min.X), (dx, max.X - from.X), (-dy, from.Y - min.Y), (dy, max.Y - from.Y)];
        double enter = 0, leave = 1;
        foreach (var (p, q) in sides)
        {
            if (p < 0)
                enter = Math.Max(enter, q / p);
            else if (p > 0)
                leave = Math.Min(leave, q / p);
            else if (q < 0)
                return default;
        }

        return enter <= leave ? new Segment2(At(enter), At(leave)) : Option<Segment2>.None;

        // Rounding must neither move an end that was inside nor leave one just outside.
        Point2 At(double t)
        {
            var point = t == 1 ? to : from.Lerp(to, t);
            return new(Math.Clamp(point.X, min.X, max.X), Math.Clamp(point.Y, min.Y, max.Y));
        }
    }
}
