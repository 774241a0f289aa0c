namespace Pure.Viewer;

/// <summary>All that one request draws from.</summary>
sealed record Job(OpenModel Model, View View, RenderSettings Settings, PosedScene Posed, Execution Execution)
{
    /// <summary>The settings for the slow teaching code: one sample a pixel, and no ambient occlusion.</summary>
    public RenderSettings LessonSettings =>
        Settings with { Sampling = Sampling.Center, Look = Settings.Look with { AmbientOcclusion = false } };

    public static Job Of(OpenModel model, View view, CancellationToken cancellation)
    {
        var execution = new Execution { Cancellation = cancellation };
        return new(model, view, view.SettingsFor(model, execution), model.In(view.Pose, execution), execution);
    }
}
