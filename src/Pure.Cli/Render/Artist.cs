namespace Pure.Cli;

/// <summary>All the options of <c>render</c> that decide pixels, and the way from a model to them.</summary>
sealed class Artist
{
    public static readonly ImmutableArray<Flag> Flags =
        [.. SettingsOptions.Flags, PassOptions.Flag, .. Sheet.Flags, .. MotionOptions.Flags, .. Loading.Flags];

    readonly Call call;
    readonly SettingsOptions settings;

    /// <summary>Fails on options that contradict each other, before any model is read.</summary>
    public Artist(Call call)
    {
        PassOptions.Check(call);
        Sheet.Check(call);
        MotionOptions.Check(call);
        (this.call, settings) = (call, new(call));
    }

    public Pass Pass => call.Get(PassOptions.Flag) ?? Pass.Color;

    public Reel Frames(Model model, bool isGif = false) =>
        MotionOptions.Frames(call, model, settings.For(model), isGif && !call.Has(Sheet.Views));

    public Picture Draw(AnimationFrame frame, Execution execution)
    {
        var picture = Sheet.Draw(call, frame, view => Pass.ToPicture(view, execution));
        return Pass != Pass.Color && call.Get(LookOptions.Background) is { } background
            ? picture.Over(background)
            : picture;
    }
}
