namespace Pure.Cli;

/// <summary>What a pixel tells.</summary>
enum Pass { Color, Depth, Normal, Id, Albedo }

/// <summary>Draws one pass of a frame, as a picture or as values.</summary>
static class PassOptions
{
    public static readonly Flag<Pass> Flag = Cli.Flag.Choice("--pass", "What a pixel tells",
        ("color", Pass.Color), ("depth", Pass.Depth), ("normal", Pass.Normal),
        ("id", Pass.Id), ("albedo", Pass.Albedo));

    public static bool HasValues(this Pass pass) => pass is Pass.Depth or Pass.Normal or Pass.Id;

    /// <summary>Fails on options that could have no effect on the pass.</summary>
    public static void Check(Call call)
    {
        if (call.Get(Flag) is not { } pass || pass == Pass.Color)
            return;
        call.Exclude(Flag, [.. LookOptions.Flags.Except([LookOptions.Paint, LookOptions.Background])]);
        if (!pass.HasValues())
            return;
        call.Exclude(Flag, LookOptions.Paint);
        call.Exclude(Flag, PictureOptions.Pattern, PictureOptions.Filter, PictureOptions.FilterWidth);
        if (call.Get(PictureOptions.Samples) > 1)
            call.Refuse($"--pass {call.Text(Flag)}, which takes one sample a pixel", PictureOptions.Samples);
    }

    public static Picture ToPicture(this Pass pass, AnimationFrame frame, Execution execution) => pass switch
    {
        Pass.Color => frame.Scene.Render(frame.Settings, execution),
        Pass.Depth => ShadesOfDepth(frame, execution),
        Pass.Normal => pass.Resolve(frame, execution).Normals(execution).ToPicture(),
        Pass.Id => pass.Resolve(frame, execution).Ids(execution).ToPicture(),
        _ => pass.Resolve(frame, execution).Albedo(execution),
    };

    /// <summary>Draws the values now, and gives a way to write them.</summary>
    public static Action<Stream, ImageFormat> ToValues(this Pass pass, AnimationFrame frame, Execution execution) =>
        pass switch
        {
            Pass.Depth => pass.Resolve(frame, execution).Depths(execution).Write,
            Pass.Normal => pass.Resolve(frame, execution).Normals(execution).Write,
            _ => pass.Resolve(frame, execution).Ids(execution).Write,
        };

    /// <summary>The greys span the depths of the whole picture, so a region has to be cut from the whole.</summary>
    static Picture ShadesOfDepth(AnimationFrame frame, Execution execution)
    {
        var asked = frame.Settings.Viewport;
        var whole = new Viewport(asked.Width, asked.Height);
        var shades = Pass.Depth.Resolve(frame with { Settings = frame.Settings with { Viewport = whole } }, execution)
            .Depths(execution).ToPicture();
        return asked == whole ? shades : shades.Crop(asked.Region);
    }

    static Visibility Resolve(this Pass pass, AnimationFrame frame, Execution execution)
    {
        var sampling = pass.HasValues() ? Sampling.Center : frame.Settings.Sampling;
        return frame.Scene.Resolve(frame.Settings with { Sampling = sampling, Ground = false }, execution);
    }
}
