namespace Pure.Textbook;

/// <summary>
/// Stage 5: from triangles to fragments. A sample is covered if it lies on the inner side of all three edges (Pineda
/// 1988). One that lies exactly on an edge must go to just one of the two triangles that meet there.
/// </summary>
public static class Rasterize
{
    /// <summary>Tries each triangle at every sample in its bounding box.</summary>
    public static Coverage Run(ScreenScene screen, Sampling sampling, Execution execution) =>
        Run(screen, sampling, execution, IsTopOrLeft);

    internal static Coverage Run(
        ScreenScene screen, Sampling sampling, Execution execution, Func<ScreenVertex, ScreenVertex, bool> ownsEdge)
    {
        bool IsInside(ScreenVertex from, ScreenVertex to, int x, int y) =>
            Edge(from, to, x, y) > 0 || (Edge(from, to, x, y) == 0 && ownsEdge(from, to));

        var area = new Coverage(screen, sampling, fragments: []).Area;
        var fragments = new List<SampleFragment>();
        foreach (var triangle in screen.Triangles.Where(HasArea))
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            ScreenVertex a = triangle.A, b = triangle.B, c = triangle.C;
            foreach (int row in Pixels([a.Y, b.Y, c.Y], area.Y, area.Bottom))
            {
                foreach (int column in Pixels([a.X, b.X, c.X], area.X, area.Right))
                {
                    for (int sample = 0; sample < sampling.Count; sample++)
                    {
                        var (x, y) = sampling.Locate(column, row, sample);
                        if (IsInside(a, b, x, y) && IsInside(b, c, x, y) && IsInside(c, a, x, y))
                            fragments.Add(new(column, row, sample, new(triangle.Surface, Nearness(a, b, c, x, y))));
                    }
                }
            }
        }

        return new(screen, sampling, fragments);
    }

    /// <summary>The edge function: twice the area between an edge and a point, positive on the inner side.</summary>
    internal static long Edge(ScreenVertex from, ScreenVertex to, int x, int y) =>
        (long)(to.X - from.X) * (y - from.Y) - (long)(to.Y - from.Y) * (x - from.X);

    /// <summary>The top-left rule. Corners run clockwise, so a left edge runs up and a top edge to the right.</summary>
    static bool IsTopOrLeft(ScreenVertex from, ScreenVertex to) => to.Y < from.Y || (to.Y == from.Y && to.X > from.X);

    /// <summary>z/w is linear on the screen, so each corner counts by the area that lies opposite it.</summary>
    static float Nearness(ScreenVertex a, ScreenVertex b, ScreenVertex c, int x, int y)
    {
        double overA = Edge(b, c, x, y), overB = Edge(c, a, x, y), overC = Edge(a, b, x, y);
        return (float)((overA * a.Nearness + overB * b.Nearness + overC * c.Nearness) / (overA + overB + overC));
    }

    static bool HasArea(ScreenTriangle triangle) => Edge(triangle.A, triangle.B, triangle.C.X, triangle.C.Y) > 0;

    /// <summary>The columns, or the rows, that some coordinates span within two limits.</summary>
    static IEnumerable<int> Pixels(int[] steps, int start, int end)
    {
        int first = Math.Max(start, steps.Min() / ScreenVertex.StepsPerPixel);
        int last = Math.Min(end - 1, steps.Max() / ScreenVertex.StepsPerPixel);
        return Enumerable.Range(first, Math.Max(0, last + 1 - first));
    }
}
