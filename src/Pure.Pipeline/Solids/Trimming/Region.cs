using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Solids.Trimming;

/// <summary>
/// A face as a plain polygon with holes in parameter space. Its loops are not always that: two may wind round a
/// cylinder, one may cap a sphere, and a whole torus has none. Each such face is made a band between two rings, with
/// poles standing in for rings that are missing, and a <see cref="Seam"/> then cuts the band open.
/// </summary>
sealed class Region
{
    readonly Surface surface;
    readonly InnerLines lines;
    readonly List<Ring> holes;

    /// <param name="surface">What the rings lie on.</param>
    /// <param name="rings">A face's loops.</param>
    /// <param name="tolerance">For the lines that are added.</param>
    /// <param name="areConsistent">Whether the loops run as their neighbours' do, and so all the same way.</param>
    public Region(Surface surface, List<Ring> rings, Tolerance tolerance, bool areConsistent)
    {
        this.surface = surface;
        lines = new(surface, tolerance);
        holes = rings.FindAll(ring => !ring.Winds);
        var outer = Outer(rings.FindAll(ring => ring.Winds));
        Rings = [outer, .. holes.Select(hole => Placed(hole, outer, areConsistent))];
    }

    /// <summary>The outer ring and then the holes. None winds.</summary>
    public Ring[] Rings { get; }

    /// <summary>Whether the loops had the face on their right, and were turned round.</summary>
    public bool WasReversed { get; private set; }

    Ring Outer(List<Ring> winding)
    {
        if (winding.Count > 0)
            return Band(winding);
        if (holes.Count == 0)
            return WholeSurface();
        var largest = holes.Count == 1 ? holes[0] : holes.MaxBy(ring => Math.Abs(ring.Area()))!;
        if ((surface.U.IsPeriodic || surface.V.IsPeriodic) && IsClosed(0) && IsClosed(1))
        {
            // A loop that is nothing but a seam, out and back, is no hole.
            holes.RemoveAll(ring => Math.Abs(ring.Area()) < 1e-6 * surface.U.Length * surface.V.Length && IsSlit(ring));
            if (holes.Count == 0 || (largest.Area() < 0 && !GoesRound(largest, 0) && !GoesRound(largest, 1)))
                return WholeSurface();
        }

        holes.RemoveAll(ring => ReferenceEquals(ring, largest));
        return largest.Area() < 0 ? TurnRound(largest) : largest;
    }

    static bool IsSlit(Ring ring) => ring.Points.CountBy(point => point.Chord).All(uses => uses.Value == 2);

    bool GoesRound(Ring ring, int axis) =>
        surface.Range(axis).IsPeriodic && ring.Extent(axis).Length > 0.999 * surface.Range(axis).Length;

    /// <summary>Whether the surface has no rim at either end of an axis.</summary>
    bool IsClosed(int axis) =>
        surface.Range(axis).IsPeriodic || surface.Poles.Count(pole => pole.FreeAxis != axis) == 2;

    Ring TurnRound(Ring ring)
    {
        WasReversed = true;
        for (int i = 0; i < holes.Count; i++)
            holes[i] = holes[i].Reversed();
        return ring.Reversed();
    }

    Ring WholeSurface()
    {
        if (!surface.U.IsBounded || !surface.V.IsBounded)
            throw new BadGeometryException("it has no bounds, on a surface that has no end");
        if (!surface.U.IsPeriodic && !surface.V.IsPeriodic)
            return lines.Sides();
        int axis = surface.U.IsPeriodic && (!surface.V.IsPeriodic || FreeLevel(0) is not null) ? 0 : 1;
        double level = surface.Range(1 - axis).IsPeriodic
            ? FreeLevel(axis) ?? throw new BadGeometryException("its loops leave no way for a seam")
            : Side(axis, -1);
        return Band([lines.Round(axis, Uv.On(axis, surface.Range(axis).Min, level))]);
    }

    /// <summary>A place across an axis of a torus at which a ring along that axis meets no hole.</summary>
    double? FreeLevel(int axis)
    {
        var across = surface.Range(1 - axis);
        var extents = holes.ConvertAll(hole => hole.Extent(1 - axis));
        bool IsFree(double level) => extents.All(extent =>
            Math.Abs(across.Unwrap(level, extent.At(0.5)) - extent.At(0.5)) > extent.Length / 2 + across.Length / 1000);
        return across.Divide(256).Where(IsFree).Cast<double?>().FirstOrDefault();
    }

    /// <summary>The end of the other parameter that is above (1) or below (−1) an axis.</summary>
    double Side(int axis, int direction) =>
        direction == Seam.Upwards(axis) ? surface.Range(1 - axis).Max : surface.Range(1 - axis).Min;

    Ring Band(List<Ring> winding)
    {
        int axis = Seam.AxisOf(winding[0]);
        var turn = Uv.On(axis, surface.Range(axis).Length, 0);
        if (winding.Count > 2 || winding.Any(ring => ring.Shift != turn && ring.Shift + turn != default))
            throw new BadGeometryException("its loops wind round its surface in a way that encloses nothing");
        var (lower, upper) = surface.Range(1 - axis).IsPeriodic ? RoundTorus(winding, axis)
            : winding.Count == 2 ? InOrder(winding, axis)
            : WithCap(winding[0], axis);
        return new Seam(lower, upper, holes, lines).CutOpen();
    }

    /// <summary>On a torus only the rings' directions say which of the two bands between them is meant.</summary>
    (Ring Lower, Ring Upper) RoundTorus(List<Ring> winding, int axis)
    {
        var lower = Directed(winding.Find(ring => ring.Shift[axis] > 0) ?? winding[0], axis, 1);
        var upper = Directed(winding.FindLast(ring => ring.Shift[axis] < 0) ?? winding[^1], axis, -1);
        var across = surface.Range(1 - axis);
        double middle = lower.Level(axis) + Seam.Upwards(axis) * across.Length * (0.5 + 1e-6);
        Ring Above(Ring ring, double level) => ring.Moved(Uv.On(axis, 0, across.WholePeriods(middle - level)));
        for (int i = 0; i < holes.Count; i++)
            holes[i] = Above(holes[i], holes[i].Extent(1 - axis).At(0.5));
        return (lower, Above(upper, upper.Level(axis)));
    }

    (Ring Lower, Ring Upper) InOrder(List<Ring> winding, int axis)
    {
        Ring[] rings = [.. winding.OrderBy(ring => ring.Level(axis) * Seam.Upwards(axis))];
        if (rings[0].Shift[axis] < 0 && rings[1].Shift[axis] > 0)
            rings[0] = TurnRound(rings[0]);
        return (Directed(rings[0], axis, 1), Directed(rings[1], axis, -1));
    }

    /// <summary>A lone ring encloses all that is on its left, up to a pole or the surface's own side.</summary>
    (Ring Lower, Ring Upper) WithCap(Ring ring, int axis)
    {
        int direction = Math.Sign(ring.Shift[axis]);
        bool EndsInPole(int way) => surface.Poles.Any(pole => pole.FreeAxis == axis && pole.Value == Side(axis, way));
        if (!EndsInPole(direction) && EndsInPole(-direction) && ring[0].Chord.Edge is not null)
        {
            ring = TurnRound(ring);
            direction = -direction;
        }

        if (!double.IsFinite(Side(axis, direction)))
            throw new BadGeometryException("it is bounded at only one end, on a surface that has no other");
        var cap = lines.Round(axis, ring[Seam.Top(ring, axis)].Uv.With(1 - axis, Side(axis, direction)));
        return direction > 0 ? (ring, cap.Reversed()) : (cap, ring);
    }

    static Ring Directed(Ring ring, int axis, int direction) =>
        ring.Shift[axis] * direction > 0 ? ring : ring.Reversed();

    /// <summary>A hole, moved by whole periods into the outer ring, and running clockwise if it is inside.</summary>
    Ring Placed(Ring hole, Ring outer, bool areConsistent)
    {
        int PointsInside(Uv step) =>
            Enumerable.Range(0, 3).Count(third => outer.Contains(hole[third * hole.Count / 3].Uv + step));
        double[] Steps(int axis)
        {
            var range = surface.Range(axis);
            if (!range.IsPeriodic)
                return [0];
            var extent = outer.Extent(axis);
            double nearest = range.WholePeriods(extent.At(0.5) - hole.Extent(axis).At(0.5));
            int most = (int)Math.Min(100, Math.Ceiling(extent.Length / range.Length / 2 - 0.501));
            return [.. Enumerable.Range(-most, 2 * most + 1).OrderBy(Math.Abs).Select(n => nearest + n * range.Length)];
        }

        Uv[] steps = [.. from u in Steps(0) from v in Steps(1) select new Uv(u, v)];
        var best = steps.Length == 1 ? steps[0] : steps.MaxBy(PointsInside);
        bool isBackwards = !areConsistent && hole.Area() > 0 && PointsInside(best) > 1;
        return (isBackwards ? hole.Reversed() : hole).Moved(best);
    }
}
