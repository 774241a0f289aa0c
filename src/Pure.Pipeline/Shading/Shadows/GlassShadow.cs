using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>
/// The light and tinted shadow of glass. Light is taken to go straight through, so there are no caustics.
/// </summary>
/// <param name="depths">Where the nearest glass is.</param>
/// <param name="losses">
/// For each square of 2 × 2 texels: the sum of what its texels with glass take from each colour, and their number.
/// </param>
sealed class GlassShadow(ShadowMap depths, Vector4[] losses) : IShadow
{
    [MethodImpl(Kernel)]
    public void Darken(SurfaceBatch batch, Channel smoothNormal)
    {
        depths.Measure(batch, smoothNormal);
        var shade = batch[Channel.Shadow];
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var (x, y) = depths.Locate(batch.Position[i]);
            for (int lanes = (shade.Load(i) > 0).Bits(); lanes != 0; lanes &= lanes - 1)
            {
                int lane = Lanes.First(lanes);
                var lost = LossAround(x.At(lane) / 2 - 0.25f, y.At(lane) / 2 - 0.25f) * Math.Min(1, shade[i + lane]);
                batch.Incoming.Set(i + lane, batch.Incoming.Get(i + lane) * (Vector3.One - lost));
            }
        }
    }

    /// <summary>The mean loss of the glass nearby, under a tent about as wide as the shadow's own.</summary>
    [MethodImpl(Inline)]
    Vector3 LossAround(float x, float y)
    {
        const float Radius = 2.5f;
        int side = depths.Side / 2;
        int left = (int)MathF.Ceiling(x - Radius), top = (int)MathF.Ceiling(y - Radius);
        var sum = Vector4.Zero;
        for (int row = Math.Max(0, top); row < Math.Min(side, top + 2 * Radius); row++)
        {
            for (int column = Math.Max(0, left); column < Math.Min(side, left + 2 * Radius); column++)
                sum += losses[row * side + column] * ((Radius - Math.Abs(column - x)) * (Radius - Math.Abs(row - y)));
        }

        return sum.W > 0 ? sum.AsVector3() / sum.W : Vector3.Zero;
    }
}
