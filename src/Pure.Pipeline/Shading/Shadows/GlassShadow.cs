using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>
/// The light and tinted shadow of glass. Light is taken to go straight through, so there are no caustics.
/// </summary>
sealed class GlassShadow : IShadow
{
    const int RowsPerJob = 32;

    readonly ShadowMap depths;
    readonly Vector4[] losses;
    readonly int side;

    /// <param name="depths">Where the nearest glass is.</param>
    /// <param name="losses">
    /// For each square of 2 × 2 texels: the sum of what its texels with glass take from each colour, and their number.
    /// They are blurred in place, about as widely as the shadow's own edge.
    /// </param>
    /// <param name="memory">Room for the blur.</param>
    /// <param name="execution">The threads.</param>
    public GlassShadow(ShadowMap depths, Vector4[] losses, RentedArrays memory, Execution execution)
    {
        this.depths = depths;
        this.losses = losses;
        side = depths.Side / 2;
        var across = memory.Take<Vector4>(side * side);
        execution.ForRanges(side, RowsPerJob, (first, end) => Blur(losses, across, first, end, step: 1));
        execution.ForRanges(side, RowsPerJob, (first, end) => Blur(across, losses, first, end, step: side));
    }

    [MethodImpl(Kernel)]
    public void Darken(SurfaceBatch batch, Channel smoothNormal)
    {
        depths.Measure(batch, smoothNormal);
        var shade = batch[Channel.Shadow];
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            if ((shade.Load(i) > 0).Bits() == 0)
                continue;
            var (x, y) = depths.Locate(batch.Position[i]);
            x = Lanes.MulAdd(x, 0.5f, -0.25f).Clamped(0, side - 1);
            y = Lanes.MulAdd(y, 0.5f, -0.25f).Clamped(0, side - 1);
            for (int lanes = (shade.Load(i) > 0).Bits(); lanes != 0; lanes &= lanes - 1)
            {
                int lane = Lanes.First(lanes);
                var lost = LossAt(x.At(lane), y.At(lane)) * Math.Min(1, shade[i + lane]);
                batch.Incoming.Set(i + lane, batch.Incoming.Get(i + lane) * (Vector3.One - lost));
            }
        }
    }

    /// <summary>A tent of five squares along one axis. The sums are not scaled, as only their ratio is read.</summary>
    [MethodImpl(Kernel)]
    void Blur(Vector4[] from, Vector4[] to, int firstRow, int endRow, int step)
    {
        for (int row = firstRow; row < endRow; row++)
        {
            for (int column = 0; column < side; column++)
            {
                int index = row * side + column;
                int before = step == 1 ? column : row, after = side - 1 - before;
                var near = from[index - Math.Min(1, before) * step] + from[index + Math.Min(1, after) * step];
                var far = from[index - Math.Min(2, before) * step] + from[index + Math.Min(2, after) * step];
                to[index] = from[index] * 5 + near * 3 + far;
            }
        }
    }

    /// <summary>The mean loss of the glass nearby.</summary>
    [MethodImpl(Inline)]
    Vector3 LossAt(float x, float y)
    {
        int column = Math.Min(float.ConvertToIntegerNative<int>(x), side - 2);
        int row = Math.Min(float.ConvertToIntegerNative<int>(y), side - 2);
        int index = row * side + column;
        float right = x - column, down = y - row;
        var upper = losses[index] * (1 - right) + losses[index + 1] * right;
        var lower = losses[index + side] * (1 - right) + losses[index + side + 1] * right;
        var sum = upper * (1 - down) + lower * down;
        return sum.W > 0 ? sum.AsVector3() / sum.W : Vector3.Zero;
    }
}
