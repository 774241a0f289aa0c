namespace Pure.Pipeline.Internal.Stages.DepthResolve;

/// <summary><see cref="Projection.DistanceAt"/> in lanes. The background is at distance 0.</summary>
readonly struct Distances
{
    readonly float slope, offset;
    readonly bool isPerspective;

    public Distances(Projection projection)
    {
        var (near, far) = projection.Planes;
        isPerspective = projection.IsPerspective;
        slope = (float)(isPerspective ? (far - near) / near / far : near - far);
        offset = (float)(isPerspective ? 1 / far : far);
    }

    [MethodImpl(Inline)]
    public Floats At(Floats nearness)
    {
        var linear = Lanes.MulAdd(nearness.AtLeast(0), slope, offset);
        return (nearness > float.NegativeInfinity).Keep(isPerspective ? 1 / linear : linear);
    }

    /// <summary>Fills whole vectors.</summary>
    [MethodImpl(Kernel)]
    public void Fill(Span<float> distances, Scratch<float> nearnesses)
    {
        for (int x = 0; x < distances.Length; x += Lanes.Count)
            At(nearnesses.Load(x)).CopyTo(distances[x..]);
    }
}
