namespace Pure.Viewer;

/// <summary>One stage's result as a PNG, with outlines that the page draws over it.</summary>
sealed record StageFigure(string[] Counts, byte[] Png, float[][] Outlines, double Milliseconds = 0);

/// <summary>Draws the result of each of the seven stages of one run.</summary>
sealed class Strip(OpenModel model, Trace trace, Execution execution)
{
    /// <summary>So few triangles are also sent as outlines, which stay sharp on a small card.</summary>
    const int MostOutlines = 500;

    /// <summary>The colours of one layer of triangles, of two, of up to four, up to eight, and so on.</summary>
    static readonly Rgba[] Heat =
    [
        new(59, 82, 160), new(42, 150, 165), new(140, 205, 80), new(245, 210, 60), new(240, 135, 45), new(185, 35, 50),
    ];

    Coverage Coverage => trace.Visibility.Coverage;

    ClipScene Clip => Coverage.Screen.Clip;

    Viewport Viewport => Coverage.Screen.Viewport;

    public StageFigure[] Figures()
    {
        StageFigure[] figures = [World(), Eye(), Clipped(), Snapped(), Overdraw(), Depth(), Shaded()];
        return [.. figures.Zip(trace.Milliseconds, (figure, time) => figure with { Milliseconds = time })];
    }

    StageFigure World()
    {
        var world = Clip.Eye.World;
        var observer = Observer.OfWorld(model, Viewport);
        double length = model.Bounds.IsEmpty ? 1 : model.Bounds.Size.Length / 2;
        Vec3[] axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        return Figure(
            [Words.Count(world.Instances.Length, "instance"), Words.Count(world.TriangleCount(), "triangle")],
            observer.Draw(world, execution),
            axes.Select(axis => observer.Outline([Point3.Origin, Point3.Origin + axis * length])));
    }

    StageFigure Eye()
    {
        var observer = Observer.OfEyeSpace(Clip, Viewport);
        return Figure(
            [$"near {Clip.Projection.Near:G4}", $"far {Clip.Projection.Far:G4}"],
            observer.Draw(new(Clip.Eye.Instances), execution),
            Observer.ViewVolumeEdges(Clip.Projection, Viewport).Select(observer.Outline));
    }

    StageFigure Clipped()
    {
        var observer = Observer.OfEyeSpace(Clip, Viewport);
        var clipping = Clipping.Of(Clip, execution);
        var left = observer.Draw(clipping.Left, execution);
        var lost = observer.Draw(clipping.Lost, execution);
        var both = new PixelMap<Rgba>(
            left.Width, left.Height, (x, y) => left[x, y].A >= lost[x, y].A ? left[x, y] : lost[x, y]);
        return Figure(
            [$"{clipping.LeftCount:N0} left", $"{clipping.CutCount:N0} cut, {clipping.DroppedCount:N0} dropped"],
            new(both),
            Observer.ViewVolumeEdges(Clip.Projection, Viewport).Select(observer.Outline));
    }

    StageFigure Snapped()
    {
        var edges = new PixelCounts(Viewport);
        int count = 0;
        var triangles = Coverage.Screen.Triangles.Select(Outlines.InPixels);
        foreach (var corners in triangles)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            for (int corner = 0; corner < 3; corner++)
                edges.AddLine(corners[corner], corners[(corner + 1) % 3]);
            count++;
        }

        return Figure(
            [Words.Count(count, "triangle"), $"on {Viewport.Width} × {Viewport.Height}"],
            edges.ToPicture(lines => new(43, 150, 165, (byte)(255 * lines / (lines + 1.0)))),
            count > MostOutlines ? [] : triangles.Select(corners => Outlines.Of(corners, Viewport)));
    }

    StageFigure Overdraw()
    {
        var layers = new PixelCounts(Viewport);
        long fragments = 0;
        foreach (var fragment in Coverage.Fragments)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            fragments++;
            if (fragment.Sample == 0)
                layers.Add(fragment.X, fragment.Y);
        }

        return Figure(
            [Words.Count(fragments, "fragment"), $"overdraw {layers.Total / Math.Max(1.0, layers.CountedPixels):F1}"],
            layers.ToPicture(count => Heat[Math.Min((int)Math.Ceiling(Math.Log2(count)), Heat.Length - 1)]));
    }

    StageFigure Depth()
    {
        float[] depths = [.. trace.Depths.ToArray().Where(depth => depth != 0)];
        string range = depths is [] ? "no depth" : $"{depths.Min():G4} to {depths.Max():G4}";
        return Figure([Words.Count(depths.Length, "pixel"), range], trace.Depths.ToPicture());
    }

    StageFigure Shaded()
    {
        string samples = Words.Count(Coverage.Sampling.Count, "sample");
        return Figure([Words.Count(Viewport.Width * Viewport.Height, "pixel"), $"{samples} each"], trace.Picture);
    }

    StageFigure Figure(string[] counts, Picture picture, IEnumerable<float[]>? outlines = null) =>
        new(counts, picture.Encode(ImageFormat.Png, execution), [.. outlines ?? []]);
}
