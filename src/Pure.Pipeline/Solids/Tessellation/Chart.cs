using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Delaunay;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>
/// A face's parameter space, stretched so that a cell, one unit each way, is as large as the tolerance allows. Delaunay
/// triangles are round in the chart, and so in space are long where the surface is straight and short where it bends.
/// </summary>
sealed class Chart
{
    const int MostCurves = 9;
    const long MostCells = 1 << 22;

    /// <summary>For each axis, the parameters at which cells meet.</summary>
    readonly double[][] lines;

    public Chart(Surface surface, ParameterRange u, ParameterRange v, Tolerance tolerance)
    {
        double side = Math.Max(u.Length, v.Length);
        lines = surface is Plane
            ? [[u.Min, u.Min + side], [v.Min, v.Min + side]]
            : [Lines(surface, 0, u, v, tolerance), Lines(surface, 1, v, u, tolerance)];
        if ((long)Columns * Rows > MostCells)
            throw Subdivision.TooIntricate();
        CellsAreExact = surface is Cone or Torus;
        Cell = LatticePoint.Extent / Math.Max(Columns, Rows);
    }

    public int Columns => lines[0].Length - 1;

    public int Rows => lines[1].Length - 1;

    /// <summary>The side of a cell, in steps of the lattice.</summary>
    public int Cell { get; }

    /// <summary>Whether any triangle no larger than a cell is sure to be within the tolerance.</summary>
    public bool CellsAreExact { get; }

    public Uv Middle => ToUv(new(Columns * Cell / 2, Rows * Cell / 2));

    public LatticePoint ToLattice(Uv uv) => new(ToLattice(lines[0], uv.U), ToLattice(lines[1], uv.V));

    public Uv ToUv(LatticePoint point) => new(ToParameter(lines[0], point.X), ToParameter(lines[1], point.Y));

    /// <summary>How many cells apart two points are, along the axis on which they differ most.</summary>
    public double CellsBetween(LatticePoint a, LatticePoint b) =>
        (double)Math.Max(Math.Abs(a.X - b.X), Math.Abs(a.Y - b.Y)) / Cell;

    static double[] Lines(Surface surface, int axis, ParameterRange along, ParameterRange across, Tolerance tolerance)
    {
        if (surface.Radius(axis, across) is { } radius)
            return along.Divide(tolerance.ChordsOfArc(radius, along.Length));
        if (surface.Samples(axis).Length == 0 && surface is not OffsetSurface)
            return [along.Min, along.Max];
        var levels = surface.Range(1 - axis).Between(across.Min, across.Max, surface.Samples(1 - axis));
        Func<double, Point3> CurveAt(double level) => t => surface.At(Uv.On(axis, t, level));
        return Subdivision.Of(
            Array.ConvertAll(Rising.Thinned(levels, MostCurves), CurveAt),
            surface.Range(axis).Between(along.Min, along.Max, surface.Samples(axis)),
            tolerance);
    }

    int ToLattice(double[] lines, double t)
    {
        int cell = Rising.LastNotAbove(lines.AsSpan(..^1), t);
        double share = (t - lines[cell]) / (lines[cell + 1] - lines[cell]);
        return cell * Cell + (share > 0 ? (int)Math.Round(Math.Min(share, 1) * Cell) : 0);
    }

    double ToParameter(double[] lines, int steps)
    {
        int cell = Math.Min(steps / Cell, lines.Length - 2);
        return lines[cell] + (lines[cell + 1] - lines[cell]) * (steps - cell * Cell) / Cell;
    }
}
