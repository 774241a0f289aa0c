using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;

namespace Pure.Pipeline.Internal.Shading;

/// <summary>
/// Reads from a mesh what only some shader variants need at its corners: texture coordinates, colours and tangents.
/// Under flat and Gouraud shading it also lights them.
/// </summary>
sealed class CornerReader(ShadingSetup setup, Arena arena)
{
    readonly SurfaceBatch batch = new(arena) { Count = 3 * Lanes.Count };
    ShaderVariant? batchVariant;

    public static bool HasWorkFor(ShaderVariant variant) =>
        variant.TexCoordSets > 0 || variant.IsTinted || variant.IsLitAtCorners;

    /// <param name="corners">Where the values go. Positions and normals must be there.</param>
    /// <param name="placed">The mesh.</param>
    /// <param name="triangles">One of its triangles for each of the first lanes.</param>
    /// <param name="variant">What will shade them.</param>
    /// <param name="sides">1 where a triangle shows its front, and −1 where it shows its back.</param>
    [MethodImpl(Kernel)]
    public void Fill(
        CornerAttributes corners, in PlacedMesh placed, ReadOnlySpan<int> triangles, ShaderVariant variant,
        Floats sides)
    {
        var mesh = placed.Mesh;
        var triangulation = mesh.Triangulation;
        for (int lane = 0; lane < triangles.Length; lane++)
        {
            var vertices = triangulation.VerticesOf(triangles[lane]);
            for (int set = 0; set < variant.TexCoordSets; set++)
                corners.For(lane).ReadTexCoords(mesh, vertices, set);
            if (variant.IsTinted)
                corners.For(lane).ReadColors(mesh, triangles[lane], vertices);
            if (variant.Inputs.NeedsTangents)
                TangentFrames.ReadGiven(corners.For(lane), mesh, vertices);
        }

        if (variant.Inputs.NeedsTangents)
            TangentFrames.Complete(corners, placed, variant.Inputs.TangentMap, sides);
        if (variant.IsLitAtCorners)
            Light(corners, placed, triangles, variant, sides);
    }

    [MethodImpl(Kernel)]
    void Light(
        CornerAttributes corners, in PlacedMesh placed, ReadOnlySpan<int> triangles, ShaderVariant variant,
        Floats sides)
    {
        if (variant != batchVariant)
        {
            batchVariant = variant;
            variant.Begin(batch);
            for (var slope = Channel.TexSlopes; slope < Channel.Base; slope++)
                batch.Fill(slope, 0);
        }

        for (int corner = 0; corner < 3; corner++)
        {
            for (var channel = Channel.Position; channel < Channel.Diffuse; channel++)
                batch[channel].Store(corner * Lanes.Count, corners.Load(channel, corner));
        }

        if (setup.Mode == ShadingMode.Flat && !placed.DrawsStrokes)
            MoveToFaceCenters(placed, triangles, sides);
        FaceTheEye();
        variant.LightCorners(batch);
        for (int corner = 0; corner < 3; corner++)
        {
            corners.Triple(Channel.Diffuse, corner)[0] = batch.Diffuse[corner * Lanes.Count];
            corners.Triple(Channel.Specular, corner)[0] = batch.Specular[corner * Lanes.Count];
            corners.Triple(Channel.Normal, corner)[0] = batch.Normal[corner * Lanes.Count];
        }
    }

    void MoveToFaceCenters(in PlacedMesh placed, ReadOnlySpan<int> triangles, Floats sides)
    {
        var mesh = placed.Mesh;
        for (int lane = 0; lane < triangles.Length; lane++)
        {
            var center = placed.Transform.Apply(Point3.Origin + mesh.Triangulation.FaceCenter(mesh, triangles[lane]));
            var normal = placed.Transform.ApplyToNormal(mesh.Triangulation.FaceNormal(mesh, triangles[lane]));
            for (int i = lane; i < batch.Count; i += Lanes.Count)
            {
                batch.Position.Set(i, center.ToVector3());
                batch.Normal.Set(i, (normal * sides[lane]).ToVector3());
            }
        }
    }

    /// <summary>Makes the normals unit vectors, and finds the way to the eye.</summary>
    [MethodImpl(Kernel)]
    void FaceTheEye()
    {
        var parallel = Vectors.Of(setup.ToEye.GetValueOrDefault());
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            batch.Normal.Store(i, batch.Normal[i].Normalized());
            batch.ToEye.Store(i, setup.ToEye.HasValue ? parallel : default(Vectors) - batch.Position[i].Normalized());
        }
    }
}
