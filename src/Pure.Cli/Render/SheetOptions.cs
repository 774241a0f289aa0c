namespace Pure.Cli;

/// <summary>The options of a contact sheet.</summary>
static class SheetOptions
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
        call.Exclude(Views, CameraOptions.Poses, CameraOptions.FileCamera, PictureOptions.Region);
        if (PassOptions.Requests(call) is not [{ Pass: not RenderPass.Radiance }])
            call.Exclude(PassOptions.Passes, Views);
        if (MotionOptions.IsSequence(call))
            call.Exclude(Views, MotionOptions.Turntable, MotionOptions.Clip, MotionOptions.Rate);
    }
}
