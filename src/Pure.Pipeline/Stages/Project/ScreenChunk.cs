using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Stages.Clip;

namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>A <see cref="ClipChunk"/> with its pieces projected.</summary>
sealed record ScreenChunk
{
    public ScreenChunk(ImmutableArray<ClipCluster> clusters, ImmutableArray<ScreenTriangle> pieces) =>
        (Clusters, Pieces) = (clusters, pieces);

    public EquatableArray<ClipCluster> Clusters { get; }

    public EquatableArray<ScreenTriangle> Pieces { get; }
}
