using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Solids.Trimming;

/// <summary>
/// Makes the parts of a boundary that are no edge of the solid: seams, poles and a surface's own sides.
/// </summary>
sealed class InnerLines(Surface surface, Tolerance tolerance)
{
    /// <summary>The points strictly between two places, on the straight line in parameter space.</summary>
    public BoundaryPoint[] Between(Uv from, Uv to)
    {
        Uv At(double share) => from + (to - from) * share;
        int Detail(int axis) => from[axis] == to[axis] ? 0 : Samples(axis, from, to).Length;
        int axis = Detail(1) > Detail(0) ? 1 : 0;
        if (from[axis] == to[axis])
            return [];
        double[] shares = [.. Samples(axis, from, to).Select(t => (t - from[axis]) / (to - from)[axis]).Order()];
        var cuts = Subdivision.Of([share => surface.At(At(share))], shares, tolerance);
        return Array.ConvertAll(cuts[1..^1], share => PointAt(At(share)));
    }

    /// <summary>The ring that winds once along an axis, in its direction, from a place.</summary>
    public Ring Round(int axis, Uv start)
    {
        var shift = Uv.On(axis, surface.Range(axis).Length, 0);
        return new(Through([.. Enumerable.Range(0, 5).Select(quarter => start + shift * (quarter / 4.0))]), shift);
    }

    /// <summary>The four sides of a bounded surface.</summary>
    public Ring Sides()
    {
        var min = new Uv(surface.U.Min, surface.V.Min);
        var max = new Uv(surface.U.Max, surface.V.Max);
        return new(Through([min, new(max.U, min.V), max, new(min.U, max.V), min]));
    }

    /// <summary>The points of a path through some corners, less the last.</summary>
    BoundaryPoint[] Through(Uv[] corners) =>
        [.. corners[..^1].SelectMany((corner, i) => Between(corner, corners[i + 1]).Prepend(PointAt(corner)))];

    BoundaryPoint PointAt(Uv uv) => Array.Find(surface.Poles, pole => pole.Value == uv[1 - pole.FreeAxis]) is { } found
        ? new(found.Position, Uv: uv, Pole: found)
        : new(surface.At(uv), Uv: uv);

    double[] Samples(int axis, Uv from, Uv to) => surface.Range(axis)
        .Between(Math.Min(from[axis], to[axis]), Math.Max(from[axis], to[axis]), surface.Samples(axis));
}
