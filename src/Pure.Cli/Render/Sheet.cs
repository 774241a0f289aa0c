namespace Pure.Cli;

/// <summary>Several views of a model side by side in one picture.</summary>
static class Sheet
{
    public static readonly Flag<ImmutableArray<Orbit>> Views = new(
        "--views", "LIST", "Several of --view's words on one sheet, each of --size",
        text => [.. text.Split(',').Select(word => Values.OneOf(word, CameraOptions.NamedViews))]);

    public static readonly Flag<int> Columns =
        new("--columns", "N", "Views in a row of the sheet [a square's]", text => Values.Whole(text, 1, 100));

    public static readonly ImmutableArray<Flag> Flags = [Views, Columns];

    /// <summary>Fails on options that contradict each other, whatever the model.</summary>
    public static void Check(Call call)
    {
        call.Need(Columns, call.Has(Views), Views.Name);
        call.Exclude(Views, CameraOptions.View, CameraOptions.Around, CameraOptions.Eye, CameraOptions.Pose);
        call.Exclude(Views, CameraOptions.FileCamera, PictureOptions.Region);
        if (MotionOptions.IsSequence(call))
            call.Exclude(Views, MotionOptions.Turntable, MotionOptions.Clip, MotionOptions.Rate);
    }

    /// <summary>The frame drawn once for each of the views, in rows; or just once, if there is no sheet.</summary>
    public static Picture Draw(Call call, AnimationFrame frame, Func<AnimationFrame, Picture> draw)
    {
        if (call.Get(Views) is not { } views)
            return draw(frame);
        var settings = frame.Settings;
        AnimationFrame From(Orbit view) =>
            new(frame.Scene, settings with { Viewpoint = CameraOptions.Orbiting(call, settings.Viewpoint, view) });
        int columns = call.Get(Columns) ?? (int)Math.Ceiling(Math.Sqrt(views.Length));
        return Arrange([.. views.Select(From).Select(draw)], columns, settings.Look.Background.ToRgba());
    }

    static Picture Arrange(Picture[] cells, int columns, Rgba empty)
    {
        var (width, height, rows) = (cells[0].Width, cells[0].Height, (cells.Length + columns - 1) / columns);
        Rgba At(int x, int y) => y / height * columns + x / width is var cell && cell < cells.Length
            ? cells[cell][x % width, y % height]
            : empty;
        return new(new PixelMap<Rgba>(width * columns, height * rows, At));
    }
}
