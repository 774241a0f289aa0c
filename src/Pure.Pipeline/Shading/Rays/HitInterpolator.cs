using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>Fills a batch's interpolated channels at the points of one mesh that some rays have met.</summary>
sealed class HitInterpolator(ShadingSetup setup, Arena arena)
{
    readonly CornerAttributes corners = new(arena);
    readonly CornerReader cornerReader = new(setup, arena);
    readonly Scratch<int> triangles = arena.Take<int>(Most);

    [MethodImpl(Kernel)]
    public void Fill(SurfaceBatch batch, RayBlock hits, in PlacedMesh placed, ShaderVariant variant)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            Floats b = hits[RayField.B].Load(i), c = hits[RayField.C].Load(i), sides = hits[RayField.Side].Load(i);
            var found = hits.Whole(RayField.Triangle).Span(i, Math.Min(Count, batch.Count - i));
            ReadCorners(found, placed, sides);
            if (CornerReader.HasWorkFor(variant))
                cornerReader.Fill(corners, placed, triangles.Span(0, found.Length), variant, sides);

            var toEye = default(Vectors) - hits.Triple(RayField.Direction)[i];
            batch.ToEye.Store(i, toEye);
            batch.Position.Store(i, BlendTriple(Channel.Position, b, c));
            batch.Normal.Store(i, BlendTriple(Channel.Normal, b, c).Normalized());
            foreach (var channel in variant.Varyings)
                batch[channel].Store(i, Blend(channel, b, c));
            batch[Channel.Surface].Store(i, hits[RayField.Instance].Load(i));
            batch[Channel.Surface + 1].As<int>().Store(i, triangles.Load(0));
            if (variant.Inputs.Rays is { } terms)
                batch[terms.Side].Store(i, sides);
            if (variant.TexCoordSets > 0)
                FillSlopes(batch, i, hits[RayField.Width].Load(i), variant.TexCoordSets);
        }
    }

    [MethodImpl(Kernel)]
    void ReadCorners(ReadOnlySpan<int> found, in PlacedMesh placed, Floats sides)
    {
        var all = placed.Meshlets.Bvh.Triangles;
        for (int lane = 0; lane < found.Length; lane++)
        {
            ref readonly var triangle = ref all[found[lane]];
            var own = corners.For(lane);
            triangles[lane] = placed.Meshlets.TriangleAt(triangle.Rank);
            own.Triple(Channel.Position, 0).Set(0, triangle.A);
            own.Triple(Channel.Position, 1).Set(0, triangle.B);
            own.Triple(Channel.Position, 2).Set(0, triangle.C);
            for (int corner = 0; corner < 3; corner++)
                own.Triple(Channel.Normal, corner).Set(0, placed.Normals.Corner(triangle.Rank, corner));
        }

        for (int corner = 0; corner < 3; corner++)
        {
            ScratchVectors position = corners.Triple(Channel.Position, corner);
            ScratchVectors normal = corners.Triple(Channel.Normal, corner);
            position[0] = placed.ToEye.Apply(position[0]);
            normal[0] = placed.NormalsToEye.Apply(normal[0]) * sides;
        }
    }

    /// <summary>
    /// How far each texture coordinate changes across a ray's cone, which sets the level of detail (Akenine-Möller et
    /// al. 2019).
    /// </summary>
    [MethodImpl(Kernel)]
    void FillSlopes(SurfaceBatch batch, int i, Floats width, int sets)
    {
        var first = corners.Triple(Channel.Position, 0)[0];
        var toB = corners.Triple(Channel.Position, 1)[0] - first;
        var toC = corners.Triple(Channel.Position, 2)[0] - first;
        var area = toB.Cross(toC);
        var perArea = width / area.Dot(area).AtLeast(1e-36f).Sqrt();
        for (int axis = 0; axis < 2 * sets; axis++)
        {
            var start = corners.Load(Channel.TexCoords + axis, 0);
            var gradient = toC * (corners.Load(Channel.TexCoords + axis, 1) - start)
                - toB * (corners.Load(Channel.TexCoords + axis, 2) - start);

            // As if the first coordinate changed only across the picture, and the second only down it.
            int changing = axis % 2;
            batch[Channel.TexSlopes + 2 * axis + changing].Store(i, gradient.Dot(gradient).Sqrt() * perArea);
            batch[Channel.TexSlopes + 2 * axis + 1 - changing].Store(i, Floats.Zero);
        }
    }

    [MethodImpl(Inline)]
    Floats Blend(Channel channel, Floats b, Floats c)
    {
        var first = corners.Load(channel, 0);
        return MulAdd(c, corners.Load(channel, 2) - first, MulAdd(b, corners.Load(channel, 1) - first, first));
    }

    [MethodImpl(Inline)]
    Vectors BlendTriple(Channel first, Floats b, Floats c) =>
        new(Blend(first, b, c), Blend(first + 1, b, c), Blend(first + 2, b, c));
}
