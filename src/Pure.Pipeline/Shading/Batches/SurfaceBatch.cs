namespace Pure.Pipeline.Internal.Shading.Batches;

/// <summary>
/// Points of one material, packed side by side whatever pixels and triangles they come from, so that every lane works.
/// Shading is a row of short loops over a batch, which stays in the nearest caches.
/// </summary>
readonly struct SurfaceBatch(Scratch<float> memory)
{
    /// <summary>A batch is full from here on, and has room for one more vector.</summary>
    public const int Full = 768, Stride = Full + Lanes.Most;

    public SurfaceBatch(Arena arena) : this(arena.Take<float>((int)Channel.End * Stride))
    {
    }

    /// <summary>
    /// Lanes beyond it may hold anything, so a kernel must be safe, though not right, for any number.
    /// </summary>
    public int Count { get; init; }

    public ScratchVectors Position { [MethodImpl(Inline)] get => Triple(Channel.Position); }

    /// <summary>The unit normal, on the viewer's side.</summary>
    public ScratchVectors Normal { [MethodImpl(Inline)] get => Triple(Channel.Normal); }

    public ScratchVectors ToEye { [MethodImpl(Inline)] get => Triple(Channel.ToEye); }

    /// <summary>The unit vector to the light in hand.</summary>
    public ScratchVectors ToLight { [MethodImpl(Inline)] get => Triple(Channel.ToLight); }

    /// <summary>What arrives from the light in hand.</summary>
    public ScratchVectors Incoming { [MethodImpl(Inline)] get => Triple(Channel.Incoming); }

    /// <summary>The base colour. Its alpha is the next channel.</summary>
    public ScratchVectors Base { [MethodImpl(Inline)] get => Triple(Channel.Base); }

    /// <summary>The sum of the light that is to be multiplied by the base colour.</summary>
    public ScratchVectors Diffuse { [MethodImpl(Inline)] get => Triple(Channel.Diffuse); }

    /// <summary>The sum of the light that is reflected as it is.</summary>
    public ScratchVectors Specular { [MethodImpl(Inline)] get => Triple(Channel.Specular); }

    /// <summary>The answer: the light that leaves towards the viewer.</summary>
    public ScratchVectors Radiance { [MethodImpl(Inline)] get => Triple(Channel.Radiance); }

    public Scratch<int> Destinations { [MethodImpl(Inline)] get => this[Channel.Destination].As<int>(); }

    public Scratch<float> this[Channel channel] { [MethodImpl(Inline)] get => memory.From((int)channel * Stride); }

    [MethodImpl(Inline)]
    public ScratchVectors Triple(Channel first) => new(this[first], Stride);

    [MethodImpl(Kernel)]
    public void Fill(Channel channel, float value)
    {
        var values = this[channel];
        int count = Count;
        for (int i = 0; i < count; i += Lanes.Count)
            values.Store(i, Lanes.Of(value));
    }

    [MethodImpl(Kernel)]
    public void Fill(Channel first, System.Numerics.Vector3 value)
    {
        var values = Triple(first);
        var lanes = Vectors.Of(value);
        int count = Count;
        for (int i = 0; i < count; i += Lanes.Count)
            values[i] = lanes;
    }

    [MethodImpl(Kernel)]
    public void CopyTriple(Channel from, Channel to)
    {
        for (int i = 0; i < Count; i += Lanes.Count)
            Triple(to)[i] = Triple(from)[i];
    }
}
