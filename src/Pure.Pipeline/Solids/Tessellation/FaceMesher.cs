using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Surfaces;
using Pure.Pipeline.Internal.Solids.Trimming;

namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>One attempt to mesh one face. It may find that it first needs its edges cut more finely.</summary>
/// <param name="face">What to mesh.</param>
/// <param name="edges">The cuts so far.</param>
/// <param name="mayAsk">Whether there will be another attempt.</param>
/// <param name="limits">Checked before a face takes much memory.</param>
/// <param name="cancellation">Ends the work early.</param>
sealed class FaceMesher(Face face, EdgeCuts edges, bool mayAsk, Limits limits, CancellationToken cancellation)
{
    /// <summary>
    /// A chord that crosses more cells of the chart than this is too long for the triangles beside it.
    /// </summary>
    const double LongestChord = 2.5;

    const int MostVertices = 1 << 22, MostParts = 256;

    /// <summary>The cuts that it asks for.</summary>
    public List<Cut> Wishes { get; } = [];

    bool Waits => mayAsk && Wishes.Count > 0;

    /// <summary>The mesh, or null if it has wishes.</summary>
    public FaceMesh? Mesh(Tolerance tolerance)
    {
        // 1. The loops as points in space, running counter-clockwise about the surface's own normal.
        var loops = Array.ConvertAll(face.FollowsSurface ? face.Loops : face.Reversed().Loops, edges.PointsOf);
        var surface = face.Surface is Plane
            ? face.Surface
            : face.Surface.SheetThrough([.. loops.SelectMany(loop => loop).Select(point => point.Position)]);
        if (loops.All(loop => loop.Length == 0))
            tolerance = tolerance.For(SizeOf(surface, surface.U, surface.V));

        // 2. The same in parameter space, as a polygon with holes.
        var projection = new LoopProjection(surface, tolerance);
        Wishes.AddRange(loops.SelectMany(projection.CutsAtPoles));
        if (Waits)
            return null;
        List<Ring> rings = [.. loops.Select(loop => projection.Project(loop, loops.Length == 1)).OfType<Ring>()];
        bool isConsistent = edges.AgreesWithNeighbours(face);
        var region = new Region(surface, rings, tolerance, isConsistent);

        // 3. Triangles. If the loops contradict the face's normal, the neighbours decide which of the two is right.
        var mesh = Triangulate(surface, region.Rings, tolerance);
        bool followsSurface = region.WasReversed && isConsistent ? !face.FollowsSurface : face.FollowsSurface;
        return followsSurface ? mesh : mesh?.Reversed();
    }

    FaceMesh? Triangulate(Surface surface, Ring[] rings, Tolerance tolerance)
    {
        ParameterRange Extent(int axis) =>
            new(rings.Min(ring => ring.Extent(axis).Min), rings.Max(ring => ring.Extent(axis).Max));
        var u = Extent(0);
        var v = Extent(1);
        if (!u.IsBounded || !v.IsBounded)
            throw new BadGeometryException("its edges or its surface are not finite");

        // A face may bulge far beyond the edges from which the solid's size was judged.
        bool isCurved = surface is not Plane;
        double size = isCurved ? SizeOf(surface, u, v) : 0;
        tolerance = tolerance.For(size / 2);
        var chart = new Chart(surface, u, v, tolerance);
        limits.CheckTriangles((long)chart.Columns * chart.Rows);
        var boundary = new Boundary(rings, chart);
        if (isCurved && mayAsk)
            AskForChordsThatFit(surface, chart, boundary, tolerance);
        if (Waits)
            return null;

        var patch = new Patch(surface, chart, boundary, cancellation);
        foreach (var chord in patch.Conflicts.Where(chord => chord.Edge?.Path is not null))
            AskToDivide(chord, 2);
        if (Waits)
            return null;
        if (!isCurved)
            return patch.ToMesh();

        var refinement = new Refinement(surface, chart, patch, tolerance, cancellation);
        refinement.AddCellCorners(boundary);
        refinement.SplitEars(boundary);

        // The cells allow for all bending but twist, which needs about as many vertices as size over tolerance.
        double mostVertices = 4 * patch.Mesh.VertexCount + 2 * size / tolerance.Distance;
        bool isFine = refinement.Refine(Math.Min(MostVertices, mostVertices));
        return patch.ToMesh() with { IsCoarse = !isFine };
    }

    /// <summary>
    /// A chord may follow its edge well and still be long in the chart, or stray from the edge there.
    /// </summary>
    void AskForChordsThatFit(Surface surface, Chart chart, Boundary boundary, Tolerance tolerance)
    {
        for (int i = 0; i < boundary.Count; i++)
        {
            var from = boundary.Points[i];
            var to = boundary.Points[boundary.Next[i]];
            if (from.Chord.Edge is null)
                continue;
            double cells = chart.CellsBetween(boundary.Places[i], boundary.Places[boundary.Next[i]]);
            double parts = cells > LongestChord ? cells / 1.5 : 1;
            if (surface is FreeformSurface)
            {
                var middle = surface.At((from.Uv + to.Uv) * 0.5);
                double stray = Chords.Distance(surface.At(from.Uv), surface.At(to.Uv), middle);
                parts = Math.Max(parts, Math.Sqrt(stray / (0.7 * tolerance.Distance)));
            }

            if (parts > 1)
                AskToDivide(from.Chord, (int)Math.Min(Math.Ceiling(parts), MostParts));
        }
    }

    void AskToDivide(Chord chord, int parts)
    {
        foreach (double t in chord.Range.Divide(parts).AsSpan(1..^1))
            Wishes.Add(new(chord.Edge!, t));
    }

    /// <summary>The diagonal of a box around a few points of a rectangle of a surface, or 0 if it has no end.</summary>
    static double SizeOf(Surface surface, ParameterRange u, ParameterRange v)
    {
        var box = Bounds.Empty;
        for (int i = 0; i < 16 && u.IsBounded && v.IsBounded; i++)
            box = box.Including(surface.At(new(u.At(i / 4 / 3.0), v.At(i % 4 / 3.0))));
        return box.Size.Length;
    }
}
