using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>A line along which two facets pass through each other.</summary>
readonly record struct Intersection(Line Line, int One, int Other);

/// <summary>Finds the lines where surfaces pass through each other. Surfaces that only touch make none.</summary>
static class Intersections
{
    const int BatchLength = 1024;

    public static Intersection[] Find(WeldedMesh mesh, Execution execution)
    {
        ThickTriangle TriangleOf(int index)
        {
            var facet = mesh.Facets[index];
            return new(mesh.Points[facet.A], mesh.Points[facet.B], mesh.Points[facet.C], mesh.Tolerance(facet));
        }

        var tree = new Bvh(mesh.Facets.Length, index => TriangleOf(index).Box);
        var slivers = new SliverBounds(tree, TriangleOf, execution);
        int count = mesh.Facets.Length;
        var meetings = execution.Map((count + BatchLength - 1) / BatchLength, batch =>
        {
            var found = new List<Meeting>();
            var near = new List<int>();
            for (int slot = batch * BatchLength; slot < Math.Min(count, (batch + 1) * BatchLength); slot++)
            {
                tree.FindLaterOverlapping(slot, slivers.For(TriangleOf(tree.Items[slot])), near);
                foreach (int other in near)
                    Meet(mesh, Math.Min(tree.Items[slot], other), Math.Max(tree.Items[slot], other), found);
            }

            return found;
        }).SelectMany(batch => batch).ToLookup(meeting => meeting.Contact is null);

        // An edge that lies in a face is an intersection if the facets at that edge leave to both sides of the face.
        var passages = meetings[false].GroupBy(meeting => meeting.Contact!.Value with { IsInFront = true })
            .Where(contacts => contacts.DistinctBy(meeting => meeting.Contact).Count() == 2)
            .Select(contacts => contacts.First());
        return [.. meetings[true].Concat(passages).Select(meeting => meeting.Intersection)];
    }

    static void Meet(WeldedMesh mesh, int one, int other, List<Meeting> found)
    {
        var a = mesh.Facets[one];
        var b = mesh.Facets[other];
        if ((a.Has(b.A) ? 1 : 0) + (a.Has(b.B) ? 1 : 0) + (a.Has(b.C) ? 1 : 0) > 1)
            return;
        double finer = Math.Min(mesh.Tolerance(a), mesh.Tolerance(b));
        double tolerance = WeldedMesh.Against(finer, Math.Max(mesh.Tolerance(a), mesh.Tolerance(b)));
        if (Slice.Of(mesh, a, other, tolerance) is not { } first || Slice.Of(mesh, b, one, tolerance) is not { } second)
            return;

        // Both slices lie on the line that the two planes share.
        var along = first.To - first.From;
        double Share(Point3 point) => (point - first.From).Dot(along) / along.Dot(along);
        var s = Share(second.From);
        var t = Share(second.To);
        var start = Math.Max(0, Math.Min(s, t));
        var end = Math.Min(1, Math.Max(s, t));
        if (!((end - start) * along.Length > finer))
            return;

        var line = new Line(first.From.Lerp(first.To, start), first.From.Lerp(first.To, end), 2 * tolerance);
        var intersection = new Intersection(line, one, other);
        if (first.Contact is not null || second.Contact is null)
            found.Add(new(intersection, first.Contact));
        if (second.Contact is not null)
            found.Add(new(intersection, second.Contact));
    }

    /// <summary>A side of one facet that lies in another facet, and the way in which the first leaves it.</summary>
    readonly record struct Contact(int From, int To, int OnFacet, bool IsInFront);

    readonly record struct Meeting(Intersection Intersection, Contact? Contact);

    /// <summary>The segment that a facet has in common with the plane of another.</summary>
    readonly record struct Slice(Point3 From, Point3 To, Contact? Contact)
    {
        public static Slice? Of(WeldedMesh mesh, Facet facet, int plane, double tolerance)
        {
            double Height(int point) =>
                mesh.Height(plane, mesh.Points[point]) is var height && Math.Abs(height) > tolerance ? height : 0;
            var heights = new Vec3(Height(facet.A), Height(facet.B), Height(facet.C));
            var a = Math.Sign(heights.X);
            var b = Math.Sign(heights.Y);
            var c = Math.Sign(heights.Z);
            int off = a * a + b * b + c * c;
            if (off != 1 && Math.Abs(a + b + c) == off)
                return null;

            // The apex is alone on its side of the plane, and the slice joins the two sides that meet there.
            int apex = a != 0 && a != b && a != c ? 0 : b != 0 && b != a && b != c ? 1 : 2;
            Point3 Crossing(int corner) => mesh.Points[facet[corner]]
                .Lerp(mesh.Points[facet[apex]], heights[corner] / (heights[corner] - heights[apex]));
            var (from, to) = facet.Side(apex);
            Contact? contact = off == 1 ? new(from, to, plane, heights[apex] > 0) : null;
            return new(Crossing((apex + 1) % 3), Crossing((apex + 2) % 3), contact);
        }
    }
}
