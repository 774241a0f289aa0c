namespace Pure.Figures;

/// <summary>
/// The pictures of algorithms.md: one scene of solids that pierce each other, and each one's working.
/// </summary>
static class AlgorithmFigures
{
    const int Side = 256;

    static readonly Color Ink = Color.FromHex(0x1C2430);

    static readonly WorldScene World = new Scene(
        new Node(Shapes.Box(), Paint(0x6FA8E0)),
        new Node(Shapes.Cone(0.6, 1.6, 4) with { Normals = [] }, Paint(0xF0A04B))
            .Transformed(Transform.Euler(0, 20, -25)).Moved(0.45, 0.3, 0.3),
        new Node(Shapes.Box(2, 0.25, 0.25), Paint(0x7CC47F))
            .Transformed(Transform.Euler(0, -25, -12)).Moved(-0.1, 0.1, 0.2)).ModelTransform();

    static readonly RenderSettings Settings = new()
    {
        Viewport = new(Side, Side),
        Culling = Culling.Back,
        Look = new() { Background = Color.White, Shadows = false },
    };

    public static Figure[] All =>
    [
        Figure.Of("algorithms-zbuffer.png", ZBuffer),
        Figure.Of("algorithms-scanline.png", ScanLine),
        Figure.Of("algorithms-watkins.png", Spans),
        Figure.Of("algorithms-warnock.png", Quadtree),
        Figure.Of("algorithms-painter.png", PaintersProgress),
        Figure.Of("algorithms-bsp.png", OneTreeFromThreeEyes),
        Figure.Of("algorithms-raycast.png", Rays),
    ];

    static Coverage Centers => World.Resolve(Settings with { Sampling = Sampling.Center }).Coverage;

    static Material Paint(int rgb) => new() { Color = Color.FromHex(rgb) };

    static Picture By(HiddenSurfaceAlgorithm algorithm) => World.Render(Settings with { Algorithm = algorithm });

    static Picture Faded(Picture picture) => picture.MapColors(color => color.Lerp(Color.White, 0.45));

    static Picture ZBuffer() => Layout.Row(
        By(HiddenSurfaceAlgorithm.ZBuffer), Centers.DepthResolve().Depths().ToPicture().Over(Color.Black));

    /// <summary>The picture part of the way down, and the one row of depths seen from above.</summary>
    static Picture ScanLine()
    {
        const int Row = 140;
        var picture = By(HiddenSurfaceAlgorithm.ScanLine);
        var soFar = new Picture(Side, Side, (x, y) => y < Row ? picture[x, y].ToColor() : y == Row ? Ink : Color.White);
        var coverage = Centers;
        var fragments = Enumerable.Range(0, Side).Select(x => coverage.FragmentsAt(x, Row)).ToList();
        double least = fragments.SelectMany(all => all).Min(each => each.Nearness);
        double most = fragments.SelectMany(all => all).Max(each => each.Nearness);
        double Height(Fragment fragment) => Side * (0.2 + 0.6 * (fragment.Nearness - least) / (most - least));
        return Layout.Row(soFar, new(Side, Side, (x, y) => fragments[x]
            .Select((each, rank) => (Color: ColorOf(each.Surface), Reach: rank == 0 ? 3 : 0.8, Y: Height(each)))
            .Where(mark => Math.Abs(mark.Y - y) < mark.Reach)
            .Select(mark => mark.Color)
            .FirstOrDefault(Color.White)));
    }

    static Picture Spans()
    {
        var picture = By(HiddenSurfaceAlgorithm.Watkins);
        var spans = Watkins.Spans(Centers).Where(span => span.Y % 12 == 6).ToList();
        var ends = from span in spans
                   from x in (int[])[span.Start, span.End]
                   from y in Enumerable.Range(span.Y - 3, 7)
                   select new Pixel(x, y);
        var lines = spans.Select(span => new PixelRun(span.Y, span.Start, span.End));
        return Layout.Row(picture, Faded(picture).Paint(lines, Ink).Paint(ends, Ink));
    }

    static Picture Quadtree()
    {
        var picture = By(HiddenSurfaceAlgorithm.Warnock);
        var borders = Warnock.Squares(Centers).Select(square => square.Area).SelectMany(area =>
            Enumerable.Range(0, area.Width)
                .SelectMany(i => (Pixel[])[new(area.X + i, area.Y), new(area.X, area.Y + i)]));
        return Layout.Row(picture, Faded(picture).Paint(borders, Ink with { A = 0.8f }));
    }

    static Picture PaintersProgress()
    {
        var polygons =
            Painter.Order(Centers.Screen).Polygons.Select(each => (each.Surface, each.Corners.ToArray())).ToList();
        return Layout.Row(
            Enumerable.Range(1, 3).Select(thirds => Outlined(polygons.Take(polygons.Count * thirds / 3))));
    }

    static Picture OneTreeFromThreeEyes()
    {
        var tree = new BspTree(World);
        return Layout.Row(((Orbit[])[Orbit.ThreeQuarter, new(110, 35), new(-60, 10)]).Select(orbit =>
        {
            var shot = World.Frame(new() { Orbit = orbit }, Settings.Viewport);
            return Outlined(tree.FarToNear(shot).Select(each =>
                (each.Surface, each.Corners.Select(corner => shot.Project(corner, Settings.Viewport)).ToArray())));
        }));
    }

    static Picture Rays() => Layout.Row(((int[])[8, 4, 1]).Select(times => World.Render(Settings with
    {
        Viewport = new(Side / times, Side / times),
        Sampling = Sampling.Center,
        Algorithm = HiddenSurfaceAlgorithm.RayCast,
    }).Enlarged(times)));

    static Color ColorOf(SurfaceId surface) => World.Instances[surface.Instance].Material.Color;

    /// <summary>Convex polygons, each with an outline, painted one over another.</summary>
    static Picture Outlined(IEnumerable<(SurfaceId Surface, Point2[] Corners)> polygons)
    {
        var all = polygons.ToList();
        return new(Side, Side, (x, y) => all.Aggregate(Color.White, (under, polygon) =>
        {
            double inset = Inset(polygon.Corners, new(x + 0.5, y + 0.5));
            return under.Lerp(Ink.Lerp(ColorOf(polygon.Surface), Math.Clamp(inset, 0, 1)), Math.Clamp(inset + 1, 0, 1));
        }));
    }

    /// <summary>How far a place is inside a convex polygon of either turning; negative outside.</summary>
    static double Inset(Point2[] corners, Point2 p)
    {
        var sides = corners.Zip([.. corners[1..], corners[0]], (a, b) =>
            ((b.X - a.X) * (p.Y - a.Y) - (b.Y - a.Y) * (p.X - a.X)) / a.DistanceTo(b)).ToList();
        double inBox = Math.Min(
            Math.Min(p.X - corners.Min(c => c.X), corners.Max(c => c.X) - p.X),
            Math.Min(p.Y - corners.Min(c => c.Y), corners.Max(c => c.Y) - p.Y));
        return Math.Min(inBox, Math.Max(sides.Min(), -sides.Max()));
    }
}
