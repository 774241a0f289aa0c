namespace Pure.Pipeline.Internal.HiddenSurfaces.Bsp;

/// <summary>Chooses the plane of a node of a <see cref="BspTree"/>. Any would be right; a good one is quick.</summary>
static class Splitters
{
    const int Candidates = 5, SampleSize = 64, CostOfSplit = 3;

    /// <summary>
    /// The best of a few polygons' planes. No face of a convex solid divides the others, so that those alone would
    /// make a list of it: among many polygons, a plane across an axis may stand too.
    /// </summary>
    public static Plane3 Choose(List<BspPolygon> polygons)
    {
        if (polygons.Count == 1)
            return polygons[0].Plane;
        var sample = Spread(polygons, SampleSize);
        var planes = Spread(polygons, Candidates).Select(polygon => polygon.Plane);
        if (polygons.Count > 16)
            planes = planes.Concat(AcrossAxes(sample).Where(plane => Divides(plane, sample)));
        return planes.MinBy(plane => CostOf(plane, sample));
    }

    static int CostOf(Plane3 plane, BspPolygon[] polygons)
    {
        var (behind, inFront, split) = Count(plane, polygons);
        return Math.Max(behind, inFront) + CostOfSplit * split;
    }

    static BspPolygon[] Spread(List<BspPolygon> polygons, int most)
    {
        var chosen = new BspPolygon[Math.Min(most, polygons.Count)];
        for (int i = 0; i < chosen.Length; i++)
            chosen[i] = polygons[(int)((2L * i + 1) * polygons.Count / (2 * chosen.Length))];
        return chosen;
    }

    static IEnumerable<Plane3> AcrossAxes(BspPolygon[] polygons) =>
        from axis in (Vec3[])[Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ]
        let places = polygons.Select(polygon => axis.Dot(polygon.Center.FromOrigin)).Order()
        select new Plane3(axis, places.ElementAt(polygons.Length / 2));

    /// <summary>Such a plane may hold no polygon, so the tree ends only if it leaves fewer on each side.</summary>
    static bool Divides(Plane3 plane, BspPolygon[] polygons) =>
        Count(plane, polygons) is var count && Math.Max(count.Behind, count.InFront) <= 0.75 * polygons.Length;

    static (int Behind, int InFront, int Split) Count(Plane3 plane, BspPolygon[] polygons)
    {
        int behind = 0, inFront = 0, split = 0;
        foreach (var polygon in polygons)
        {
            var sides = polygon.SidesOf(plane);
            behind += sides.Behind ? 1 : 0;
            inFront += sides.InFront ? 1 : 0;
            split += sides is (true, true) ? 1 : 0;
        }

        return (behind, inFront, split);
    }
}
