using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Solids.Trimming;

/// <summary>
/// Carries a loop from space into parameter space. Curves that a file gives there are often missing or wrong, so each
/// point is projected, and of the parameters that fit it, those nearest to the last point's are taken.
/// </summary>
sealed class LoopProjection(Surface surface, Tolerance tolerance)
{
    /// <summary>A point is on a pole if it is within this share of the chords that meet in it.</summary>
    const double NearPole = 0.01;

    /// <summary>Edges that leave a pole within this share of a turn of each other leave it together.</summary>
    const double SameWay = 1e-3;

    readonly Pole[] poles = surface.Poles;

    /// <summary>Where a loop's edges pass a pole between two cuts, and so would jump in parameter space.</summary>
    public IEnumerable<Cut> CutsAtPoles(BoundaryPoint[] loop)
    {
        foreach (var pole in poles)
        {
            for (int i = 0; i < loop.Length; i++)
            {
                var (from, (edge, range), _, _) = loop[i];
                var to = loop[(i + 1) % loop.Length].Position;
                double length = (to - from).Length;
                if (edge is null || Chords.Distance(from, to, pole.Position) >= length / 8
                    || IsOn(pole, loop, i) || IsOn(pole, loop, (i + 1) % loop.Length))
                {
                    continue;
                }

                double t = edge.Path is { } path
                    ? range.Min + new TrimmedCurve(path, range.Min, range.Max).ParameterOf(pole.Position)
                    : Chords.NearestShare(edge.Start, edge.End, pole.Position);
                if (Math.Min(t - range.Min, range.Max - t) > 1e-6 * range.Length)
                    yield return new(edge, t);
            }
        }
    }

    /// <summary>The ring of a loop, or null if the loop is no more than a point.</summary>
    /// <param name="loop">Its points in space.</param>
    /// <param name="isAlone">Whether it is its face's only loop.</param>
    public Ring? Project(BoundaryPoint[] loop, bool isAlone)
    {
        var poleOf = new Pole?[loop.Length];
        foreach (var pole in poles)
        {
            for (int i = 0; i < loop.Length; i++)
                poleOf[i] ??= IsOn(pole, loop, i) ? pole : null;
        }

        int start = Array.IndexOf(poleOf, null);
        if (start < 0 || loop.Length < 2)
            return null;
        var uvs = new Uv[loop.Length];
        int jump = Follow(loop, poleOf, start, uvs);
        if (jump != start)
            Follow(loop, poleOf, jump, uvs);
        var ring = Unwrap(loop, poleOf, start, uvs);
        return ring.Winds && ring.Count > loop.Length ? CloseAtPole(ring, isAlone) : ring;
    }

    bool IsOn(Pole pole, BoundaryPoint[] loop, int index)
    {
        var point = loop[index].Position;
        double distance = (point - pole.Position).Length;
        return distance <= tolerance.Distance
            && distance <= NearPole * (loop[(index + 1) % loop.Length].Position - point).Length
            && distance <= NearPole * (loop[(index + loop.Length - 1) % loop.Length].Position - point).Length;
    }

    /// <summary>
    /// Projects each point from the one before. Where two sides of a surface all but meet, the first point may land on
    /// the wrong one. The way then jumps, and the index of that jump is returned as a better start.
    /// </summary>
    int Follow(BoundaryPoint[] loop, Pole?[] poleOf, int start, Uv[] uvs)
    {
        Uv? last = null;
        double gap = 0;
        int jump = start;
        for (int step = 0; step < loop.Length; step++)
        {
            int i = (start + step) % loop.Length;
            if (poleOf[i] is not null)
            {
                last = null;
                continue;
            }

            uvs[i] = surface.Project(loop[i].Position, last, Math.Max(tolerance.Distance / 20, 2 * gap));
            if (surface is FreeformSurface)
                gap = (surface.At(uvs[i]) - loop[i].Position).Length;
            var move = uvs[i] - (last ?? uvs[i]);
            if (jump == start && (Jumps(surface.U, move.U) || Jumps(surface.V, move.V)))
                jump = i;
            last = uvs[i];
        }

        return jump;

        static bool Jumps(ParameterRange range, double step) => !range.IsPeriodic && Math.Abs(step) > range.Length / 2;
    }

    /// <summary>A point on a pole becomes two: one where the loop arrives and one where it leaves.</summary>
    Ring Unwrap(BoundaryPoint[] loop, Pole?[] poleOf, int start, Uv[] uvs)
    {
        var points = new List<BoundaryPoint>(loop.Length + 4);
        var last = uvs[start];
        for (int step = 0; step < loop.Length; step++)
        {
            int i = (start + step) % loop.Length;
            if (poleOf[i] is not { } onPole)
            {
                last = Near(uvs[i], last);
                points.Add(loop[i] with { Uv = last });
                continue;
            }

            var pole = poles.Where(each => each.Position == onPole.Position)
                .MinBy(each => Math.Abs(each.Value - last[1 - each.FreeAxis]))!;
            int axis = pole.FreeAxis, next = (i + 1) % loop.Length;
            last = last.With(1 - axis, pole.Value);
            points.Add(new(loop[i].Position, Uv: last, Pole: pole));
            if (poleOf[next] is null)
                last = last.With(axis, Leave(pole, last[axis], uvs[next][axis]));
            points.Add(loop[i] with { Uv = last, Pole = pole });
        }

        var end = last - uvs[start];
        return new([.. points], new(surface.U.WholePeriods(end.U), surface.V.WholePeriods(end.V)));
    }

    Uv Near(Uv uv, Uv other) => new(surface.U.Unwrap(uv.U, other.U), surface.V.Unwrap(uv.V, other.V));

    /// <summary>
    /// A loop runs along a pole in the direction that keeps the surface on its left, for up to a turn.
    /// </summary>
    double Leave(Pole pole, double arrival, double departure)
    {
        var range = surface.Range(pole.FreeAxis);
        if (!range.IsPeriodic)
            return departure;
        bool isAtMin = pole.Value == surface.Range(1 - pole.FreeAxis).Min;
        bool rises = pole.FreeAxis == 0 ? isAtMin : !isAtMin;
        return range.Unwrap(departure, arrival + (rises ? 1 : -1) * (0.5 + SameWay) * range.Length);
    }

    /// <summary>
    /// Takes back the turn that a ring was given at a pole if that was a mistake: when its edges meet there in a cusp,
    /// or when it runs backwards and there is nothing else for it to enclose.
    /// </summary>
    Ring CloseAtPole(Ring ring, bool isAlone)
    {
        int axis = ring.Shift.U != 0 ? 0 : 1;
        double Turns(int i) => ring[i].Pole is null ? 0 : (ring[i + 1].Uv - ring[i].Uv)[axis] / ring.Shift[axis];
        int widest = Enumerable.Range(0, ring.Count).MaxBy(Turns);
        bool mayEnclose = !isAlone || poles.Any(pole => ring.Points.All(point => point.Pole != pole));
        if (ring[widest].Pole is null || (mayEnclose && Turns(widest) < 0.9))
            return ring;
        return new([.. ring.Points.Select((point, i) => i > widest ? point.Moved(default(Uv) - ring.Shift) : point)]);
    }
}
