using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Fills the caps of sections with parallel lines, at an angle and a spacing for each part. A line on the paper is a
/// plane through the eye, so the hatching is where such planes pass through a cap, and is hidden like any other line.
/// </summary>
sealed class Hatching
{
    static readonly ImmutableArray<double> Angles = [45, 135, 30, 120, 60, 150];
    static readonly ImmutableArray<double> Spacings = [1, 0.65, 1.5, 0.8, 1.25];

    /// <summary>Its multiples never repeat, so no two parts have their lines in the same places.</summary>
    const double GoldenFraction = 0.6180339887498949;

    readonly List<Cap> caps = [];

    /// <summary>Parts take their patterns in the order of where they are, which no file's order changes.</summary>
    public Hatching(WorldScene world)
    {
        var parts =
            from instance in world.Instances
            where instance.Mesh.CutFaces.AsSpan().ContainsAnyExcept(0)
            let box = instance.Mesh.Bounds.Transformed(instance.Transform)
            orderby box.Min.X, box.Min.Y, box.Min.Z, box.Max.X, box.Max.Y, box.Max.Z
            select instance;
        double size = WorldVertices.BoundsOf(world).Size.Length;
        foreach (var (pattern, part) in parts.Index())
            caps.AddRange(CapsOf(part, pattern, WorldVertices.ToleranceOf(part, size)));
    }

    /// <summary>The lines in a view, before any is hidden. A cap that shows its back has them if asked.</summary>
    public IEnumerable<Line> LinesIn(ProjectedMesh view, Pen pen, bool hatchesBacks) =>
        from cap in caps
        let facing = cap.Normal.Dot(view.ToEye(cap.Border[0].From).Normalized())
        where (hatchesBacks ? Math.Abs(facing) : facing) > 1e-3
        from line in Fill(cap, view, pen)
        select line;

    static IEnumerable<Cap> CapsOf(Instance part, int pattern, double tolerance)
    {
        var mesh = part.Mesh;
        Point3 Corner(int corner) => part.Transform.Apply(Point3.From(mesh.Positions[mesh.Triangles[corner]]));
        return
            from side in Enumerable.Range(0, mesh.Triangles.Length)
            let cut = mesh.CutFaces[mesh.FaceOf(side / 3)]
            where cut != 0 && !mesh.InnerSides.Contains(side / 3, side % 3)
            group new Line(Corner(side), Corner(Triangulation.NextCorner(side)), tolerance) by cut into border
            let origin = border.First().From
            let area = border.Aggregate(
                default(Vec3), (sum, line) => sum + (line.From - origin).Cross(line.To - origin))
            select new Cap([.. border], area.Normalized() * (part.Transform.Determinant < 0 ? -1 : 1), pattern);
    }

    /// <summary>A scan-line fill by the non-zero rule.</summary>
    static IEnumerable<Line> Fill(Cap cap, ProjectedMesh view, Pen pen)
    {
        var (sine, cosine) = Portable.SinCos(Angles[cap.Pattern % Angles.Length]);
        double spacing = pen.HatchSpacing * Spacings[cap.Pattern / 2 % Spacings.Length];
        double phase = (0.5 + cap.Pattern * GoldenFraction) % 1;
        double RowOf(Point2 point) => (point.X * sine + point.Y * cosine) / spacing - phase;
        double[] paperRows = [.. Enumerable.Range(0, 4).Select(view.Window.Corner).Select(p => RowOf(new(p.X, p.Y)))];

        var crossings = new List<(int Row, Point3 Position, int Winding)>();
        foreach (var (from, to, _) in cap.Border)
        {
            // Times w, the distance from a row is linear in the world, even behind the eye.
            var start = view.ToHomogeneousPaper(from);
            var end = view.ToHomogeneousPaper(to);
            double Above(Vec3 p, int row) => (p.X * sine + p.Y * cosine) / spacing - (phase + row) * p.Z;
            double[] rows = start.Z > 0 && end.Z > 0
                ? [Above(start, 0) / start.Z, Above(end, 0) / end.Z]
                : paperRows;
            int last = (int)Math.Ceiling(Math.Min(rows.Max(), paperRows.Max()));
            for (int row = (int)Math.Floor(Math.Max(rows.Min(), paperRows.Min())); row <= last; row++)
            {
                double here = Above(start, row);
                double there = Above(end, row);
                if (here > 0 != there > 0)
                    crossings.Add((row, from.Lerp(to, here / (here - there)), here > 0 ? 1 : -1));
            }
        }

        return crossings.GroupBy(crossing => crossing.Row, crossing => (crossing.Position, crossing.Winding))
            .SelectMany(row => Spans([.. row], cap.Border[0].Tolerance));
    }

    static IEnumerable<Line> Spans((Point3 Position, int Winding)[] crossings, double tolerance)
    {
        var extent = crossings.Aggregate(Bounds.Empty, (box, crossing) => box.Including(crossing.Position)).Size;
        int axis = Enumerable.Range(0, 3).MaxBy(axis => extent[axis]);
        var start = default(Point3);
        int winding = 0;
        foreach (var crossing in crossings.OrderBy(crossing => crossing.Position[axis]))
        {
            start = winding == 0 ? crossing.Position : start;
            winding += crossing.Winding;
            if (winding == 0)
                yield return new(start, crossing.Position, tolerance);
        }
    }

    /// <summary>What one plane cut from one part.</summary>
    sealed record Cap(Line[] Border, Vec3 Normal, int Pattern);
}
