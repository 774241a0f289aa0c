namespace Pure.Pipeline.Internal.Stages.Clip;

/// <summary>Cuts one triangle to the view volume and its guard band.</summary>
static class TriangleClipper
{
    /// <summary>Adds to a list what is left of a triangle, or of a stroke.</summary>
    /// <param name="triangle">The triangle.</param>
    /// <param name="weights">Where its corners lie in its surface.</param>
    /// <param name="topology">What its mesh is made of.</param>
    /// <param name="kept">The list.</param>
    public static void Cut(ClipTriangle triangle, CornerWeights weights, Topology topology, List<ClipTriangle> kept)
    {
        void Keep(Point4 a, Point4 b, Point4 c)
        {
            if (!(a.W > 0 && b.W > 0 && c.W > 0))
                return;
            Barycentric Of(Point4 corner) => weights.At(triangle.WeightsOf(corner));
            var part = triangle with { A = a, B = b, C = c };
            kept.Add(part == triangle ? triangle : part with { Weights = new(Of(a), Of(b), Of(c)) });
        }

        if (topology != Topology.Polygons)
        {
            Point4 from = triangle.A, to = triangle.C;
            if (ViewVolume.ClipSegment(ref from, ref to, ViewVolume.GuardBand))
                Keep(from, from, to);
            return;
        }

        const int Room = 2 * (3 + ViewVolume.MostCornersAdded);
        Span<Point4> corners = stackalloc Point4[Room];
        corners[0] = triangle.A;
        corners[1] = triangle.B;
        corners[2] = triangle.C;
        int count = ViewVolume.ClipPolygon(corners, 3, ViewVolume.GuardBand, stackalloc Point4[Room]);
        for (int i = 2; i < count; i++)
            Keep(corners[0], corners[i - 1], corners[i]);
    }
}
