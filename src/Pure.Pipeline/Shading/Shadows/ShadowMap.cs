using System.Numerics;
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
    readonly ShadowEdges edges;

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
        edges = new(side, memory);
        depths = memory.Take<float>(stride * stride);
    }

    /// <summary>A multiple of the greatest number of lanes.</summary>
    public int Side { get; }

    /// <summary>From one row of texels to the next.</summary>
    public int Stride => stride;

    /// <summary>
    /// Whether it is one of six around a light, and so answers only for points within its quarter turn.
    /// </summary>
    public bool IsCubeFace { get; init; }

    /// <summary>Takes the distances from the light of a vector of texels in a row, with 0 for the sky.</summary>
    [MethodImpl(Inline)]
    public void Record(int x, int y, Floats distances) =>
        distances.Is(Floats.Zero).Select(Of(Sky), distances * perUnit).CopyTo(depths, IndexOf(x, y));

    /// <summary>Takes some texels in which there is nothing.</summary>
    public void RecordSky(PixelRect area)
    {
        edges.Skip(area);
        for (int y = area.Y; y < area.Bottom; y++)
            depths.AsSpan(IndexOf(area.X, y), area.Width).Fill(Sky);
    }

    /// <summary>Some whole rows, from the texel above and to the left of their first.</summary>
    public ReadOnlySpan<float> RowsAround(int first, int count) =>
        depths.AsSpan((first + Border - 1) * stride + Border - 1, (count + 2) * stride);

    [MethodImpl(Inline)]
    public Floats TexelWidthAt(Floats depth) => isPerspective ? depth * texel : Of(texel);

    /// <summary>Adds the border, and finds where points can skip the filter, once every texel is recorded.</summary>
    public void Finish(Execution execution)
    {
        depths.AsSpan(0, Border * stride + Border).Fill(Sky);
        depths.AsSpan((Border + Side) * stride, Border * stride).Fill(Sky);

        // The border after one row runs on into that before the next.
        for (int row = Border; row < Border + Side; row++)
            depths.AsSpan(row * stride + Border + Side, 2 * Border).Fill(Sky);
        edges.Find(this, execution);
    }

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
    /// <remarks>Three loops with no branch that is hard to foresee overlap their steps far better than one.</remarks>
    [MethodImpl(Kernel)]
    public void Measure(SurfaceBatch batch, Channel smoothNormal)
    {
        var lookUps = new ShadowLookUps(batch);
        Aim(batch, smoothNormal, lookUps);
        Filter(batch[Channel.Shadow], lookUps, SettleAwayFromEdges(batch, lookUps));
    }

    [MethodImpl(Inline)]
    int IndexOf(int x, int y) => (y + Border) * stride + Border + x;

    [MethodImpl(Kernel)]
    void Aim(SurfaceBatch batch, Channel smoothNormal, ShadowLookUps lookUps)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var position = toLight.Apply(batch.Position[i]);
            var wanted = batch.Normal[i].Dot(batch.ToLight[i]) > 0 & Ints.Indices < batch.Count - i;
            if (IsCubeFace)
                wanted &= position.X.Abs().AtLeast(position.Y.Abs()) < position.Z * -1.0001f;
            lookUps.Wanted.Store(i, wanted);
            if (wanted == Ints.Zero)
                continue;
            var normal = turnToLight.Apply(batch.Triple(smoothNormal)[i]);
            var size = TexelWidthAt(-position.Z);
            position = position.Plus(normal, size * Lift);
            var rise = size / (isPerspective ? normal.Dot(position) / position.Z : normal.Z).AtLeast(1e-3f);
            var (x, y) = TexelOf(position);
            Ints column = x.Floor().ToInts() + (1 - Radius), row = y.Floor().ToInts() + (1 - Radius);
            lookUps.Firsts.Store(i, (row + Border) * stride + column + Border);
            lookUps.Cells.Store(i, edges.CellOf(column, row));
            lookUps.Points.Store(i, new(x - x.Floor(), y - y.Floor(), -position.Z - size));
            lookUps.SlopesX.Store(i, normal.X * rise);
            lookUps.SlopesY.Store(i, -normal.Y * rise);
        }
    }

    /// <summary>Gives each point the answer of one texel. Lists those that are near an edge, and counts them.</summary>
    [MethodImpl(Kernel)]
    int SettleAwayFromEdges(SurfaceBatch batch, ShadowLookUps lookUps)
    {
        ReadOnlySpan<float> fromMiddle = depths.AsSpan((Radius - 1) * (stride + 1));
        var shade = batch[Channel.Shadow];
        int count = 0;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var wanted = lookUps.Wanted.Load(i);
            shade.Store(i, Floats.Zero);
            if (wanted == Ints.Zero)
                continue;
            var point = lookUps.Points[i];
            var plane = point.Z - MulAdd(point.X, lookUps.SlopesX.Load(i), point.Y * lookUps.SlopesY.Load(i));
            var seen = Shuffles.Gather(fromMiddle, lookUps.Firsts.Load(i));
            shade.Store(i, (wanted & seen < plane.AtMost(point.Z)).Keep(Floats.One));
            count = lookUps.NearEdges.Append(count, Ints.Indices + i, wanted & edges.AreNear(lookUps.Cells.Load(i)));
        }

        return count;
    }

    [MethodImpl(Kernel)]
    void Filter(Scratch<float> shade, ShadowLookUps lookUps, int count)
    {
        ReadOnlySpan<float> map = depths;
        int pitch = stride;
        var points = lookUps.Points;
        foreach (int i in lookUps.NearEdges.Span(0, count))
        {
            shade[i] = PercentageCloserFilter.ShareNearer(
                map[lookUps.Firsts[i]..], pitch, (points.Component(i, 0), points.Component(i, 1)),
                points.Component(i, 2), (lookUps.SlopesX[i], lookUps.SlopesY[i]));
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
