namespace Pure.Viewer;

/// <summary>A polygon to be painted: its colour, and the row, start and end of each of its spans.</summary>
sealed record PolygonStep(string Color, int[] Spans)
{
    /// <summary>A polygon that covers no pixel's centre paints nothing, and is no step.</summary>
    public static IEnumerable<PolygonStep> Of(SurfaceId surface, Point2[] corners, ScreenScene screen) =>
        SpansOf(corners, screen.Viewport) is [_, ..] spans
            ? [new(ColorOf(screen.Clip.Eye.Instances[surface.Instance], surface.Triangle), [.. spans])]
            : [];

    /// <summary>The polygon is convex, so it covers a row from its first crossing to its last.</summary>
    static List<int> SpansOf(Point2[] corners, Viewport viewport)
    {
        List<int> spans = [];
        if (corners is [])
            return spans;
        int bottom = FirstCentreFrom(corners.Max(corner => corner.Y), viewport.Height);
        for (int row = FirstCentreFrom(corners.Min(corner => corner.Y), viewport.Height); row < bottom; row++)
        {
            double y = row + 0.5;
            double[] crossings =
            [
                .. corners.Select((corner, i) => (From: corner, To: corners[(i + 1) % corners.Length]))
                    .Where(edge => edge.From.Y <= y != edge.To.Y <= y)
                    .Select(edge => Crossing(edge.From, edge.To, y)),
            ];
            int start = FirstCentreFrom(crossings.DefaultIfEmpty().Min(), viewport.Width);
            int end = FirstCentreFrom(crossings.DefaultIfEmpty().Max(), viewport.Width);
            if (start < end)
                spans.AddRange(row, start, end);
        }

        return spans;
    }

    /// <summary>Always measured from the upper end, so that the two polygons on an edge round alike.</summary>
    static double Crossing(Point2 from, Point2 to, double y) =>
        from.Y > to.Y ? Crossing(to, from, y) : from.X + (y - from.Y) * (to.X - from.X) / (to.Y - from.Y);

    static int FirstCentreFrom(double place, int side) => (int)Math.Clamp(Math.Ceiling(place - 0.5), 0, side);

    /// <summary>The material's colour, darker the more the triangle turns from a light beside the eye.</summary>
    static string ColorOf(Instance instance, int triangle)
    {
        double light = 1;
        if (Clipping.HasFaces(instance))
        {
            var face = Clipping.CornersOf(instance, triangle);
            var normal = (face[1] - face[0]).Cross(face[2] - face[0]);
            light = normal.Length > 0 ? Math.Abs(normal.Dot(new(-0.36, 0.48, 0.8))) / normal.Length : 1;
        }

        var color = (instance.Material.Color * (0.25 + 0.75 * light)).ToRgba();
        return $"#{color.R:x2}{color.G:x2}{color.B:x2}";
    }
}
