using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>Where a batch's points read a <see cref="ShadowMap"/>.</summary>
[method: MethodImpl(Inline)]
readonly struct ShadowLookUps(SurfaceBatch batch)
{
    const int Stride = SurfaceBatch.Stride;

    readonly Scratch<float> memory = batch[Channel.ShadowLookUps];

    /// <summary>A mask of the points that need the map. The rest is filled for vectors that have any.</summary>
    public Scratch<int> Wanted { [MethodImpl(Inline)] get => memory.As<int>(); }

    /// <summary>The first texel of the filter's window.</summary>
    public Scratch<int> Firsts { [MethodImpl(Inline)] get => memory.From(Stride).As<int>(); }

    /// <summary>That texel's cell among the <see cref="ShadowEdges"/>.</summary>
    public Scratch<int> Cells { [MethodImpl(Inline)] get => memory.From(2 * Stride).As<int>(); }

    /// <summary>How far a point lies past the texel before it, across and down, and its depth.</summary>
    public ScratchVectors Points { [MethodImpl(Inline)] get => new(memory.From(3 * Stride), Stride); }

    /// <summary>How its plane's depth changes from texel to texel.</summary>
    public Scratch<float> SlopesX { [MethodImpl(Inline)] get => memory.From(6 * Stride); }

    public Scratch<float> SlopesY { [MethodImpl(Inline)] get => memory.From(7 * Stride); }

    /// <summary>A list of the points that need the whole filter.</summary>
    public Scratch<int> NearEdges { [MethodImpl(Inline)] get => memory.From(8 * Stride).As<int>(); }
}
