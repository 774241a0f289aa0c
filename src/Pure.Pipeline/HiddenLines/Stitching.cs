using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Closes the seams that exact welding leaves: cracks between the patches of a CAD model, T-junctions, and the
/// gaps where a triangle with no width was dropped.
/// </summary>
static class Stitching
{
    /// <summary>The widest crack that is closed, in slacks: a ten-thousandth of a mesh's size.</summary>
    public const double WidestSeam = 25;

    // Wide enough for two dropped triangles that lay side by side.
    const double NarrowestSeam = 2.5;

    /// <summary>The open sides with close corners made one, and each split at the corners that lie on it.</summary>
    public static List<Side> Mend(Surface surface, List<Side> open)
    {
        var seams = open.SelectMany(side => new[] { side.From, side.To }, (side, corner) => (side, corner))
            .ToLookup(end => end.corner, end => SeamAt(surface, end.side));
        int[] corners = [.. seams.Select(corner => corner.Key).Order()];
        var places = Array.ConvertAll(corners, corner => surface.Points[corner]);
        var tree = Bvh.Of(places);
        var leaders = Clusters.Leaders(places, tree, index => seams[corners[index]].Min());
        int Leader(int corner) => corners[leaders[Array.BinarySearch(corners, corner)]];

        var (mended, near, stops) = (new List<Side>(), new List<int>(), new List<(double Share, int Corner)>());
        foreach (var side in open)
        {
            var (from, to) = (Leader(side.From), Leader(side.To));
            var line = surface.LineBetween(from, to);
            double seam = SeamAt(surface, side);
            tree.FindOverlapping(Bvh.Around(line.From, line.To, seam), near);
            stops.Clear();
            foreach (int index in near)
            {
                if (leaders[index] == index && ShareAlong(line, places[index], seam) is > 0 and < 1 and var share)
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
    static double SeamAt(Surface surface, Side side)
    {
        var facet = surface.Facets[side.Facet];
        double slack = surface.Slack(facet), width = surface.Altitude(facet, side.Apex).Length;
        return Math.Clamp(width / 4, NarrowestSeam * slack, WidestSeam * slack);
    }

    /// <summary>How far along a line a point lies, or NaN if it is not within reach of it.</summary>
    static double ShareAlong(Line line, Point3 point, double reach)
    {
        var along = line.To - line.From;
        double share = (point - line.From).Dot(along) / along.Dot(along);
        return (point - line.From - along * share).Length <= reach ? share : double.NaN;
    }
}
