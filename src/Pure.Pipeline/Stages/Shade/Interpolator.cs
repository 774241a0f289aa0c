using System.Numerics;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Fills a batch's interpolated channels, and the way to the eye, at the points where a pack shows.</summary>
sealed class Interpolator(ShadingPlan plan, TileSamples tile, PackRecord record, SurfaceBatch batch)
{
    /// <summary>The way to the eye from the pixel (x, y) is (X · x + Y, Z · y + W, 1).</summary>
    readonly Vector4 sight = Sight(plan.Screen.Clip.Projection, plan.Screen.Viewport);

    /// <summary>The distance in pixels between the points that are shaded, by which textures are filtered.</summary>
    readonly float spacing = tile.Layout.ShadesEachSample ? 1 / MathF.Sqrt(tile.Layout.Count) : 1;

    /// <summary>Fills the batch from one index to another, for the first points of a list.</summary>
    /// <remarks>Whole vectors are written. The next pack overwrites what this one does not need.</remarks>
    [MethodImpl(Kernel)]
    public void Fill(Scratch<int> points, int start, int end, SurfaceStyle style)
    {
        var (pack, target, varyings, texCoords) = (record, batch, style.Varyings, 2 * style.TexCoordSets);
        var (left, top, eachSample) = (tile.Area.X + 0.5f, tile.Area.Y + 0.5f, tile.Layout.ShadesEachSample);
        if (eachSample)
            FindOffsets(points, start, end);
        for (int at = start; at < end; at += Count)
        {
            var bits = points.Load(at - start);
            target.Points.Store(at, bits);
            var point = new TilePoints(bits);
            var (x, y) = (point.Column.ToFloats() + left, point.Row.ToFloats() + top);
            if (eachSample)
                (x, y) = (x + target[Channel.Texel].Load(at), y + target[Channel.Texel + 1].Load(at));

            var weights = new Barycentrics(pack, point.Lane, x, y);
            target.Normal.Store(at, weights.BlendTriple(Channel.Normal));
            target[Channel.ToEye].Store(at, x);
            target[Channel.ToEye + 1].Store(at, y);
            foreach (var channel in varyings)
                target[channel].Store(at, weights.Blend(channel));
            if (texCoords > 0)
                FillSlopes(target, at, weights, texCoords);
        }
    }

    /// <summary>Makes the normals of a full batch unit vectors, and turns its pixels into the way to the eye.</summary>
    [MethodImpl(Kernel)]
    public void Finish(SurfaceBatch filled)
    {
        Floats perX = Of(sight.X), atLeft = Of(sight.Y), perY = Of(sight.Z), atTop = Of(sight.W);
        for (int i = 0; i < filled.Count; i += Count)
        {
            filled.Normal.Store(i, filled.Normal[i].Normalized());
            var right = MulAdd(filled[Channel.ToEye].Load(i), perX, atLeft);
            var up = MulAdd(filled[Channel.ToEye + 1].Load(i), perY, atTop);
            var forward = MulAdd(right, right, MulAdd(up, up, 1)).InverseSqrt();
            filled.ToEye.Store(i, new(right * forward, up * forward, forward));
        }
    }

    static Vector4 Sight(Projection projection, Viewport viewport)
    {
        var (min, max) = (projection.WindowMin, projection.WindowMax);
        return projection.IsPerspective
            ? AffineRows.Row((min.X - max.X) / viewport.Width, -min.X, (max.Y - min.Y) / viewport.Height, -max.Y)
            : AffineRows.Row(0, projection.Slant.X, 0, projection.Slant.Y);
    }

    [MethodImpl(Inline)]
    void FillSlopes(SurfaceBatch target, int at, in Barycentrics weights, int texCoords)
    {
        var (across, down) = (weights.Slopes(0), weights.Slopes(1));
        for (int i = 0; i < texCoords; i++)
        {
            var toB = weights.Step(Channel.TexCoords + i, 1) * spacing;
            var toC = weights.Step(Channel.TexCoords + i, 2) * spacing;
            target[Channel.TexSlopes + 2 * i].Store(at, MulAdd(toB, across.B, toC * across.C));
            target[Channel.TexSlopes + 2 * i + 1].Store(at, MulAdd(toB, down.B, toC * down.C));
        }
    }

    /// <summary>Leaves in <see cref="Channel.Texel"/> how far each sample lies from its pixel's centre.</summary>
    [MethodImpl(Kernel)]
    void FindOffsets(Scratch<int> points, int start, int end)
    {
        for (int at = start; at < end; at++)
        {
            var point = new TilePoints(Of(points[at - start]));
            var (x, y) = tile.Layout.Offset(tile.Area.X + point.Column[0], tile.Area.Y + point.Row[0], point.Sample[0]);
            batch[Channel.Texel][at] = (float)x / SampleLayout.Steps - 0.5f;
            batch[Channel.Texel + 1][at] = (float)y / SampleLayout.Steps - 0.5f;
        }
    }
}
