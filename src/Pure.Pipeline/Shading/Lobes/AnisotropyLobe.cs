using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// Brushed metal, as in KHR_materials_anisotropy: the microfacets of the base lobe are rougher along one direction of
/// the surface than across it (Burley 2012; Kulla and Conty 2017).
/// </summary>
sealed class AnisotropyLobe : ILobe
{
    /// <summary>Two components of a direction in tangent space, and then the strength.</summary>
    readonly Channel brush;
    readonly Channel directions, bentNormals;
    readonly float sin, cos;

    public AnisotropyLobe(MaterialInputs inputs, Anisotropy anisotropy)
    {
        brush = inputs.Reserve(3);
        directions = inputs.Reserve(3);
        bentNormals = inputs.Reserve(3);
        sin = (float)Portable.Sin(anisotropy.Rotation);
        cos = (float)Portable.Cos(anisotropy.Rotation);
        inputs.Declare(
            anisotropy.Map,
            new Parameter(brush, Component.Red, 2, -1),
            anisotropy.Map is null ? Parameter.Constant(brush + 1, 0) : new(brush + 1, Component.Green, 2, -1),
            new Parameter(brush + 2, Component.Blue, (float)Math.Min(anisotropy.Strength, 1)));
        inputs.DeclareTangents(anisotropy.Map);
    }

    public Stretched Microfacets => new(directions, brush + 2, bentNormals);

    /// <summary>Finds the direction in eye space, and the normal of the groove that faces the viewer.</summary>
    [MethodImpl(Kernel)]
    public void Prepare(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = batch.Normal[i];
            var tangent = NormalMap.TangentAt(batch, i, normal);
            tangent = Vectors.Select(tangent.Dot(tangent) > 0.5f, tangent, normal.Perpendicular());
            var square = normal.Cross(tangent);
            var given = batch.Triple(brush)[i];
            Floats x = given.X * cos - given.Y * sin, y = given.X * sin + given.Y * cos;
            var direction = (tangent * x).Plus(square, NormalMap.IsMirrored(batch, i, square).Select(-y, y));
            direction = Vectors.Select(direction.Dot(direction) > 1e-8f, direction.Normalized(), tangent);
            batch.Triple(directions).Store(i, direction);

            // No prefiltered sky is stretched, so the normal is bent instead (McAuley 2015).
            var across = normal.Cross(direction);
            var groove = across.Cross(batch.ToEye[i]).Cross(across).Normalized();
            var unbent = (1 - given.Z * (1 - batch[Channel.Roughness].Load(i).Clamped(0, 1))).Squared().Squared();
            batch.Triple(bentNormals).Store(i, groove.Lerp(normal, unbent).Normalized());
        }
    }

    /// <summary>The anisotropic GGX distribution, times its height-correlated Smith visibility (Heitz 2014).</summary>
    public readonly struct Stretched(Channel directions, Channel strength, Channel bentNormals) : IMicrofacets
    {
        public Channel MirrorNormal => bentNormals;

        [MethodImpl(Kernel)]
        public Floats Highlight(SurfaceBatch batch, int i, Vectors toLight, Vectors half)
        {
            Vectors normal = batch.Normal[i], toEye = batch.ToEye[i], along = batch.Triple(directions)[i];
            var across = normal.Cross(along);
            var narrow = batch[Channel.Roughness].Load(i).Clamped(Ggx.LeastRoughness, 1).Squared();
            var wide = narrow.Lerp(Floats.One, batch[strength].Load(i).Squared());

            var slope = new Vectors(along.Dot(half) / wide, across.Dot(half) / narrow, normal.Dot(half));
            var distribution = 1 / (wide * narrow * slope.Dot(slope).Squared()).AtLeast(1e-12f);

            Floats cosLight = normal.Dot(toLight).AtLeast(1e-4f), cosEye = normal.Dot(toEye).Abs().AtLeast(1e-4f);
            var eye = new Vectors(along.Dot(toEye) * wide, across.Dot(toEye) * narrow, cosEye);
            var light = new Vectors(along.Dot(toLight) * wide, across.Dot(toLight) * narrow, cosLight);
            return distribution * 0.5f / (cosLight * eye.Dot(eye).Sqrt() + cosEye * light.Dot(light).Sqrt());
        }
    }
}
