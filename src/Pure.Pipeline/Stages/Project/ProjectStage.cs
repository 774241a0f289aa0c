using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline;

/// <summary>Stage 4: from clip space to the screen.</summary>
public static class ProjectStage
{
    /// <summary>
    /// Divides by w, snaps vertices to 1/256 of a pixel, gives lines and points their width, and drops the faces that
    /// are culled or have no area.
    /// </summary>
    public static ScreenScene Project(
        this ClipScene clip, Viewport viewport, Culling culling = Culling.Auto, Execution? execution = null)
    {
        var empty = new ScreenScene(clip, viewport, culling);
        var workers = clip.Chunks.Sum(chunk => chunk.Pieces.Items.Length) > 256
            ? execution ?? Execution.Default
            : Execution.Serial;
        ScreenChunk Projected(ClipChunk chunk) => new(chunk.Clusters, [.. empty.Project(chunk.Pieces.Items)]);
        return empty with { Chunks = workers.Map(clip.Chunks.Length, i => Projected(clip.Chunks[i])).Frozen() };
    }
}
