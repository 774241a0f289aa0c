using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline;

/// <summary>
/// Stage 4: from clip space to the screen. Dividing by w makes far things small, and snapping the result to a grid of
/// 256 steps a pixel makes every later test exact. Depth is kept reversed, as <i>nearness</i>: 1 at the near plane
/// and 0 at the far one, which puts the precision of floats where perspective needs it.
/// </summary>
public static class ProjectStage
{
    /// <summary>With fewer triangles to project at once, waking a thread costs more than the work.</summary>
    const int TrianglesWorthSharing = 256;

    /// <summary>
    /// Divides by w, snaps vertices to 1/256 of a pixel, gives lines and points their width, and drops the faces that
    /// are culled or have no area.
    /// </summary>
    public static ScreenScene Project(
        this ClipScene clip, Viewport viewport, Culling culling = Culling.Auto, Execution? execution = null)
    {
        var empty = new ScreenScene(clip, viewport, culling);
        var workers = clip.Chunks.Sum(chunk => chunk.Triangles.Items.Length) > TrianglesWorthSharing
            ? execution ?? Execution.Default
            : Execution.Serial;
        ScreenChunk Projected(ClipChunk chunk) => new(chunk.Meshlets, [.. empty.Project(chunk.Triangles.Items)]);
        var chunks = workers.Map(clip.Chunks.Length, i => Projected(clip.Chunks[i]));
        return empty with { Chunks = chunks.Frozen(), IsGiven = clip.IsGiven };
    }
}
