using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>A line along which two facets pass through each other.</summary>
readonly record struct Cut(Line Line, int One, int Other);

/// <summary>Finds the lines where surfaces pass through each other. Surfaces that only touch make none.</summary>
static class Cuts
{
    const int BatchLength = 1024;

    public static Cut[] Find(Surface surface, Execution execution)
    {
        var tree = new Bvh(Array.ConvertAll(surface.Facets, facet =>
            Bvh.Around(surface.Points[facet.A], surface.Points[facet.B], surface.Slack(facet))
                .Including(Bvh.Around(surface.Points[facet.C], surface.Points[facet.C], surface.Slack(facet)))));
        int count = surface.Facets.Length;
        var meetings = execution.Map((count + BatchLength - 1) / BatchLength, batch =>
        {
            var (found, near) = (new List<Meeting>(), new List<int>());
            for (int slot = batch * BatchLength; slot < Math.Min(count, (batch + 1) * BatchLength); slot++)
            {
                tree.FindLaterOverlapping(slot, near);
                foreach (int other in near)
                    Meet(surface, Math.Min(tree.Items[slot], other), Math.Max(tree.Items[slot], other), found);
            }

            return found;
        }).SelectMany(batch => batch).ToLookup(meeting => meeting.Rest is null);

        // An edge that lies in a face is a cut if the facets at that edge leave to both sides of the face.
        var passages = meetings[false].GroupBy(meeting => meeting.Rest!.Value with { IsInFront = true })
            .Where(rests => rests.DistinctBy(meeting => meeting.Rest).Count() == 2)
            .Select(rests => rests.First());
        return [.. meetings[true].Concat(passages).Select(meeting => meeting.Cut)];
    }

    static void Meet(Surface surface, int one, int other, List<Meeting> found)
    {
        var (a, b) = (surface.Facets[one], surface.Facets[other]);
        if ((a.Has(b.A) ? 1 : 0) + (a.Has(b.B) ? 1 : 0) + (a.Has(b.C) ? 1 : 0) > 1)
            return;
        double finer = Math.Min(surface.Slack(a), surface.Slack(b));
        double slack = Surface.Against(finer, Math.Max(surface.Slack(a), surface.Slack(b)));
        if (Slice.Of(surface, a, other, slack) is not { } first || Slice.Of(surface, b, one, slack) is not { } second)
            return;

        // Both slices lie on the line that the two planes share.
        var along = first.To - first.From;
        double Share(Point3 point) => (point - first.From).Dot(along) / along.Dot(along);
        var (s, t) = (Share(second.From), Share(second.To));
        var (start, end) = (Math.Max(0, Math.Min(s, t)), Math.Min(1, Math.Max(s, t)));
        if (!((end - start) * along.Length > finer))
            return;

        var line = new Line(first.From.Lerp(first.To, start), first.From.Lerp(first.To, end), 2 * slack);
        var cut = new Cut(line, one, other);
        if (first.Rest is not null || second.Rest is null)
            found.Add(new(cut, first.Rest));
        if (second.Rest is not null)
            found.Add(new(cut, second.Rest));
    }

    /// <summary>A side of one facet that lies in another facet, and the way in which the first leaves it.</summary>
    readonly record struct Rest(int From, int To, int OnFacet, bool IsInFront);

    readonly record struct Meeting(Cut Cut, Rest? Rest);

    /// <summary>The segment that a facet has in common with the plane of another.</summary>
    readonly record struct Slice(Point3 From, Point3 To, Rest? Rest)
    {
        public static Slice? Of(Surface surface, Facet facet, int plane, double slack)
        {
            double Height(int point) =>
                surface.Height(plane, surface.Points[point]) is var height && Math.Abs(height) > slack ? height : 0;
            var heights = new Vec3(Height(facet.A), Height(facet.B), Height(facet.C));
            var (a, b, c) = (Math.Sign(heights.X), Math.Sign(heights.Y), Math.Sign(heights.Z));
            int off = a * a + b * b + c * c;
            if (off != 1 && Math.Abs(a + b + c) == off)
                return null;

            // The apex is alone on its side of the plane, and the slice joins the two sides that meet there.
            int apex = a != 0 && a != b && a != c ? 0 : b != 0 && b != a && b != c ? 1 : 2;
            Point3 Crossing(int corner) => surface.Points[facet[corner]]
                .Lerp(surface.Points[facet[apex]], heights[corner] / (heights[corner] - heights[apex]));
            var (from, to) = facet.Side(apex);
            Rest? rest = off == 1 ? new(from, to, plane, heights[apex] > 0) : null;
            return new(Crossing((apex + 1) % 3), Crossing((apex + 2) % 3), rest);
        }
    }
}
