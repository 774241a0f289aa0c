using Pure.Pipeline.Internal.Stages.Clip;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// Something to draw, with bounds on where it is: a meshlet, a stored triangle or a run of fragments.
/// </summary>
/// <param name="Chunk">The chunk of the <see cref="ScreenScene"/> that holds it.</param>
/// <param name="Item">The index of a meshlet, or else the complement of the index of what is stored.</param>
/// <param name="Instance">The instance that it belongs to.</param>
/// <param name="Nearness">Nothing in it is nearer.</param>
/// <param name="Footprint">The pixels that it may touch.</param>
/// <param name="IsOpaque">Whether its material is.</param>
readonly record struct BinEntry(int Chunk, int Item, int Instance, float Nearness, PixelRect Footprint, bool IsOpaque)
{
    public bool IsMeshlet => Item >= 0;

    /// <summary>The index of a stored triangle in its chunk, or of a run.</summary>
    public int Stored => ~Item;

    [MethodImpl(Inline)]
    public ref readonly ClipMeshlet MeshletIn(ScreenScene screen) =>
        ref screen.Chunks[Chunk].Meshlets.Items.ItemRef(Item);

    [MethodImpl(Inline)]
    public void Prefetch(ScreenScene screen) => screen.Chunks[Chunk].Meshlets.Items.AsSpan().Prefetch(Item);
}
