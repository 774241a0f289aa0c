using System.Numerics;

namespace Pure.Pipeline.Internal.Stages.Clip;

/// <summary>The triangles of a meshlet that need no cutting, with bounds on them after the division by w.</summary>
/// <param name="Instance">The instance of the mesh.</param>
/// <param name="First">The rank of the meshlet's first triangle.</param>
/// <param name="Members">A bit for each triangle.</param>
/// <param name="Extent">The least x, the least y, the greatest x and the greatest y.</param>
/// <param name="Nearness">The greatest z.</param>
readonly record struct ClipMeshlet(int Instance, int First, ulong Members, Vector4 Extent, float Nearness);

/// <summary>One job's share of a <see cref="ClipScene"/>, small enough to stay off the large-object heap.</summary>
sealed record ClipChunk
{
    public ClipChunk(ImmutableArray<ClipMeshlet> meshlets, ImmutableArray<ClipTriangle> triangles)
    {
        Meshlets = meshlets;
        Triangles = triangles;
    }

    public EquatableArray<ClipMeshlet> Meshlets { get; }

    /// <summary>Those that were cut, or given by a caller.</summary>
    public EquatableArray<ClipTriangle> Triangles { get; }

    /// <summary>The number of triangles of both kinds.</summary>
    public long Count =>
        Triangles.Items.Length + Meshlets.Items.Sum(meshlet => (long)BitOperations.PopCount(meshlet.Members));
}
