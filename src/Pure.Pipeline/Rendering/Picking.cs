using LanguageExt;

namespace Pure.Pipeline;

/// <summary>From a pixel to what it shows.</summary>
public static class Picking
{
    /// <summary>
    /// The instance at the centre of a pixel, as the ID pass has it, or none for the background. Its
    /// <see cref="Instance.Path"/> names its part. Only that pixel is drawn.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel lies outside the picture.</exception>
    public static Option<Instance> Pick(
        this Scene scene, RenderSettings settings, int x, int y, Execution? execution = null)
    {
        var onePixel = settings with { Viewport = settings.Viewport with { Region = new(x, y, 1, 1) } };
        var view = scene.ResolveView(onePixel, execution);
        int id = view.Ids()[0, 0];
        return id > 0 ? view.World.Instances[id - 1] : Option<Instance>.None;
    }
}
