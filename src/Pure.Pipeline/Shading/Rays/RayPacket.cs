using Pure.Pipeline.Internal.Geometry;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>A ray in each lane, made ready to meet the boxes of a <see cref="WideBvh"/>.</summary>
struct RayPacket
{
    /// <summary>Boxes grow by this share of the coordinates, so that rounding lets no ray miss one it needs.</summary>
    const float Slack = 1f / (1 << 19);

    const int Width = WideBvh.Width;

    public Vectors Origin, Direction;

    /// <summary>About the greatest coordinate that each ray's tests work with.</summary>
    public Floats Size;

    Vectors slowness, fromLow, fromHigh;

    // The beam: a box that holds all the rays at each distance. Where its sides start, and how slowly they move.
    Vectors beamLow, beamHigh, lowSlowness, highSlowness;

    /// <summary>Fills it in place, as a constructor would clear it first and copy it afterwards.</summary>
    /// <param name="origin">Where they start.</param>
    /// <param name="direction">How far they go for each unit of distance.</param>
    /// <param name="active">The lanes that have a ray.</param>
    /// <param name="reach">The greatest size of any coordinate that they may meet.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Aim(in Vectors origin, in Vectors direction, in Ints active, float reach)
    {
        // Copied whole, they would be read in wider pieces than they were just written in, which stalls.
        Origin = new(origin.X, origin.Y, origin.Z);
        Direction = new(direction.X, direction.Y, direction.Z);
        Size = origin.Abs().Greatest() + reach;
        var least = direction.Abs().Greatest() * 1e-12f;
        var padding = Size * Slack;
        var counts = active & least > 0;
        Vectors heading = new(OffZero(direction.X, least), OffZero(direction.Y, least), OffZero(direction.Z, least));
        var one = Vectors.Of(Floats.One);
        slowness = one / heading;
        fromLow = (Vectors.Of(-padding) - origin) * slowness;
        fromHigh = (Vectors.Of(padding) - origin) * slowness;
        beamLow = (origin - Vectors.Of(padding * 2)).LeastOver(counts);
        beamHigh = (origin + Vectors.Of(padding * 2)).GreatestOver(counts);
        lowSlowness = one / heading.LeastOver(counts);
        highSlowness = one / heading.GreatestOver(counts);
    }

    /// <summary>The slab test (Kay and Kajiya 1986): which rays pass through a slot's box before they end.</summary>
    [MethodImpl(Inline)]
    public readonly Ints Enters(float[] boxes, int slot, Floats end)
    {
        var box = new ReadOnlySpan<float>(boxes, WideBvh.BoxOf(slot), 5 * Width + 1);
        var low = fromLow.Plus(new Vectors(Of(box[0]), Of(box[Width]), Of(box[2 * Width])), slowness);
        var high = fromHigh.Plus(new Vectors(Of(box[3 * Width]), Of(box[4 * Width]), Of(box[5 * Width])), slowness);
        return ~(low.AtMost(high).Greatest().AtLeast(0) > low.AtLeast(high).Least().AtMost(end));
    }

    /// <summary>
    /// Interval arithmetic (Wald, Boulos and Shirley 2007), with a box in each lane: which boxes the beam touches, and
    /// how soon. No ray enters any of the others.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly Ints BeamTouches(float[] boxes, int first, out Floats soonest)
    {
        // When the beam's high side passes each box's low side, and its low side their high side.
        var high = (Vectors.Load(boxes, first, Width) - beamHigh) * highSlowness;
        var low = (Vectors.Load(boxes, first + 3 * Width, Width) - beamLow) * lowSlowness;
        Floats from = Floats.Zero, until = Of(float.MaxValue);
        Limit(high.X, highSlowness.X > 0, ref from, ref until);
        Limit(high.Y, highSlowness.Y > 0, ref from, ref until);
        Limit(high.Z, highSlowness.Z > 0, ref from, ref until);
        Limit(low.X, lowSlowness.X < 0, ref from, ref until);
        Limit(low.Y, lowSlowness.Y < 0, ref from, ref until);
        Limit(low.Z, lowSlowness.Z < 0, ref from, ref until);
        soonest = from;
        return ~(from > until);
    }

    /// <summary>A side that moves outwards says when the overlap may start, and any other when it must end.</summary>
    [MethodImpl(Inline)]
    static void Limit(Floats distance, Ints movesOutwards, ref Floats from, ref Floats until)
    {
        from = movesOutwards.Keep(distance).AtLeast(from);
        until = movesOutwards.Select(Of(float.MaxValue), distance).AtMost(until);
    }

    [MethodImpl(Inline)]
    static Floats OffZero(Floats component, Floats least) => component.Sign() * component.Abs().AtLeast(least);
}
