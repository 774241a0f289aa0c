using System.Numerics;
using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline.Internal.Stages.Clip;

/// <summary>
/// The triangles of a cluster that need no cutting, with bounds on them after the perspective divide.
/// </summary>
/// <param name="Instance">The instance of the mesh.</param>
/// <param name="First">The place of the cluster's first triangle.</param>
/// <param name="Members">A bit for each triangle.</param>
/// <param name="Extent">The least x, the least y, the greatest x and the greatest y.</param>
/// <param name="Nearness">The greatest z.</param>
readonly record struct ClipCluster(int Instance, int First, ulong Members, Vector4 Extent, float Nearness);

/// <summary>One job's share of a <see cref="ClipScene"/>, small enough to stay off the large-object heap.</summary>
sealed record ClipChunk
{
    public ClipChunk(ImmutableArray<ClipCluster> clusters, ImmutableArray<ClipTriangle> pieces) =>
        (Clusters, Pieces) = (clusters, pieces);

    public EquatableArray<ClipCluster> Clusters { get; }

    public EquatableArray<ClipTriangle> Pieces { get; }
}
