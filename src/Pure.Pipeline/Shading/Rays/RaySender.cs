using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>Makes a vector of rays at a time from the rays that came before them, and puts it in the queue.</summary>
sealed class RaySender(RayQueue queue, Arena arena)
{
    /// <summary>Rays are kept at least this steep, lest they graze the surface that they leave.</summary>
    const float LeastCosine = 0.02f;

    /// <summary>The vector of rays that is being made.</summary>
    public readonly RayBlock Child = new(arena);

    /// <summary>Starts the child at the point, and returns how many samples its lobe gets.</summary>
    /// <param name="point">Where from.</param>
    /// <param name="side">The normal on the side that the rays go to.</param>
    /// <param name="width">The tangent of the lobe's half width.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    public Floats Depart(in Departure point, in Vectors side, Floats width)
    {
        var (batch, i) = point;
        var history = Child.Whole(RayField.History);
        var maySplit = (point.History & Of(RayHistory.IsSample)).Is(Ints.Zero);
        var count = maySplit.Select(RoughSamples.CountFor(width), Floats.One);
        history.Store(0, history.Load(0) | count > 1 & Of(RayHistory.IsSample));
        var spread = point.Parents[RayField.Spread].Load(i).AtLeast(width * RoughSamples.ConeShare);
        Child[RayField.Spread].Store(0, spread);
        Child[RayField.Lobe].Store(0, Floats.Zero);
        Child.Whole(RayField.Depth).Store(0, point.Depth + 1);
        Child.Triple(RayField.Origin)[0] = JustOff(batch.Position[i], side);
        return count;
    }

    /// <summary>Sends the child along a direction, or as several samples around it.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Send(Ints wanted, in Vectors middle, in Vectors side, Floats width, Floats count)
    {
        if ((wanted & count > 1).Bits() == 0)
        {
            Send(wanted, middle, side);
            return;
        }

        var across = middle.Perpendicular();
        for (int sample = 0; (wanted & count > sample).Bits() != 0; sample++)
            Send(wanted & count > sample, RoughSamples.Around(middle, across, width, sample, count), side);
    }

    /// <summary>Sends the child along one direction, on the side of a normal.</summary>
    [MethodImpl(Inline)]
    public void Send(Ints wanted, in Vectors direction, in Vectors side)
    {
        Child.Triple(RayField.Direction)[0] =
            direction.Plus(side, (LeastCosine - direction.Dot(side)).AtLeast(0)).Normalized();
        queue.Add(Child, wanted);
    }

    /// <summary>Lets a share of a vector of rays go on through surfaces that are cut out or blended.</summary>
    [MethodImpl(Kernel)]
    public void PassThrough(SurfaceBatch batch, int i, RayBlock parents, Floats share)
    {
        Child.CopyVector(parents, i);
        Child.Triple(RayField.Origin)[0] = JustOff(batch.Position[i], parents.Triple(RayField.Direction)[i]);
        Child.Triple(RayField.Weight).Scale(0, share);
        Child.Triple(RayField.Assumed).Scale(0, share);
        Child.Whole(RayField.Depth).Store(0, parents.Whole(RayField.Depth).Load(i) + 1);
        queue.Add(Child, share > 0 & Ints.Indices < batch.Count - i);
    }

    /// <summary>Sends the samples that some bundles stood for, given their first weight and width.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void SplitBundles(RayBlock bundles, int i, Ints wanted, in Vectors weight, Floats width)
    {
        var lobe = bundles[RayField.Lobe].Load(i);
        var count = RoughSamples.CountFor(lobe);
        Vectors middle = bundles.Triple(RayField.Direction)[i], across = middle.Perpendicular();
        Child.CopyVector(bundles, i);
        Child[RayField.Lobe].Store(0, Floats.Zero);
        Child[RayField.Width].Store(0, width);
        Child.Triple(RayField.Weight)[0] = weight * (1 / count);
        for (int sample = 0; (wanted & count > sample).Bits() != 0; sample++)
        {
            Child.Triple(RayField.Direction)[0] = RoughSamples.Around(middle, across, lobe, sample, count);
            queue.Add(Child, wanted & count > sample);
        }
    }

    /// <summary>A point moved off its surface by a little more than rounding can have moved it.</summary>
    [MethodImpl(Inline)]
    static Vectors JustOff(Vectors position, Vectors way) =>
        position.Plus(way, MulAdd(position.Abs().Greatest(), 1f / (1 << 16), 1f / (1 << 21)));
}
