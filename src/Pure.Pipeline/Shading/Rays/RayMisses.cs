using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>A ray that met nothing sees the backdrop, or the environment if it was mirrored on its way.</summary>
sealed class RayMisses(RaySetup rays, EnvironmentLighting environment, Arena arena)
{
    readonly RayBlock escaped = new(arena);
    readonly ExactSums through = new(arena), beyond = new(arena);

    /// <summary>For each point that was last followed, the share of the picture's backdrop that shows there.</summary>
    public ScratchVectors Through { get; } = new(arena.Take<float>(3 * SurfaceBatch.Stride), SurfaceBatch.Stride);

    public void Clear()
    {
        through.Clear();
        beyond.Clear();
    }

    /// <param name="block">Rays that have been traced.</param>
    /// <param name="points">A batch to work in.</param>
    /// <param name="light">Where the environment's light goes.</param>
    [MethodImpl(Kernel)]
    public void Shade(RayBlock block, SurfaceBatch points, ExactSums light)
    {
        escaped.Count = 0;
        for (int i = 0; i < block.Count; i += Count)
        {
            var history = block.Whole(RayField.History).Load(i);
            var missed = Ints.Indices < block.Count - i & block.Whole(RayField.Instance).Load(i).Is(Of(RayHits.None))
                & (history & Of(RayHistory.IsMirrored)).Is(Ints.Zero);
            if (missed.Bits() != 0)
                escaped.Append(block, i, missed, end: RayField.Distance);
        }

        var sky = points with { Count = escaped.Count };
        for (int i = 0; i < sky.Count; i += Count)
        {
            sky.ToLight.Store(i, escaped.Triple(RayField.Direction)[i]);
            sky[Channel.Blur].Store(i, rays.BlurOf(escaped[RayField.Spread].Load(i)));
        }

        environment.LookUp(sky);
        for (int i = 0; i < sky.Count; i += Count)
        {
            var point = escaped.Whole(RayField.Point).Load(i);
            var weight = escaped.Triple(RayField.Weight)[i];
            var exists = Ints.Indices < sky.Count - i;
            var history = escaped.Whole(RayField.History).Load(i);
            var seesBackdrop = rays.ShowsEnvironment ? Ints.Zero : (history & Of(RayHistory.WasMirrored)).Is(Ints.Zero);
            light.Add(point, sky.Incoming[i] * weight, exists & ~seesBackdrop);
            through.Add(point, weight, exists & seesBackdrop);
            if (rays.TintsEnvironment)
                beyond.Add(point, sky.Incoming[i] * weight, exists & seesBackdrop);
        }
    }

    /// <summary>Fills <see cref="Through"/> for the batch that the rays came from.</summary>
    public void Finish(SurfaceBatch batch)
    {
        through.CopyTo(Through, batch.Count);
        if (rays.TintsEnvironment)
            MoveTintToEnvironment(batch);
    }

    /// <summary>Leaves only the grey part of what shows through, and lights the rest by the environment.</summary>
    [MethodImpl(Kernel)]
    void MoveTintToEnvironment(SurfaceBatch batch)
    {
        beyond.CopyTo(batch.Incoming, batch.Count);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var passing = Through[i];
            var grey = Vectors.Of(passing.Least());
            var colored = (passing - grey) / passing.AtLeast(Vectors.Of(Of(1e-9f)));
            batch.Radiance.Store(i, batch.Radiance[i].Plus(batch.Incoming[i], colored));
            Through.Store(i, grey);
        }
    }
}
