using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Closes the seams that exact welding leaves: cracks between the patches of a CAD model, T-junctions, and the
/// gaps where a triangle with no width was dropped.
/// </summary>
static class Stitching
{
    /// <summary>The widest crack that is closed, in tolerances: a ten-thousandth of a mesh's size.</summary>
    public const double WidestSeam = 25;

    // Wide enough for two dropped triangles that lay side by side.
    const double NarrowestSeam = 2.5;

    /// <summary>The open sides with close corners made one, and each split at the corners that lie on it.</summary>
    public static List<HalfEdge> Mend(WeldedMesh mesh, List<HalfEdge> open)
    {
        var seams = open.SelectMany(side => new[] { side.From, side.To }, (side, corner) => (side, corner))
            .ToLookup(end => end.corner, end => SeamAt(mesh, end.side));
        int[] corners = [.. seams.Select(corner => corner.Key).Order()];
        var positions = Array.ConvertAll(corners, corner => mesh.Points[corner]);
        var tree = Bvh.Of(positions);
        var leaders = PointSnapping.Leaders(positions, tree, index => seams[corners[index]].Min());
        int Leader(int corner) => corners[leaders[Array.BinarySearch(corners, corner)]];

        var mended = new List<HalfEdge>();
        var near = new List<int>();
        var stops = new List<(double Share, int Corner)>();
        foreach (var side in open)
        {
            var from = Leader(side.From);
            var to = Leader(side.To);
            var line = mesh.LineBetween(from, to);
            double seam = SeamAt(mesh, side);
            tree.FindOverlapping(Bvh.Around(line.From, line.To, seam), near);
            stops.Clear();
            foreach (int index in near)
            {
                if (leaders[index] == index && ShareAlong(line, positions[index], seam) is > 0 and < 1 and var share)
                    stops.Add((share, corners[index]));
            }

            stops.Sort();
            stops.Add((1, to));
            foreach (var (_, stop) in stops)
            {
                if (stop != from)
                    mended.Add(side with { From = Math.Min(from, stop), To = Math.Max(from, stop) });
                from = stop;
            }
        }

        return mended;
    }

    /// <summary>
    /// A seam is narrower than the facet beside it, or the two borders of a thin ribbon would be sewn up.
    /// </summary>
    static double SeamAt(WeldedMesh mesh, HalfEdge side)
    {
        var facet = mesh.Facets[side.Facet];
        double tolerance = mesh.Tolerance(facet), width = mesh.Altitude(facet, side.Apex).Length;
        return Math.Clamp(width / 4, NarrowestSeam * tolerance, WidestSeam * tolerance);
    }

    /// <summary>How far along a line a point lies, or NaN if it is not within the radius of it.</summary>
    static double ShareAlong(Line line, Point3 point, double radius)
    {
        var along = line.To - line.From;
        double share = (point - line.From).Dot(along) / along.Dot(along);
        return (point - line.From - along * share).Length <= radius ? share : double.NaN;
    }
}
