using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>
/// Fills a batch's interpolated channels at the points of one mesh that some rays have met. Neighbouring rays mostly
/// meet the same few triangles, so each of those is read once, into a lane, for a whole run of points.
/// </summary>
sealed class HitInterpolator(ShadingSetup setup, Arena arena)
{
    readonly CornerAttributes corners = new(arena);
    readonly CornerReader cornerReader = new(setup, arena);
    readonly Scratch<int> triangles = arena.Take<int>(Most);

    /// <summary>In each lane, the index of a triangle in the BVH, or its complement if its back was met.</summary>
    readonly Scratch<int> faces = arena.Take<int>(Most);

    /// <summary>For each point, the lane that has its face.</summary>
    readonly Scratch<int> lanesOfPoints = arena.Take<int>(SurfaceBatch.Stride);

    [MethodImpl(Kernel)]
    public void Fill(SurfaceBatch batch, RayBlock hits, in PlacedMesh placed, ShaderVariant variant)
    {
        for (int first = 0, end; first < batch.Count; first = end)
        {
            end = ListFaces(hits, first, out int count);
            var sides = (faces.Load(0) < 0).Select(-Floats.One, Floats.One);
            ReadCorners(count, placed, sides);
            if (CornerReader.HasWorkFor(variant))
                cornerReader.Fill(corners, placed, triangles.Span(0, count), variant, sides);
            Interpolate(batch, hits, first, end, variant);
        }
    }

    /// <summary>Lists the faces of as many vectors of points as there is room for, and returns their end.</summary>
    [MethodImpl(Kernel)]
    int ListFaces(RayBlock hits, int i, out int listed)
    {
        var known = Ints.Zero;
        for (listed = 0; i < hits.Count; i += Count)
        {
            var met = hits.Whole(RayField.Triangle).Load(i) ^ hits[RayField.Side].Load(i) < 0;
            var lanes = Ints.Zero;
            int count = listed;
            for (int left = (Ints.Indices < hits.Count - i).Bits(); left != 0;)
            {
                var face = met.Pick(Of(First(left)));
                int lane = First(known.Is(face).Bits() | 1 << count);
                if (lane == Count)
                {
                    faces.Store(0, known);
                    return i;
                }

                count = Math.Max(count, lane + 1);
                known = Ints.Indices.Is(Of(lane)).Select(face, known);
                lanes = met.Is(face).Select(Of(lane), lanes);
                left &= ~met.Is(face).Bits();
            }

            lanesOfPoints.Store(i, lanes);
            listed = count;
        }

        faces.Store(0, known);
        return i;
    }

    [MethodImpl(Kernel)]
    void Interpolate(SurfaceBatch batch, RayBlock hits, int first, int end, ShaderVariant variant)
    {
        for (int i = first; i < end; i += Count)
        {
            Floats b = hits[RayField.B].Load(i), c = hits[RayField.C].Load(i);
            var lanes = lanesOfPoints.Load(i);
            batch.ToEye.Store(i, default(Vectors) - hits.Triple(RayField.Direction)[i]);
            batch.Position.Store(i, BlendTriple(Channel.Position, lanes, b, c));
            batch.Normal.Store(i, BlendTriple(Channel.Normal, lanes, b, c).Normalized());
            foreach (var channel in variant.Varyings)
                batch[channel].Store(i, Blend(channel, lanes, b, c));
            batch[Channel.Surface].Store(i, hits[RayField.Instance].Load(i));
            batch[Channel.Surface + 1].As<int>().Store(i, triangles.Load(0).Pick(lanes));
            if (variant.Inputs.Rays is { } terms)
                batch[terms.Side].Store(i, hits[RayField.Side].Load(i));
        }

        if (variant.TexCoordSets > 0)
            FillSlopes(batch, hits, first, end, variant.TexCoordSets);
    }

    [MethodImpl(Kernel)]
    void ReadCorners(int count, in PlacedMesh placed, Floats sides)
    {
        var all = placed.Meshlets.Bvh.Triangles;
        for (int lane = 0; lane < count; lane++)
        {
            ref readonly var triangle = ref all[Math.Max(faces[lane], ~faces[lane])];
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
    void FillSlopes(SurfaceBatch batch, RayBlock hits, int first, int end, int sets)
    {
        var a = corners.Triple(Channel.Position, 0)[0];
        var toB = corners.Triple(Channel.Position, 1)[0] - a;
        var toC = corners.Triple(Channel.Position, 2)[0] - a;
        var area = toB.Cross(toC);
        var perArea = 1 / area.Dot(area).AtLeast(1e-36f).Sqrt();
        for (int axis = 0; axis < 2 * sets; axis++)
        {
            var start = corners.Load(Channel.TexCoords + axis, 0);
            var gradient = toC * (corners.Load(Channel.TexCoords + axis, 1) - start)
                - toB * (corners.Load(Channel.TexCoords + axis, 2) - start);
            var slope = gradient.Dot(gradient).Sqrt() * perArea;

            // As if the first coordinate changed only across the picture, and the second only down it.
            var changing = batch[Channel.TexSlopes + 2 * axis + axis % 2];
            var still = batch[Channel.TexSlopes + 2 * axis + 1 - axis % 2];
            for (int i = first; i < end; i += Count)
            {
                changing.Store(i, slope.Pick(lanesOfPoints.Load(i)) * hits[RayField.Width].Load(i));
                still.Store(i, Floats.Zero);
            }
        }
    }

    [MethodImpl(Inline)]
    Floats Blend(Channel channel, Ints lanes, Floats b, Floats c)
    {
        var first = corners.Load(channel, 0);
        Floats toB = corners.Load(channel, 1) - first, toC = corners.Load(channel, 2) - first;
        return MulAdd(c, toC.Pick(lanes), MulAdd(b, toB.Pick(lanes), first.Pick(lanes)));
    }

    [MethodImpl(Inline)]
    Vectors BlendTriple(Channel first, Ints lanes, Floats b, Floats c) =>
        new(Blend(first, lanes, b, c), Blend(first + 1, lanes, b, c), Blend(first + 2, lanes, b, c));
}
