namespace Pure.Pipeline;

/// <summary>Short ways from a scene to a picture, to its passes, or to a sheet of pictures.</summary>
public static class ViewRendering
{
    /// <summary>Draws a scene with <see cref="RenderSettings.Default"/>.</summary>
    public static Picture Render(this Scene scene) => scene.Render(RenderSettings.Default);

    /// <summary>A view from which several passes can be read. Nothing is drawn until one is asked for.</summary>
    public static ResolvedView ResolveView(this Scene scene, RenderSettings settings, Execution? execution = null) =>
        new(scene.ModelTransform(), settings, execution ?? Execution.Default);

    /// <summary>
    /// The scene from several directions, in rows. Each cell has the viewport's size and is framed anew.
    /// </summary>
    /// <param name="scene">The scene.</param>
    /// <param name="settings">The settings of each cell, but for the camera's place.</param>
    /// <param name="directions">Where each cell looks from.</param>
    /// <param name="columns">The cells in a row. By default the sheet is about square.</param>
    /// <param name="pass">What the cells show.</param>
    /// <param name="execution">The threads and the cancellation.</param>
    /// <exception cref="ArgumentException">There is no direction or no column.</exception>
    public static Picture ContactSheet(
        this Scene scene, RenderSettings settings, IReadOnlyList<Orbit> directions, int? columns = null,
        RenderPass pass = RenderPass.Color, Execution? execution = null)
    {
        execution ??= Execution.Default;
        int across = columns ?? (int)Math.Ceiling(Math.Sqrt(directions.Count));
        if (directions.Count == 0 || across < 1)
            throw new ArgumentException("A contact sheet needs at least one view and one column.");

        var world = scene.ModelTransform();
        Picture Cell(Orbit direction)
        {
            var viewpoint = settings.Viewpoint with { Orbit = direction, Eye = null };
            var own = settings.ForPasses(pass) with { Viewpoint = viewpoint, Shot = null };
            return new ResolvedView(world, own, execution).ToPicture(pass);
        }

        return InRows([.. directions.Select(Cell)], across, settings.Look.Background.ToRgba(), execution);
    }

    static Picture InRows(Picture[] cells, int columns, Rgba empty, Execution execution)
    {
        int width = cells[0].Width;
        int height = cells[0].Height;
        int rows = (cells.Length + columns - 1) / columns;
        Rgba At(int x, int y) => y / height * columns + x / width is var cell && cell < cells.Length
            ? cells[cell][x % width, y % height]
            : empty;
        return Picture.Of(width * columns, height * rows, At, execution);
    }
}
