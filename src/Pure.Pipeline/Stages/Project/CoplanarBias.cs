using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>
/// Moves faces back by their <see cref="DepthBias"/>. A layer is as much as rounding can have changed the difference
/// of two depths in one plane: snapping moves each by half a step across the screen, and the planes lie a little apart.
/// </summary>
sealed class CoplanarBias
{
    const float SnappingSteps = 1.25f, Rounding = 1f / (1 << 20);

    readonly Mesh mesh;
    readonly float scale, stepsPerUnit;

    /// <summary>As linear functions of nearness: 1 over the distance, and what a unit of distance loses.</summary>
    readonly (float Slope, float Offset) foreshortening, loss;

    public CoplanarBias(ScreenScene screen, in Instance instance)
    {
        var projection = screen.Clip.Projection;
        var (near, far) = projection.Planes;
        mesh = instance.Mesh;
        scale = (float)(PlacedMesh.ScaleOf(instance.Transform) / far);
        stepsPerUnit = (float)(ScreenVertex.StepsPerPixel * screen.Viewport.Height
            / (projection.WindowMax.Y - projection.WindowMin.Y));
        foreshortening = projection.IsPerspective ? ((float)((far - near) / near), 1) : (0, (float)far);
        loss = projection.IsPerspective ? (1, (float)(near / (far - near))) : (0, (float)(1 / (far - near)));
    }

    /// <param name="pack">The triangles, whose planes have been fitted.</param>
    /// <param name="fronts">Which show their fronts.</param>
    /// <param name="triangles">The mesh's triangle in each of the first lanes.</param>
    [MethodImpl(Kernel)]
    public void Apply(ref TrianglePack pack, Ints fronts, ReadOnlySpan<int> triangles)
    {
        Span<float> layers = stackalloc float[Most], distances = stackalloc float[Most];
        for (int lane = 0; lane < triangles.Length; lane++)
        {
            var bias = mesh.DepthBiases.Items[mesh.FaceOf(triangles[lane])];
            layers[lane] = fronts[lane] != 0 ? bias.Front : bias.Back;
            distances[lane] = bias.Distance;
        }

        var slope = pack.SlopeX.Abs() + pack.SlopeY.Abs();
        var gap = new Floats(distances) * scale * MulAdd(pack.Nearest, foreshortening.Slope, foreshortening.Offset);
        var layer = slope * MulAdd(gap, stepsPerUnit, SnappingSteps)
            + gap * MulAdd(pack.Nearest, loss.Slope, loss.Offset)
            + (pack.Nearest + loss.Offset * loss.Slope) * Rounding;
        pack.BiasDepth(Floats.One, -layer * new Floats(layers));
        pack.FitPlane();
    }
}
