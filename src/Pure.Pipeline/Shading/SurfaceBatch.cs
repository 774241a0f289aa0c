namespace Pure.Pipeline.Internal.Shading;

/// <summary>The quantities known about a point being shaded. A vector or a colour takes the next numbers too.</summary>
enum Channel
{
    // Interpolated across a triangle. Lengths are in eye space, over the scene's unit.
    Position = 0,
    Normal = Position + 3,
    TexCoords = Normal + 3,
    Tint = TexCoords + 4,
    Tangent = Tint + 4,
    Bitangent = Tangent + 3,
    Diffuse = Bitangent + 3,
    Specular = Diffuse + 3,

    // For each texture coordinate, its change from one pixel to the next, across and then down.
    TexSlopes = Specular + 3,

    // The material there.
    Base = TexSlopes + 8,
    Emission = Base + 4,
    Reflectance = Emission + 3,
    Metallic = Reflectance + 3,
    Roughness,
    Highlight,
    Shininess = Highlight + 3,
    Occlusion,
    SmoothNormal,
    CoatNormal = SmoothNormal + 3,
    CoatStrength = CoatNormal + 3,
    CoatRoughness,

    // Steps on the way to its colour.
    TexPlace, // The two coordinates within a texture, and the level of detail.
    Footprint = TexPlace + 3, // The bits of two rows' indices, and the weights across and down.
    Texel = Footprint + 4,
    ToEye = Texel + 4,
    ToLight = ToEye + 3,
    Blur = ToLight + 3,
    Incoming,
    Openness = Incoming + 3,
    CoatLight = Openness + 2,
    Result = CoatLight + 3,
    Point = Result + 4, // The bits that say where the result goes.
    End,
}

/// <summary>
/// Points of one material, packed side by side whatever pixels and triangles they come from, so that every lane works.
/// Shading is a row of short loops over a batch, which stays in the first-level cache.
/// </summary>
readonly struct SurfaceBatch(Scratch<float> memory)
{
    /// <summary>A batch is full from here on, and has room for one more vector.</summary>
    public const int Full = 256, Stride = Full + Lanes.Most;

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

    public ScratchVectors Result { [MethodImpl(Inline)] get => Triple(Channel.Result); }

    public Scratch<int> Points { [MethodImpl(Inline)] get => this[Channel.Point].As<int>(); }

    public Scratch<float> this[Channel channel] { [MethodImpl(Inline)] get => memory.From((int)channel * Stride); }

    [MethodImpl(Inline)]
    public ScratchVectors Triple(Channel first) => new(this[first], Stride);

    [MethodImpl(Kernel)]
    public void Fill(Channel channel, float value)
    {
        var (values, count) = (this[channel], Count);
        for (int i = 0; i < count; i += Lanes.Count)
            values.Store(i, Lanes.Of(value));
    }

    [MethodImpl(Kernel)]
    public void Fill(Channel first, System.Numerics.Vector3 value)
    {
        var (values, lanes, count) = (Triple(first), Vectors.Of(value), Count);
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
