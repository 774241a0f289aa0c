using System.Numerics;
using static Pure.Pipeline.Lanes;

namespace Pure.Pipeline;

/// <summary>The depths that a light sees, and from them how much of it reaches a point.</summary>
sealed class ShadowMap
{
    /// <summary>Edges are softened by a tent that reaches this many texels each way.</summary>
    public const int Reach = 4;

    /// <summary>Open sky around the map, so that the tent never leaves the array.</summary>
    const int Border = 2 * Reach + 1;

    /// <summary>
    /// A point is lifted off its surface by this many texels, which clears all that the tent sees of a plane at any
    /// slope. Being counted in texels, it suits a model of any scale.
    /// </summary>
    const float Lift = 1.3f * Reach;

    readonly float[] depths;
    readonly AffineRows toLight;
    readonly Vector2 corner;
    readonly float texel;
    readonly int side, stride;
    readonly bool isPerspective;

    /// <param name="seen">A square depth pass from the light, with square pixels.</param>
    /// <param name="projection">The light's projection.</param>
    /// <param name="eyeToLight">From the viewer's eye space to the light's.</param>
    /// <param name="unit">The length that is 1 in a batch.</param>
    [MethodImpl(Kernel)]
    public ShadowMap(PixelMap<float> seen, Projection projection, Transform eyeToLight, double unit)
    {
        (side, stride, isPerspective) = (seen.Width, seen.Width + 2 * Border, projection.IsPerspective);
        toLight = new(eyeToLight with { Origin = Point3.Origin + eyeToLight.Origin.FromOrigin / unit });
        double scale = isPerspective ? 1 : 1 / unit;
        corner = new((float)(projection.WindowMin.X * scale), (float)(projection.WindowMax.Y * scale));
        texel = (float)((projection.WindowMax.X - projection.WindowMin.X) * scale / side);

        depths = new float[stride * stride + Most];
        for (int y = 0; y < side; y++)
            seen.CopyRow(y, depths.AsSpan((y + Border) * stride + Border));
        for (int i = 0; i < stride * stride; i += Count)
        {
            var depth = new Floats(depths, i);
            depth.Is(Floats.Zero).Select(Of(float.PositiveInfinity), depth * (float)(1 / unit)).CopyTo(depths, i);
        }
    }

    /// <summary>Dims <see cref="Channel.Incoming"/> where something stands between the points and the light.</summary>
    [MethodImpl(Kernel)]
    public void Darken(SurfaceBatch batch, Channel smoothNormal)
    {
        var shade = batch[Channel.Texel];
        for (int i = 0; i < batch.Count; i += Count)
        {
            var (position, normal) = (batch.Position[i], batch.Triple(smoothNormal)[i]);
            var size = isPerspective ? toLight.Apply(position).Z * -texel : Of(texel);
            var lifted = toLight.Apply(position.Plus(normal, size * Lift));
            var (over, depth) = (isPerspective ? -1 / lifted.Z : Floats.One, -lifted.Z - size);
            var x = ((lifted.X * over - corner.X) * (1 / texel) - 0.5f).Clamped(-Reach - 1, side + Reach);
            var y = ((corner.Y - lifted.Y * over) * (1 / texel) - 0.5f).Clamped(-Reach - 1, side + Reach);
            var first = (y.Floor().ToInts() + (Border - Reach + 1)) * stride + x.Floor().ToInts() + (Border - Reach + 1);
            var (across, down) = (x - x.Floor(), y - y.Floor());

            shade.Store(i, Floats.Zero);
            for (int lit = (batch.Normal[i].Dot(batch.ToLight[i]) > 0).Bits(); lit != 0; lit &= lit - 1)
            {
                int lane = First(lit);
                shade[i + lane] = Blocked(first.At(lane), across.At(lane), down.At(lane), depth.At(lane));
            }
        }

        for (int i = 0; i < batch.Count; i += Count)
            batch.Incoming.Scale(i, (1 - shade.Load(i)).AtLeast(0));
    }

    /// <summary>The share of the 8 × 8 texels from an index on that are nearer the light than a depth.</summary>
    [MethodImpl(Inline)]
    float Blocked(int first, float across, float down, float depth)
    {
        var (left, right) = (Vector4.Zero, Vector4.Zero);
        for (int row = 0; row < 2 * Reach; row++)
        {
            var weight = new Vector4(Reach - Math.Abs(row - (Reach - 1) - down));
            left += Texel.WhereLess(Texel.Four(depths, first + row * stride), depth, weight);
            right += Texel.WhereLess(Texel.Four(depths, first + row * stride + Reach), depth, weight);
        }

        var sum = left * (new Vector4(1, 2, 3, 4) - new Vector4(across)) + right * (new Vector4(3, 2, 1, 0) + new Vector4(across));
        return (sum.X + sum.Y + (sum.Z + sum.W)) / (Reach * Reach * Reach * Reach);
    }
}
