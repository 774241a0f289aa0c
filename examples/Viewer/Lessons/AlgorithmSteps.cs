namespace Pure.Viewer;

/// <summary>A leaf of the quadtree, in pixels.</summary>
sealed record SquareStep(int X, int Y, int Width, int Height, string Case);

/// <summary>A scan line: the columns of its active edges, and the start and end of each visible span.</summary>
sealed record RowStep(int[] Edges, int[] Spans);

/// <summary>A classical algorithm's steps in the order that it takes them, and the picture that they lead to.</summary>
sealed record AlgorithmSteps(byte[] Png)
{
    public SquareStep[] Squares { get; init; } = [];

    public RowStep[] Rows { get; init; } = [];

    public PolygonStep[] Polygons { get; init; } = [];

    public int Splits { get; init; }

    public static AlgorithmSteps Of(WorldScene world, RenderSettings settings, Execution execution)
    {
        var facesOnly = settings with
        {
            Algorithm = HiddenSurfaceAlgorithm.ZBuffer,
            Ground = false,
            Edges = EdgeStyle.None,
        };
        var visibility = world.Resolve(facesOnly, execution);
        var coverage = visibility.Coverage;
        var steps = new AlgorithmSteps(visibility.Shade(settings.Look, execution).Encode(ImageFormat.Png, execution));
        return settings.Algorithm switch
        {
            HiddenSurfaceAlgorithm.Warnock => steps with { Squares = SquaresOf(coverage, execution) },
            HiddenSurfaceAlgorithm.ScanLine => steps with { Rows = RowsOf(coverage, execution) },
            HiddenSurfaceAlgorithm.Painter => steps.InPaintersOrder(coverage, execution),
            HiddenSurfaceAlgorithm.Bsp => steps.InTreeOrder(coverage.Screen, execution),
            _ => throw new ArgumentException("Only Warnock, ScanLine, Painter and Bsp have steps to show."),
        };
    }

    static SquareStep[] SquaresOf(Coverage coverage, Execution execution) =>
    [
        .. Warnock.Squares(coverage, execution: execution).Select(square => new SquareStep(
            square.Area.X, square.Area.Y, square.Area.Width, square.Area.Height, $"{square.Case}")),
    ];

    static RowStep[] RowsOf(Coverage coverage, Execution execution)
    {
        var edges = ScanLine.Edges(coverage, execution: execution).ToLookup(edge => edge.Y, edge => edge.Column);
        var spans = Watkins.Spans(coverage, execution: execution).ToLookup(span => span.Y);
        return
        [
            .. Enumerable.Range(0, coverage.Screen.Viewport.Height).Select(y => new RowStep(
                [.. edges[y]], [.. spans[y].SelectMany(span => new[] { span.Start, span.End })])),
        ];
    }

    AlgorithmSteps InPaintersOrder(Coverage coverage, Execution execution)
    {
        var order = Painter.Order(coverage, execution);
        var steps = order.Polygons
            .SelectMany(polygon => PolygonStep.Of(polygon.Surface, [.. polygon.Corners], coverage.Screen));
        return this with { Polygons = [.. steps], Splits = order.Splits };
    }

    AlgorithmSteps InTreeOrder(ScreenScene screen, Execution execution)
    {
        var shot = new Shot(screen.Clip.Eye.Camera, screen.Clip.Projection);
        var tree = new BspTree(screen.Clip.Eye.World, execution);
        var onScreen = screen.Triangles.Select(triangle => triangle.Surface).ToHashSet();
        var steps =
            from polygon in tree.FarToNear(shot)
            where onScreen.Contains(polygon.Surface)
            let corners = BeyondNearPlane([.. polygon.Corners], shot).Select(at => shot.Project(at, screen.Viewport))
            from step in PolygonStep.Of(polygon.Surface, [.. corners], screen)
            select step;
        return this with { Polygons = [.. steps], Splits = tree.Splits };
    }

    /// <summary>The tree is built before clipping, so its polygons may reach behind the eye.</summary>
    static IEnumerable<Point3> BeyondNearPlane(Point3[] corners, Shot shot)
    {
        for (int i = 0; i < corners.Length; i++)
        {
            var from = corners[i];
            var to = corners[(i + 1) % corners.Length];
            double first = shot.DepthOf(from) - (shot.Projection.Near ?? 0);
            double second = shot.DepthOf(to) - (shot.Projection.Near ?? 0);
            if (first >= 0)
                yield return from;
            if (first * second < 0)
                yield return from + (to - from) * (first / (first - second));
        }
    }
}
