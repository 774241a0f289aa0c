using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>
/// A sum of colours for each point of a batch. Rays come back in an order that depends on their neighbours, so each
/// term is rounded to a whole number of tiny steps, which add up to the same in any order.
/// </summary>
sealed class ExactSums(Arena arena)
{
    const float StepsPerUnit = 1 << 26, Greatest = 1 << 16;

    readonly Scratch<double> sums = arena.Take<double>(3 * SurfaceBatch.Stride);

    public void Clear() => sums.Span(0, sums.Length).Clear();

    [MethodImpl(Kernel), SkipLocalsInit]
    public void Add(Ints points, in Vectors colors, Ints mask)
    {
        var steps = new Vectors(Steps(colors.X), Steps(colors.Y), Steps(colors.Z));
        for (int lanes = mask.Bits(); lanes != 0; lanes &= lanes - 1)
        {
            int lane = Lanes.First(lanes);
            var sum = sums.From(3 * points.At(lane));
            sum[0] += steps.X.At(lane);
            sum[1] += steps.Y.At(lane);
            sum[2] += steps.Z.At(lane);
        }
    }

    [MethodImpl(Kernel)]
    public void CopyTo(ScratchVectors colors, int count)
    {
        for (int point = 0; point < count; point++)
        {
            for (int axis = 0; axis < 3; axis++)
                colors.Component(point, axis) = (float)(sums[3 * point + axis] / StepsPerUnit);
        }
    }

    /// <summary>What is not a number counts as nothing.</summary>
    [MethodImpl(Inline)]
    static Floats Steps(Floats light) =>
        light.Is(light).Keep((light.Clamped(-Greatest, Greatest) * StepsPerUnit).Round());
}
