using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Solids.Trimming;

/// <summary>
/// Cuts open a band that goes round a surface, so that it lies flat. The seam climbs from the top of the lower ring to
/// the upper ring, going from hole to hole if any are in the way. The flat outline has it twice, a period apart, with
/// the same points in space.
/// </summary>
/// <param name="lower">The ring that winds in the direction of the axis. Up is to its left.</param>
/// <param name="upper">The ring that winds against it.</param>
/// <param name="holes">The other rings. Those that the seam passes through are taken out of the list.</param>
/// <param name="lines">Makes the seam's points.</param>
sealed class Seam(Ring lower, Ring upper, List<Ring> holes, InnerLines lines)
{
    const int MostTries = 2000;

    readonly int axis = AxisOf(lower);
    readonly Ring[] obstacles = [lower, upper, .. holes];

    ParameterRange Period => new(0, lower.Shift[axis], IsPeriodic: true);

    public static int AxisOf(Ring winding) => winding.Shift.U != 0 ? 0 : 1;

    /// <summary>1 if the other parameter rises to the left of an axis, and −1 if it falls.</summary>
    public static int Upwards(int axis) => axis == 0 ? 1 : -1;

    /// <summary>The index of the first of a ring's highest points.</summary>
    public static int Top(Ring ring, int axis) =>
        Enumerable.Range(0, ring.Count).MaxBy(i => ring.Points[i].Uv[1 - axis] * Upwards(axis));

    public Ring CutOpen()
    {
        int top = Top(lower, axis);
        var from = lower[top];
        List<BoundaryPoint> outline = [.. Walk(lower, top, top + lower.Count)];
        List<BoundaryPoint[]> wayDown = [];
        while (true)
        {
            var (ring, entry) = Landing(from.Uv);
            bool isLast = ReferenceEquals(ring, upper);
            holes.RemoveAll(hole => ReferenceEquals(hole, ring));
            ring = ring.Moved(StepTowards(ring[entry].Uv, from.Uv));
            var bridge = lines.Between(from.Uv, ring[entry].Uv);
            outline.AddRange(bridge.Select(point => point.Moved(lower.Shift)));
            wayDown.Add([.. Enumerable.Reverse(bridge)]);

            top = isLast ? entry : Top(ring, axis);
            outline.AddRange(Walk(ring.Moved(lower.Shift), entry, top > entry ? top : top + ring.Count));
            if (isLast)
                return new([.. outline, .. Enumerable.Reverse(wayDown).SelectMany(points => points)]);
            wayDown.Add(Walk(ring, top, entry > top ? entry : entry + ring.Count));
            from = ring[top];
        }
    }

    /// <summary>A stretch of a ring with both its ends. What leads on from the last is the seam.</summary>
    static BoundaryPoint[] Walk(Ring ring, int first, int last) =>
        [.. Enumerable.Range(first, last - first).Select(i => ring[i]), ring[last] with { Chord = default }];

    /// <summary>A point above a place and in sight of it: of the upper ring if it can be, or of a near hole.</summary>
    (Ring Ring, int Index) Landing(Uv from)
    {
        double height = Math.Abs(upper.Level(axis) - lower.Level(axis));
        var candidates = new PriorityQueue<(Ring Ring, int Index), double>();
        foreach (var ring in holes.Prepend(upper))
        {
            int exit = ring.Winds ? -1 : Top(ring, axis);
            for (int i = 0; i < ring.Count; i++)
            {
                var step = ring[i].Uv + StepTowards(ring[i].Uv, from) - from;
                double rise = step[1 - axis] * Upwards(axis);
                double penalty = ring.Winds ? 0 : 1.0 / 16 + rise / height;

                // Rings that touch need a seam of no length.
                if (Math.Abs(step[axis]) < 1e-9 * Period.Length && ring.Winds && rise > -1e-6)
                    candidates.Enqueue((ring, i), 0);
                else if (rise > 0 && i != exit)
                    candidates.Enqueue((ring, i), Math.Abs(step[axis]) / Period.Length + penalty);
            }
        }

        for (int tries = 0; tries < MostTries && candidates.TryDequeue(out var candidate, out _); tries++)
        {
            var to = candidate.Ring[candidate.Index].Uv;
            if (IsClear(from, to + StepTowards(to, from)))
                return candidate;
        }

        throw new BadGeometryException("its loops leave no way for a seam");
    }

    bool IsClear(Uv from, Uv to)
    {
        // Drawn in a little, the bridge does not touch the chords at its own ends.
        var start = from + (to - from) * 1e-6;
        var end = to + (from - to) * 1e-6;
        if (Math.Abs((to - from)[axis]) < 1e-9 * Period.Length && Math.Abs((to - from)[1 - axis]) < 1e-6)
            return true;
        foreach (var ring in obstacles)
        {
            for (int i = 0; i < ring.Count; i++)
            {
                var step = StepTowards((ring[i].Uv + ring[i + 1].Uv) * 0.5, (from + to) * 0.5);
                var a = ring[i].Uv + step;
                var b = ring[i + 1].Uv + step;
                if ((end - start).Cross(a - start) * (end - start).Cross(b - start) <= 0
                    && (b - a).Cross(start - a) * (b - a).Cross(end - a) < 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The whole periods that bring a place nearest to another.</summary>
    Uv StepTowards(Uv place, Uv other) => Uv.On(axis, Period.WholePeriods((other - place)[axis]), 0);
}
