namespace Pure.Viewer;

/// <summary>A sample, the number of triangles that cover it, and whether the picked one is among them.</summary>
sealed record LoupeSample(Point2 Place, int Layers, bool IsCovered);

/// <summary>An edge of a triangle, and whether the samples that lie exactly on it belong to that triangle.</summary>
sealed record LoupeEdge(Point2 From, Point2 To, bool IsOwned, bool IsPicked);

/// <summary>The few pixels around a picked one, down to their samples. Places are in pixels of the frame.</summary>
sealed record Loupe(PixelRect Area, LoupeSample[] Samples, LoupeEdge[] Edges)
{
    const int Columns = 5;
    const int Rows = 3;

    public static PixelRect Around(int x, int y, Viewport viewport)
    {
        if (x < 0 || x >= viewport.Width || y < 0 || y >= viewport.Height)
            throw new ArgumentException($"The pixel must lie inside {viewport.Width} × {viewport.Height}.");
        int width = Math.Min(Columns, viewport.Width);
        int height = Math.Min(Rows, viewport.Height);
        int left = Math.Clamp(x - Columns / 2, 0, viewport.Width - width);
        int top = Math.Clamp(y - Rows / 2, 0, viewport.Height - height);
        return new(left, top, width, height);
    }

    public static Loupe Of(Coverage coverage, PixelRect area, SurfaceId picked)
    {
        var samples = (
            from y in Enumerable.Range(area.Y, area.Height)
            from x in Enumerable.Range(area.X, area.Width)
            from sample in Enumerable.Range(0, coverage.Sampling.Count)
            let steps = coverage.Sampling.Locate(x, y, sample)
            select (
                Place: new ScreenVertex(steps.X, steps.Y, 0).ToPixels(),
                Surfaces: coverage.FragmentsAt(x, y, sample).Select(each => each.Surface).ToArray())).ToArray();
        var shown = samples.SelectMany(each => each.Surfaces.Take(1)).Append(picked).ToHashSet();
        var edges =
            from triangle in coverage.Screen.Triangles
            where shown.Contains(triangle.Surface)
            from edge in new[] { (triangle.A, triangle.B), (triangle.B, triangle.C), (triangle.C, triangle.A) }
            select EdgeOf(edge.Item1, edge.Item2, triangle.Surface == picked);
        var counted =
            samples.Select(each => new LoupeSample(each.Place, each.Surfaces.Length, each.Surfaces.Contains(picked)));
        return new(area, [.. counted], [.. edges]);
    }

    /// <summary>The top-left rule. Corners run clockwise, so a left edge runs up and a top edge to the right.</summary>
    static LoupeEdge EdgeOf(ScreenVertex from, ScreenVertex to, bool isPicked) =>
        new(from.ToPixels(), to.ToPixels(), to.Y < from.Y || (to.Y == from.Y && to.X > from.X), isPicked);
}
