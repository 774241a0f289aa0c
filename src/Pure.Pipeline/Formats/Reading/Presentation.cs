using Pure.Pipeline.Internal.Stages.Subjects;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>
/// What every model gets once it is read. An exported model was not made to be a picture, so it is framed by its
/// subject and keeps the studio's fill beside its own lamps. A scene that someone composed means just what it says.
/// </summary>
static class Presentation
{
    public static Model Apply(Model model, ReadContext context)
    {
        CheckChoices(model, context.Options);
        bool isComposed = model.Format is "json" or "classroom";
        if (!isComposed)
            model = model.MapScene(static scene => scene with { Fit = FrameFit.Subject, HasStudioFill = true });
        if (!isComposed && StrokeLooks.For(model.Scene, context.Execution) is { } dress)
            model = model.Changed(new(dress, nameof(StrokeLooks)));

        // A scene file does not hold the layers, so a model that was saved as one gets them again.
        bool needsLayers = model.Scene.HasStudioFill && context.Options.LayersCoplanarFaces;
        if (needsLayers && CoplanarFaces.Layering(model.Scene) is { } layer)
            model = model.Changed(new(layer, nameof(CoplanarFaces)));
        model = context.Options.Fit switch
        {
            FrameFit.All => model.MapScene(static scene => scene with { Fit = FrameFit.All }),
            FrameFit.Subject => model.MapScene(static scene => scene with { Fit = FrameFit.Subject }),
            _ => model,
        };
        var kinds = model.Scene.Fit == FrameFit.All ? [] : FramedSubject.Of(model.Scene.ModelTransform()).LeftOut;
        if (!kinds.IsEmpty)
            context.Warn($"framing leaves out {string.Join(" and ", kinds)}; use --frame all to fit everything");
        return model;
    }

    /// <summary>A choice that the format has no use for must not be passed over in silence.</summary>
    static void CheckChoices(Model model, LoadOptions options)
    {
        if (options.Plate is { } plate and not (LoadOptions.AllPlates or 1) && model.PlateCount == 0)
            throw new BadFileException($"there is no plate {plate}, as the file is not a project with build plates");
        if (options.Variant is { } variant && model.Variants.IsEmpty)
            throw new BadFileException($"there is no variant {Wording.Quote(variant)}, as the file has none");
    }
}
