using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>As many rays as a batch has points, a run of memory for each field.</summary>
sealed class RayBlock(Arena arena)
{
    const int Stride = SurfaceBatch.Stride + Lanes.Most;

    readonly Scratch<float> memory = arena.Take<float>((int)RayField.End * Stride);

    public int Count { get; set; }

    public bool IsFull => Count >= SurfaceBatch.Full;

    public Scratch<float> this[RayField field] { [MethodImpl(Inline)] get => memory.From((int)field * Stride); }

    [MethodImpl(Inline)]
    public Scratch<int> Whole(RayField field) => this[field].As<int>();

    [MethodImpl(Inline)]
    public ScratchVectors Triple(RayField first) => new(this[first], Stride);

    /// <summary>What is left of a vector of rays after a distance in their media, by Beer and Lambert's law.</summary>
    [MethodImpl(Kernel)]
    public Vectors Transmittance(int i, Floats distance)
    {
        Vectors white = Vectors.Of(Floats.One), halvings = Triple(RayField.Absorption)[i];
        var absorbs = halvings.Greatest() > 0;
        if (absorbs.Bits() == 0)
            return white;
        var lost = halvings * -distance;
        return Vectors.Select(absorbs, new(lost.X.Exp2(), lost.Y.Exp2(), lost.Z.Exp2()), white);
    }

    /// <summary>Adds a vector of another block's rays, where a mask holds, with the fields before one.</summary>
    [MethodImpl(Kernel)]
    public void Append(RayBlock from, int i, Ints mask, RayField end)
    {
        // The lanes' own numbers are packed first, and say how to pack the rest.
        Scratch<int> to = memory.As<int>().From(Count), source = from.memory.As<int>().From(i);
        Count += to.Append(0, Ints.Indices, mask);
        var lanes = to.Load(0);
        for (int field = 0; field < (int)end * Stride; field += Stride)
            to.Store(field, source.Load(field).Pick(lanes));
    }

    /// <summary>Makes this block's first vector of rays the same as one of another's.</summary>
    [MethodImpl(Kernel)]
    public void CopyVector(RayBlock from, int i)
    {
        for (var field = RayField.Origin; field < RayField.Distance; field++)
            this[field].Store(0, from[field].Load(i));
    }
}
