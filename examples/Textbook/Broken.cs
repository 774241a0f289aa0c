namespace Pure.Textbook;

/// <summary>Four classic mistakes. Each is the library's pipeline with one textbook stage in it, spoilt.</summary>
public static class Broken
{
    /// <summary>A sample on an edge belongs to the triangles on both sides of it. That breaks law 1.</summary>
    public static PipelineStages NoTopLeftRule { get; } = PipelineStages.Default with
    {
        Rasterize = (screen, sampling, execution) =>
            Rasterize.Run(screen, sampling, execution, ownsEdge: (_, _) => true),
    };

    /// <summary>Of two surfaces that are exactly as near, the one drawn first shows. That breaks law 2.</summary>
    public static PipelineStages TiesByIndex { get; } = PipelineStages.Default with
    {
        DepthResolve = (coverage, _, _) => DepthResolve.Run(coverage, winsTie: (first, second) =>
            first.Instance == second.Instance ? first.Triangle < second.Triangle : first.Instance < second.Instance),
    };

    /// <summary>It forgets w, so attributes are linear on the screen and textures bend. That breaks law 5.</summary>
    public static PipelineStages AffineAttributes { get; } = PipelineStages.Default with
    {
        Project = (clip, viewport, culling, _) => Project.Run(
            ClipScene.AsGiven(clip.Eye, clip.Projection, clip.Triangles.Select(WithoutW)), viewport, culling),
    };

    /// <summary>
    /// An edge is cut in the direction that its triangle runs. The neighbour runs the other way, rounds otherwise and
    /// gets another point, so the two no longer meet. That breaks law 1, though the crack seldom holds a sample.
    /// </summary>
    public static PipelineStages CutsBothWays { get; } = PipelineStages.Default with
    {
        Clip = (eye, projection, _) => Clip.Run(eye, projection, cut: Clip.CutFromFirst),
    };

    static ClipTriangle WithoutW(ClipTriangle triangle)
    {
        static Point4 Divided(Point4 p) => new(p.X / p.W, p.Y / p.W, p.Z / p.W, 1);
        return new(Divided(triangle.A), Divided(triangle.B), Divided(triangle.C), triangle.Surface)
        {
            Weights = triangle.Weights ?? CornerWeights.Whole,
        };
    }
}
