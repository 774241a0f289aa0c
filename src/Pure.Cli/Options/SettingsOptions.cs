namespace Pure.Cli;

/// <summary>The camera, picture and light options together: all that <see cref="RenderSettings"/> holds.</summary>
sealed class SettingsOptions
{
    public static readonly ImmutableArray<Flag> Flags =
        [.. CameraOptions.Flags, .. LookOptions.Flags, .. PictureOptions.Flags];

    readonly Call call;
    readonly EnvironmentMap? environment;

    /// <summary>Fails on options that contradict each other, before any model is read.</summary>
    public SettingsOptions(Call call)
    {
        CameraOptions.Check(call);
        LookOptions.Check(call);
        PictureOptions.Check(call);
        this.call = call;
        environment = LookOptions.LoadEnvironment(call);
    }

    /// <summary>The options laid over the model's own settings, or else over the defaults.</summary>
    public RenderSettings For(Model model)
    {
        var settings = CameraOptions.Apply(call, model, model.Settings ?? RenderSettings.Default);
        return PictureOptions.Apply(call, LookOptions.Apply(call, settings, environment));
    }
}
