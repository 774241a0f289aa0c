using LanguageExt;
using LanguageExt.Common;

namespace Pure.Pipeline;

/// <summary>From a loaded model to its picture.</summary>
public static class ModelRendering
{
    /// <summary>Draws a model with the given settings, or else with its own, or else with the defaults.</summary>
    /// <exception cref="ArgumentException">The settings contradict each other, or the model is empty.</exception>
    public static Picture Render(this Model model, RenderSettings? settings = null, Execution? execution = null) =>
        model.HasNothingToDraw
            ? throw new ArgumentException("The model holds nothing to draw.")
            : model.Scene.Render(settings ?? model.Settings ?? RenderSettings.Default, execution);

    /// <summary>
    /// As <see cref="Render"/>, but impossible settings or an empty model give an error value, so that a load, a
    /// render and a save chain as one expression. Cancellation still throws.
    /// </summary>
    public static Fin<Picture> TryRender(this Model model, RenderSettings? settings = null, Execution? execution = null)
    {
        try
        {
            return model.Render(settings, execution);
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal())
        {
            return Error.New(refusal.Message);
        }
    }
}
