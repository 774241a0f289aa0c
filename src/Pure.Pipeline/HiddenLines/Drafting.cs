using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline;

/// <summary>Line drawings at object precision.</summary>
public static class Drafting
{
    /// <summary>Draws a scene's silhouettes, creases and open boundaries, and the lines where surfaces cross.</summary>
    /// <exception cref="ArgumentException">The settings are impossible.</exception>
    public static Drawing Draw(this Scene scene, DrawingSettings settings, Execution? execution = null) =>
        scene.ModelTransform().Draw(settings, execution);

    /// <inheritdoc cref="Draw(Scene, DrawingSettings, Execution?)"/>
    public static Drawing Draw(this WorldScene world, DrawingSettings settings, Execution? execution = null)
    {
        if (settings.FindFault() is { } fault)
            throw new ArgumentException(fault);

        var removal = new HiddenLineRemoval(world, settings, execution ?? Execution.Default);
        var drawing = settings.Layout == SheetLayout.OneView ? OneView(removal) : ViewLayout.Of(removal);
        var names = world.Instances.Select(instance => instance.Name).Where(name => name != "");
        return drawing with
        {
            Visible = PenOrder.Of(drawing.Visible),
            Hidden = PenOrder.Of(drawing.Hidden),
            Hatching = PenOrder.Of(drawing.Hatching),
            PartNames = [.. names.Distinct().Order(StringComparer.Ordinal)],
        };
    }

    static Drawing OneView(HiddenLineRemoval removal)
    {
        var settings = removal.Settings;
        var shot = settings.Shot ?? removal.Frame(settings.Viewpoint, settings.Viewport);
        if (settings.Scale is not { } scale)
            return removal.Draw(shot, settings.FittedPaper());

        var drawing = removal.DrawToScale(shot, scale);
        bool windowIsChosen = settings.Shot is not null || settings.Viewpoint.Height is not null;
        return windowIsChosen ? drawing : ViewLayout.Trimmed(drawing);
    }
}
