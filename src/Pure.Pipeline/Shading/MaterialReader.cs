using System.Numerics;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading;

/// <summary>Fills the material's channels of a batch, in the terms of one reflection model.</summary>
sealed class MaterialReader
{
    /// <summary>What glTF takes an insulator to reflect head-on.</summary>
    public const float Insulator = 0.04f;

    readonly List<(Channel Channel, float Value)> constants = [];
    readonly List<(TextureSampler Sampler, Scaling[] Scalings)> maps = [];
    readonly TextureSampler? bumps, coatBumps;
    readonly Execution execution;
    readonly bool isTinted, needsHighlight;

    public MaterialReader(Material material, Lighting lighting, bool isTinted, Execution execution)
    {
        (Material, this.isTinted, this.execution) = (material, isTinted, execution);
        var color = material.Color;
        Declare(material.ColorMap, true, [.. Rgb(Channel.Base, color), new(Channel.Base + 3, 3, color.A)]);
        Declare(material.EmissionMap, true, Rgb(Channel.Emission, material.Emission));
        if (lighting == Lighting.Unlit)
            return;

        float strength = (float)material.OcclusionStrength;
        Declare(material.OcclusionMap, false, [new(Channel.Occlusion, 0, strength, 1 - strength)]);
        DeclareFinish(material.Finish, lighting);
        needsHighlight = lighting is Lighting.Phong or Lighting.BlinnPhong && material.Finish is not Finish.Phong;
        bumps = SamplerOf(material.NormalMap, false);
        if (lighting == Lighting.Pbr && material.Clearcoat is { Strength: > 0 } coat)
        {
            Declare(coat.StrengthMap, false, [new(Channel.CoatStrength, 0, (float)coat.Strength)]);
            Declare(coat.RoughnessMap, false, [new(Channel.CoatRoughness, 1, (float)coat.Roughness)]);
            (HasCoat, coatBumps) = (true, SamplerOf(coat.NormalMap, false));
        }
    }

    public Material Material { get; }

    public bool HasCoat { get; }

    /// <summary>The map, if any, that needs tangents.</summary>
    public TextureMap? BumpMap =>
        bumps is not null ? Material.NormalMap : coatBumps is not null ? Material.Clearcoat?.NormalMap : null;

    /// <summary>The normal before any map tilts it.</summary>
    public Channel SmoothNormal => bumps is null ? Channel.Normal : Channel.SmoothNormal;

    /// <summary>How many of the mesh's sets of texture coordinates are read.</summary>
    public int TexCoordSets { get; private set; }

    /// <summary>Fills what is the same at every point. It lasts until another material uses the batch.</summary>
    public void ReadConstants(SurfaceBatch batch)
    {
        foreach (var (channel, value) in constants)
            (batch with { Count = SurfaceBatch.Stride }).Fill(channel, value);
    }

    [MethodImpl(Kernel)]
    public void ReadMaps(SurfaceBatch batch)
    {
        foreach (var (sampler, scalings) in maps)
        {
            sampler.Sample(batch);
            foreach (var scaling in scalings)
                scaling.Apply(batch);
        }

        if (isTinted)
            Tint(batch);
        if (needsHighlight)
            DeriveHighlight(batch);
    }

    /// <summary>Tilts the batch's unit normals.</summary>
    public void ReadBumps(SurfaceBatch batch)
    {
        if (HasCoat)
            batch.CopyTriple(Channel.Normal, Channel.CoatNormal);
        if (coatBumps is not null)
            Tilt(batch, coatBumps, batch.Triple(Channel.CoatNormal), 1);
        if (bumps is null)
            return;
        batch.CopyTriple(Channel.Normal, Channel.SmoothNormal);
        Tilt(batch, bumps, batch.Normal, (float)Material.NormalScale);
    }

    /// <summary>Leaves as much of the emission as passes through the varnish.</summary>
    [MethodImpl(Kernel)]
    public void DimEmission(SurfaceBatch batch)
    {
        var (emission, plain) = (batch.Triple(Channel.Emission), Vectors.Of(Material.Emission.Rgb));
        for (int i = 0; i < batch.Count; i += Count)
            emission[i] = (Material.EmissionMap is null ? plain : emission[i]) * (1 - Microfacets.CoatShare(batch, i));
    }

    static Scaling[] Rgb(Channel first, Color color) =>
        [new(first, 0, color.R), new(first + 1, 1, color.G), new(first + 2, 2, color.B)];

    [MethodImpl(Kernel)]
    static void Tilt(SurfaceBatch batch, TextureSampler sampler, ScratchVectors normals, float scale)
    {
        sampler.Sample(batch);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = normals[i];
            var tangent = batch.Triple(Channel.Tangent)[i];
            var bitangent = batch.Triple(Channel.Bitangent)[i];
            tangent = tangent.Plus(normal, -normal.Dot(tangent)).Normalized();
            var square = normal.Cross(tangent);
            var tilt = batch.Triple(Channel.Texel)[i] * Of(2f) - Vectors.Of(Vector3.One);
            var up = (square.Dot(bitangent) < 0).Select(-tilt.Y, tilt.Y);
            normals[i] = (normal * tilt.Z).Plus(tangent, tilt.X * scale).Plus(square, up * scale).Normalized();
        }
    }

    /// <summary>The Phong highlight that has about the width and the energy of a microfacet one.</summary>
    [MethodImpl(Kernel)]
    static void DeriveHighlight(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var shininess = (2 / batch[Channel.Roughness].Load(i).Squared().Squared() - 2).Clamped(1, 1024);
            var reflectance = batch.Triple(Channel.Reflectance)[i].Lerp(batch.Base[i], batch[Channel.Metallic].Load(i));
            batch[Channel.Shininess].Store(i, shininess);
            batch.Triple(Channel.Highlight)[i] =
                reflectance * MulAdd(shininess, 0.125f, 1).AtMost(1 / reflectance.Greatest().AtLeast(1e-3f));
        }
    }

    [MethodImpl(Kernel)]
    void Tint(SurfaceBatch batch)
    {
        var (plain, isMapped) = (Material.Color, Material.ColorMap is not null);
        for (int i = 0; i < batch.Count; i += Count)
        {
            batch.Base.Store(i, batch.Triple(Channel.Tint)[i] * (isMapped ? batch.Base[i] : Vectors.Of(plain.Rgb)));
            batch[Channel.Base + 3].Store(
                i, batch[Channel.Tint + 3].Load(i) * (isMapped ? batch[Channel.Base + 3].Load(i) : Of(plain.A)));
        }
    }

    void DeclareFinish(Finish finish, Lighting lighting)
    {
        switch (finish)
        {
            case Finish.Phong phong when lighting != Lighting.Pbr:
                Declare(phong.Map, true, Rgb(Channel.Highlight, phong.Specular));
                constants.Add((Channel.Shininess, (float)Math.Max(0, phong.Shininess)));
                break;
            case Finish.Phong phong:
                // A highlight of one half is an ordinary insulator, and the lobes match where α² = 2 / (n + 2).
                Declare(phong.Map, true, Rgb(Channel.Reflectance, phong.Specular * (2 * Insulator)));
                float roughness = (float)Math.Sqrt(Math.Sqrt(2 / (Math.Max(0, phong.Shininess) + 2)));
                constants.AddRange((Channel.Metallic, 0), (Channel.Roughness, roughness));
                break;
            case Finish.SpecularGlossiness gloss:
                var dullness = new Scaling(Channel.Roughness, 3, (float)-gloss.Glossiness, 1);
                Declare(gloss.Map, true, [.. Rgb(Channel.Reflectance, gloss.Specular), dullness]);
                constants.Add((Channel.Metallic, 0));
                break;
            case Finish.MetallicRoughness metal:
                var metallic = new Scaling(Channel.Metallic, 2, (float)metal.Metallic);
                Declare(metal.Map, false, [metallic, new(Channel.Roughness, 1, (float)metal.Roughness)]);
                Declare(null, false, Rgb(Channel.Reflectance, Color.Gray(Insulator)));
                break;
        }
    }

    /// <summary>With no map, the channels are what a white one would give.</summary>
    void Declare(TextureMap? map, bool isColor, Scaling[] scalings)
    {
        if (SamplerOf(map, isColor) is { } sampler)
            maps.Add((sampler, scalings));
        else
            constants.AddRange(scalings.Select(scaling => (scaling.Channel, scaling.Factor + scaling.Offset)));
    }

    TextureSampler? SamplerOf(TextureMap? map, bool isColor)
    {
        var sampler = map is null ? null : new TextureSampler(map, isColor, execution);
        TexCoordSets = Math.Max(TexCoordSets, sampler?.Set + 1 ?? 0);
        return sampler;
    }

    /// <summary>A channel that is one component of a texel, times a factor, plus an offset.</summary>
    readonly record struct Scaling(Channel Channel, int Component, float Factor, float Offset = 0)
    {
        [MethodImpl(Inline)]
        public void Apply(SurfaceBatch batch)
        {
            for (int i = 0; i < batch.Count; i += Count)
                batch[Channel].Store(i, MulAdd(batch[Channel.Texel + Component].Load(i), Factor, Offset));
        }
    }
}
