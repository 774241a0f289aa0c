using Pure.Pipeline.Internal.Editing.Parts;

namespace Pure.Pipeline;

/// <summary>
/// The edits of <see cref="PartEditing"/> for a model at rest and at every time of its clips. A path must name a part
/// of the scene at rest. <see cref="Model.MapScene"/> applies any other edit in the same way.
/// </summary>
public static class ModelEditing
{
    /// <inheritdoc cref="PartEditing.Hide(Scene, string[])"/>
    public static Model Hide(this Model model, params string[] paths) =>
        model.MapScene(PartSelection.Required(model.Scene, paths).Hide);

    /// <inheritdoc cref="PartEditing.Isolate(Scene, string[])"/>
    public static Model Isolate(this Model model, params string[] paths) =>
        model.MapScene(PartSelection.Required(model.Scene, paths).Isolate);

    /// <inheritdoc cref="PartEditing.Recolor(Scene, string, Color)"/>
    public static Model Recolor(this Model model, string path, Color color)
    {
        var selection = PartSelection.Required(model.Scene, [path]);
        return model.MapScene(scene => selection.Recolor(scene, color));
    }

    /// <inheritdoc cref="PartEditing.Move(Scene, string, Transform)"/>
    public static Model Move(this Model model, string path, Transform motion)
    {
        var selection = PartSelection.Required(model.Scene, [path]);
        return model.MapScene(scene => selection.Move(scene, motion));
    }
}
