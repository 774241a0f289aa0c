using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>The depths that a light sees, and from them how much of it reaches a point.</summary>
sealed class ShadowMap : IShadow
{
    /// <summary>Edges are softened over this many texels each way.</summary>
    public const int Radius = PercentageCloserFilter.Radius;

    /// <summary>Open sky around the map, so that the filter never leaves the array.</summary>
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
    readonly int stride;
    readonly bool isPerspective;
    ShadowEdges? edges;

    /// <summary>A map in which every texel is yet to be given to <see cref="Record"/>.</summary>
    /// <param name="side">The number of square texels each way.</param>
    /// <param name="projection">The light's projection.</param>
    /// <param name="eyeToLight">From the viewer's eye space to the light's.</param>
    /// <param name="unit">The length that is 1 in a batch.</param>
    /// <param name="memory">Where the depths are kept.</param>
    public ShadowMap(int side, Projection projection, Transform eyeToLight, double unit, RentedArrays memory)
    {
        Side = side;
        stride = side + 2 * Border;
        isPerspective = projection.IsPerspective;
        toLight = new(eyeToLight with { Origin = Point3.Origin + eyeToLight.Origin.FromOrigin / unit });
        turnToLight = new(eyeToLight with { Origin = default });
        double scale = isPerspective ? 1 : 1 / unit;
        corner = new((float)(projection.WindowMin.X * scale), (float)(projection.WindowMax.Y * scale));
        texel = (float)((projection.WindowMax.X - projection.WindowMin.X) * scale / side);
        perUnit = (float)(1 / unit);
        depths = memory.Take<float>(stride * stride);
        depths.AsSpan(0, Border * stride + Border).Fill(Sky);
        depths.AsSpan((Border + side) * stride, Border * stride).Fill(Sky);

        // The border after one row runs on into that before the next.
        for (int row = Border; row < Border + side; row++)
            depths.AsSpan(row * stride + Border + side, 2 * Border).Fill(Sky);
    }

    /// <summary>A multiple of the greatest number of lanes.</summary>
    public int Side { get; }

    /// <summary>From one row of texels to the next.</summary>
    public int Stride => stride;

    /// <summary>
    /// Whether it is one of six around a light, and so answers only for points within its quarter turn.
    /// </summary>
    public bool IsCubeFace { get; init; }

    /// <summary>Texels of one row, to be filled with distances from the light, or 0 for the sky.</summary>
    public Span<float> Row(int x, int y, int count) => depths.AsSpan((y + Border) * stride + Border + x, count);

    /// <summary>Takes a part of a <see cref="Row"/> that has been filled.</summary>
    [MethodImpl(Inline)]
    public void Record(Span<float> row)
    {
        foreach (ref var depth in MemoryMarshal.Cast<float, Floats>(row))
            depth = depth.Is(Floats.Zero).Select(Of(Sky), depth * perUnit);
    }

    /// <summary>Takes some texels in which there is nothing.</summary>
    public void RecordSky(PixelRect area)
    {
        for (int y = area.Y; y < area.Bottom; y++)
            Row(area.X, y, area.Width).Fill(Sky);
    }

    /// <summary>Some whole rows, from the texel above and to the left of their first.</summary>
    public ReadOnlySpan<float> RowsAround(int first, int count) =>
        depths.AsSpan((first + Border - 1) * stride + Border - 1, (count + 2) * stride);

    [MethodImpl(Inline)]
    public Floats TexelWidthAt(Floats depth) => isPerspective ? depth * texel : Of(texel);

    /// <summary>Lets most points skip the filter. Every texel must have been recorded.</summary>
    public void FindEdges(RentedArrays memory, Execution execution) => edges = new(this, memory, execution);

    [MethodImpl(Kernel)]
    public void Darken(SurfaceBatch batch, Channel smoothNormal)
    {
        Measure(batch, smoothNormal);
        for (int i = 0; i < batch.Count; i += Count)
            batch.Incoming.Scale(i, (1 - batch[Channel.Shadow].Load(i)).AtLeast(0));
    }

    /// <summary>Where a vector of points lies in the map, in texels from the first one's centre.</summary>
    [MethodImpl(Inline)]
    public (Floats X, Floats Y) Locate(Vectors points) => TexelOf(toLight.Apply(points));

    /// <summary>Fills <see cref="Channel.Shadow"/>. A point that faces away from the light needs none.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Measure(SurfaceBatch batch, Channel smoothNormal)
    {
        // All look-ups are listed first, so that the loop over them has no branch that is hard to foresee.
        const int Room = SurfaceBatch.Stride + Most;
        Span<float> memory = stackalloc float[7 * Room];
        var lookUps = Scratch.Over(memory);
        Scratch<int> lit = lookUps.As<int>(), firsts = lookUps.From(Room).As<int>();
        var fractions = new ScratchVectors(lookUps.From(2 * Room), Room);
        Scratch<float> slopesX = lookUps.From(5 * Room), slopesY = lookUps.From(6 * Room);
        var shade = batch[Channel.Shadow];
        int count = 0;
        for (int i = 0; i < batch.Count; i += Count)
        {
            shade.Store(i, Floats.Zero);
            var position = toLight.Apply(batch.Position[i]);
            var wanted = batch.Normal[i].Dot(batch.ToLight[i]) > 0 & Ints.Indices < batch.Count - i;
            if (IsCubeFace)
                wanted &= position.X.Abs().AtLeast(position.Y.Abs()) < position.Z * -1.0001f;
            if (wanted.Bits() == 0)
                continue;

            var normal = turnToLight.Apply(batch.Triple(smoothNormal)[i]);
            var size = TexelWidthAt(-position.Z);
            position = position.Plus(normal, size * Lift);
            var rise = size / (isPerspective ? normal.Dot(position) / position.Z : normal.Z).AtLeast(1e-3f);
            var (x, y) = TexelOf(position);
            Ints column = x.Floor().ToInts() + (1 - Radius), row = y.Floor().ToInts() + (1 - Radius);
            var first = (row + Border) * stride + column + Border;
            var fraction = new Vectors(x - x.Floor(), y - y.Floor(), -position.Z - size);
            Floats slopeX = normal.X * rise, slopeY = -normal.Y * rise;
            if (edges is not null)
            {
                var seen = Shuffles.Gather(depths, first + (Radius - 1) * (stride + 1));
                var plane = fraction.Z - MulAdd(fraction.X, slopeX, fraction.Y * slopeY);
                shade.Store(i, (wanted & seen < plane.AtMost(fraction.Z)).Keep(Floats.One));
                wanted &= edges.AreNear(column, row);
            }

            firsts.Store(i, first);
            fractions.Store(i, fraction);
            slopesX.Store(i, slopeX);
            slopesY.Store(i, slopeY);
            count = lit.Append(count, Ints.Indices + i, wanted);
        }

        ReadOnlySpan<float> map = depths;
        int pitch = stride;
        foreach (int i in lit.Span(0, count))
        {
            shade[i] = PercentageCloserFilter.ShareNearer(
                map[firsts[i]..], pitch, (fractions.Component(i, 0), fractions.Component(i, 1)),
                fractions.Component(i, 2), (slopesX[i], slopesY[i]));
        }
    }

    [MethodImpl(Inline)]
    (Floats X, Floats Y) TexelOf(Vectors position)
    {
        var over = isPerspective ? -1 / position.Z : Floats.One;
        return (
            ((position.X * over - corner.X) * (1 / texel) - 0.5f).Clamped(-Radius - 1, Side + Radius),
            ((corner.Y - position.Y * over) * (1 / texel) - 0.5f).Clamped(-Radius - 1, Side + Radius));
    }
}
