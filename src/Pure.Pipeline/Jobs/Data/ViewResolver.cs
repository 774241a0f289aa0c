namespace Pure.Pipeline.Internal.Jobs.Data;

/// <summary>
/// Resolves one view after another. Those of the same scene share its world, and all that derives from it.
/// </summary>
sealed class ViewResolver(RenderPass[] passes, Execution execution)
{
    Shared? last;

    public ResolvedView Resolve(AnimationFrame frame)
    {
        execution.Cancellation.ThrowIfCancellationRequested();
        var settings = frame.Settings.ForPasses(passes);
        if (last is { } known && ReferenceEquals(known.Scene, frame.Scene)
            && known.Color == settings.Color && known.Edges == settings.Edges)
        {
            return new(known.World, settings with { Color = null, Edges = EdgeStyle.None }, execution);
        }

        var view = frame.Scene.ResolveView(settings, execution);
        last = new(frame.Scene, settings.Color, settings.Edges, view.World);
        return view;
    }

    /// <summary>A world, and what it was made from.</summary>
    sealed record Shared(Scene Scene, Color? Color, EdgeStyle Edges, WorldScene World);
}
