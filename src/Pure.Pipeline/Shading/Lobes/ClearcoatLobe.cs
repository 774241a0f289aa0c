using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// A varnish, as in KHR_materials_clearcoat: a second GGX highlight with a normal of its own. What it reflects takes
/// the place of as much of what lies beneath.
/// </summary>
sealed class ClearcoatLobe : ILobe
{
    readonly MaterialInputs inputs;
    readonly Channel strength, roughness, normals, sum, mirrored, mirrorWeight;
    readonly NormalMap? bumps;

    public ClearcoatLobe(MaterialInputs inputs, Clearcoat coat)
    {
        this.inputs = inputs;
        strength = inputs.Declare(coat.Strength, coat.StrengthMap, Component.Red);
        roughness = inputs.Declare(coat.Roughness, coat.RoughnessMap, Component.Green);
        inputs.Roughnesses.Add(roughness);
        bumps = inputs.DeclareNormals(coat.NormalMap, coat.NormalScale);
        normals = inputs.Reserve(3);
        sum = inputs.Reserve(3);
        mirrored = inputs.Reserve(3);
        mirrorWeight = inputs.Reserve(3);
        inputs.Rays?.Mirrors.Add(new(normals, roughness, mirrorWeight, mirrored, IsBase: false));
        inputs.WillOverwrite(Channel.Emission, 3);
    }

    public void Prepare(SurfaceBatch batch)
    {
        batch.CopyTriple(inputs.SmoothNormal, normals);
        bumps?.Tilt(batch, batch.Triple(normals));
        batch.Fill(sum, Vector3.Zero);
    }

    [MethodImpl(Kernel)]
    public void AddDirect(SurfaceBatch batch, DirectLight light)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = batch.Triple(normals)[i];
            var toLight = batch.ToLight[i & light.IndexMask];
            var toEye = batch.ToEye[i];
            var half = (toLight + toEye).Normalized();
            var highlight = Ggx.Highlight(normal, toLight, toEye, half, batch[roughness].Load(i));
            batch.Triple(sum).Add(i, batch.Incoming[i & light.IndexMask], highlight * normal.Dot(toLight).AtLeast(0));
        }
    }

    [MethodImpl(Kernel)]
    public void AddEnvironment(SurfaceBatch batch, EnvironmentLighting environment)
    {
        environment.Reflect(batch, batch.Triple(normals), batch[roughness]);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var visible = batch[Channel.SkyVisibility].Load(i);
            batch.Triple(sum).Add(i, batch.Incoming[i], visible);
            if (inputs.Rays is null)
                continue;
            var share = Reflected(batch, i);
            batch.Triple(mirrorWeight).Store(i, Vectors.Of(share));
            batch.Triple(mirrored).Store(i, batch.Incoming[i] * (visible * share));
        }
    }

    [MethodImpl(Kernel)]
    public void Cover(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var share = Reflected(batch, i);
            batch.Diffuse.Scale(i, 1 - share);
            batch.Specular.Store(i, batch.Specular[i].Lerp(batch.Triple(sum)[i], share));
            inputs.Rays?.Cover(batch, i, 1 - share);
        }
    }

    /// <summary>Leaves as much of the emission as passes through the varnish.</summary>
    [MethodImpl(Kernel)]
    public void Finish(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
            batch.Triple(Channel.Emission).Scale(i, 1 - Reflected(batch, i));
    }

    [MethodImpl(Inline)]
    Floats Reflected(SurfaceBatch batch, int i)
    {
        var schlick = Ggx.Schlick(batch.Triple(normals)[i].Dot(batch.ToEye[i]));
        return Of(Finishes.Insulator).Lerp(Floats.One, schlick) * batch[strength].Load(i);
    }
}
