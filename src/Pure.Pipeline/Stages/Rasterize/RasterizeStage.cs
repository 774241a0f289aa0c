using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline;

/// <summary>
/// Stage 5: from triangles to samples. A triangle covers a sample if that lies on the inner side of all three edges,
/// and one exactly on an edge goes to the triangle whose top or left edge it is. The tests are exact, so neighbours
/// share no sample and leave none out. Here triangles are only sorted into tiles; <see cref="TileRasterizer"/> tests a
/// tile's samples when a later stage asks for it.
/// </summary>
public static class RasterizeStage
{
    /// <summary>Sorts the triangles into the tiles whose samples they may cover.</summary>
    public static Coverage Rasterize(this ScreenScene screen, Sampling sampling, Execution? execution = null) =>
        new(screen, sampling, execution ?? Execution.Default);
}
