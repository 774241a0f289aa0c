using Pure.Pipeline.Internal.Stages.Clip;

namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>A <see cref="ClipChunk"/> whose stored triangles have been projected.</summary>
sealed record ScreenChunk
{
    public ScreenChunk(ImmutableArray<ClipMeshlet> meshlets, ImmutableArray<ScreenTriangle> triangles)
    {
        Meshlets = meshlets;
        Triangles = triangles;
    }

    public EquatableArray<ClipMeshlet> Meshlets { get; }

    public EquatableArray<ScreenTriangle> Triangles { get; }
}
