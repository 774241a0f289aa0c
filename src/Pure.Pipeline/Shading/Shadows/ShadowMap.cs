using System.Numerics;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>The depths that a light sees, and from them how much of it reaches a point.</summary>
sealed class ShadowMap
{
    /// <summary>Edges are softened by a tent that reaches this many texels each way.</summary>
    public const int Radius = PercentageCloserFilter.Radius;

    /// <summary>Open sky around the map, so that the tent never leaves the array.</summary>
    const int Border = 2 * Radius + 1;

    /// <summary>
    /// Each texel is compared with the plane that touches the surface, lifted by this many texels to allow for facets
    /// that differ from their smooth normals. Being counted in texels, it suits a model of any scale.
    /// </summary>
    const float Lift = 1.75f;

    const float Sky = float.PositiveInfinity;

    readonly float[] depths;
    readonly AffineRows toLight, turnToLight;
    readonly Vector2 corner;
    readonly float texel, perUnit;
    readonly int side, stride;
    readonly bool isPerspective;

    /// <summary>A map in which every texel is yet to be given to <see cref="Record"/>.</summary>
    /// <param name="side">The number of square texels each way.</param>
    /// <param name="projection">The light's projection.</param>
    /// <param name="eyeToLight">From the viewer's eye space to the light's.</param>
    /// <param name="unit">The length that is 1 in a batch.</param>
    public ShadowMap(int side, Projection projection, Transform eyeToLight, double unit)
    {
        (this.side, stride, isPerspective) = (side, side + 2 * Border, projection.IsPerspective);
        toLight = new(eyeToLight with { Origin = Point3.Origin + eyeToLight.Origin.FromOrigin / unit });
        turnToLight = new(eyeToLight with { Origin = default });
        double scale = isPerspective ? 1 : 1 / unit;
        corner = new((float)(projection.WindowMin.X * scale), (float)(projection.WindowMax.Y * scale));
        texel = (float)((projection.WindowMax.X - projection.WindowMin.X) * scale / side);
        perUnit = (float)(1 / unit);

        depths = GC.AllocateUninitializedArray<float>(stride * stride);
        depths.AsSpan(..(Border * stride + Border)).Fill(Sky);
        depths.AsSpan(^(Border * stride)..).Fill(Sky);
    }

    /// <summary>Takes a piece of a row of the light's depth pass, from a span that goes on to a whole vector.</summary>
    [MethodImpl(Kernel)]
    public void Record(PixelRect piece, Span<float> seen)
    {
        for (int i = 0; i < piece.Width; i += Count)
        {
            var depth = new Floats(seen[i..]);
            depth.Is(Floats.Zero).Select(Of(Sky), depth * perUnit).CopyTo(seen[i..]);
        }

        var row = depths.AsSpan((piece.Y + Border) * stride + Border + piece.X);
        seen[..piece.Width].CopyTo(row);

        // The border after one row runs on into that before the next.
        if (piece.Right == side)
            row.Slice(piece.Width, 2 * Border).Fill(Sky);
    }

    /// <summary>Dims <see cref="Channel.Incoming"/> where something stands between the points and the light.</summary>
    [MethodImpl(Kernel)]
    public void Darken(SurfaceBatch batch, Channel smoothNormal)
    {
        var shade = batch[Channel.Shadow];
        for (int i = 0; i < batch.Count; i += Count)
        {
            var position = toLight.Apply(batch.Position[i]);
            var normal = turnToLight.Apply(batch.Triple(smoothNormal)[i]);
            var size = isPerspective ? position.Z * -texel : Of(texel);
            position = position.Plus(normal, size * Lift);
            var (over, depth) = (isPerspective ? -1 / position.Z : Floats.One, -position.Z - size);
            var rise = size / (isPerspective ? -normal.Dot(position) * over : normal.Z).AtLeast(1e-3f);
            var (slopeX, slopeY) = (normal.X * rise, -normal.Y * rise);

            var x = ((position.X * over - corner.X) * (1 / texel) - 0.5f).Clamped(-Radius - 1, side + Radius);
            var y = ((corner.Y - position.Y * over) * (1 / texel) - 0.5f).Clamped(-Radius - 1, side + Radius);
            var first =
                (y.Floor().ToInts() + (Border - Radius + 1)) * stride + x.Floor().ToInts() + (Border - Radius + 1);
            var (across, down) = (x - x.Floor(), y - y.Floor());

            shade.Store(i, Floats.Zero);
            for (int lit = (batch.Normal[i].Dot(batch.ToLight[i]) > 0).Bits(); lit != 0; lit &= lit - 1)
            {
                int lane = First(lit);
                var (fraction, slope) = ((across.At(lane), down.At(lane)), (slopeX.At(lane), slopeY.At(lane)));
                shade[i + lane] =
                    PercentageCloserFilter.ShareNearer(depths.AsSpan(first.At(lane)), stride, fraction, depth.At(lane), slope);
            }
        }

        for (int i = 0; i < batch.Count; i += Count)
            batch.Incoming.Scale(i, (1 - shade.Load(i)).AtLeast(0));
    }
}
