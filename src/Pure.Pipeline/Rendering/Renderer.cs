namespace Pure.Pipeline;

/// <summary>The seven stages in a row.</summary>
public static class Renderer
{
    /// <summary>Draws a scene.</summary>
    /// <exception cref="ArgumentException">
    /// The settings contradict each other, or a mesh's lists do not fit together.
    /// </exception>
    public static Picture Render(this Scene scene, RenderSettings settings, Execution? execution = null) =>
        scene.ModelTransform().Render(settings, execution);

    /// <inheritdoc cref="Render(Scene, RenderSettings, Execution?)"/>
    public static Picture Render(this WorldScene world, RenderSettings settings, Execution? execution = null) =>
        world.Resolve(settings, execution).Shade(settings.Look, execution);

    /// <summary>
    /// Runs every stage but the last. The result can be shaded in several ways, or read as <see cref="Passes"/>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The settings contradict each other, or a mesh's lists do not fit together.
    /// </exception>
    public static Visibility Resolve(this Scene scene, RenderSettings settings, Execution? execution = null) =>
        scene.ModelTransform().Resolve(settings, execution);

    /// <inheritdoc cref="Resolve(Scene, RenderSettings, Execution?)"/>
    public static Visibility Resolve(this WorldScene world, RenderSettings settings, Execution? execution = null) =>
        PipelineStages.Default.Resolve(world, settings, execution ?? Execution.Default);
}
