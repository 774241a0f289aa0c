namespace Pure.Textbook;

/// <summary>
/// The seven stages again, a page each, written to be read. They draw opaque polygons under Lambert's law, and any of
/// them can stand in for the library's.
/// </summary>
public static class Plain
{
    /// <summary>All seven.</summary>
    public static PipelineStages Stages { get; } = new()
    {
        ModelTransform = ModelTransform.Run,
        View = View.Run,
        Clip = (eye, projection, _) => Clip.Run(eye, projection),
        Project = (clip, viewport, culling, _) => Project.Run(clip, viewport, culling),
        Rasterize = Rasterize.Run,
        DepthResolve = (coverage, _, _) => DepthResolve.Run(coverage),
        Shade = Shade.Run,
    };
}
