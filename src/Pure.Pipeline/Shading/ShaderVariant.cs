using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Lobes;
using Pure.Pipeline.Internal.Shading.Surfaces;

namespace Pure.Pipeline.Internal.Shading;

/// <summary>
/// Shading answers one question: how much light leaves a batch of surface points towards their viewer. It does not
/// know whether they came from a tile or from a ray. A shader variant answers it for one material on one kind of mesh.
/// It says which channels it needs interpolated, reads the material there, and hands each light to each lobe.
/// </summary>
sealed class ShaderVariant
{
    readonly ShadingSetup setup;
    readonly ILobe[] lobes;
    readonly bool isEmissive;

    /// <param name="setup">The picture's lights and settings.</param>
    /// <param name="material">The material.</param>
    /// <param name="isTinted">Whether the mesh has colours.</param>
    /// <param name="hasNormals">False for lines and points that have none.</param>
    public ShaderVariant(ShadingSetup setup, Material material, bool isTinted, bool hasNormals)
    {
        this.setup = setup;
        IsTinted = isTinted;
        isEmissive = material.Emission.Rgb != Vector3.Zero;
        IsGround = material.Finish is Finish.ShadowCatcher;
        IsLit = setup.Model != Lighting.Unlit && hasNormals && material.Finish is not Finish.Unlit && !IsGround;
        bool isPerPixel = setup.Mode == ShadingMode.Phong;
        bool sendsRays =
            IsLit && setup.Model == Lighting.Pbr && (material.IsGlass || (setup.Reflections && isPerPixel));
        IsLitAtCorners = IsLit && !isPerPixel && !sendsRays;
        Inputs = new(material, IsLit, isTinted, setup.Execution);
        Inputs.Rays = sendsRays ? new(Inputs.Reserve) : null;
        lobes = IsLit ? [.. MaterialLobes.Of(Inputs, setup.Model)] : [];
        NeedsSurfaces = setup.FragmentFunction is not null || sendsRays;
        TexCoordSets = Math.Max(Inputs.TexCoordSets, setup.FragmentFunction is null ? 0 : 1);
        bool variesWithPosition =
            NeedsSurfaces || IsGround || (IsLit && !IsLitAtCorners && setup.Illumination.DependsOnPosition);
        NeedsPositions = variesWithPosition || IsLitAtCorners || Inputs.NeedsTangents;
        Varyings =
        [
            .. Channels(Channel.Position, variesWithPosition ? 3 : 0),
            .. Channels(Channel.TexCoords, 2 * TexCoordSets),
            .. Channels(Channel.Tint, isTinted ? 4 : 0),
            .. Channels(Channel.Tangent, Inputs.NeedsTangents ? 6 : 0),
            .. Channels(Channel.Diffuse, IsLitAtCorners ? 6 : 0),
        ];
    }

    public MaterialInputs Inputs { get; }

    public bool IsTinted { get; }

    public bool IsGround { get; }

    public bool IsLit { get; }

    /// <summary>Under flat and Gouraud shading, light is gathered at corners and then interpolated.</summary>
    public bool IsLitAtCorners { get; }

    public int TexCoordSets { get; }

    /// <summary>Whether <see cref="Channel.Surface"/> is read.</summary>
    public bool NeedsSurfaces { get; }

    /// <summary>Whether the corners' positions are read.</summary>
    public bool NeedsPositions { get; }

    /// <summary>What is interpolated besides the normal.</summary>
    public Channel[] Varyings { get; }

    /// <summary>Whether rays go on through it.</summary>
    public bool IsGlass => Inputs.Rays?.Glass is not null;

    /// <summary>Where <see cref="Shade"/> leaves alpha.</summary>
    public Channel Alpha => setup.FragmentFunction is null || IsGround ? Channel.Alpha : Channel.Opacity;

    /// <summary>Fills what stays the same from one batch to the next.</summary>
    public void Begin(SurfaceBatch batch)
    {
        Inputs.ReadConstants(batch);
        if (IsLit)
            return;
        (batch with { Count = SurfaceBatch.Stride }).Fill(Channel.Diffuse, Vector3.One);
        (batch with { Count = SurfaceBatch.Stride }).Fill(Channel.Specular, Vector3.Zero);
    }

    /// <summary>Takes a batch from its interpolated values to <see cref="Channel.Radiance"/> and its alpha.</summary>
    public void Shade(SurfaceBatch batch)
    {
        ReadSurface(batch);
        Light(batch);
    }

    /// <summary>The rest of <see cref="Shade"/>, once <see cref="ReadSurface"/> is done.</summary>
    [MethodImpl(Kernel)]
    public void Light(SurfaceBatch batch)
    {
        if (IsGround)
        {
            ShadowCatcher.Shade(batch, setup.Illumination, setup.Border);
            return;
        }

        foreach (var lobe in lobes)
            lobe.Prepare(batch);
        if (IsLit && !IsLitAtCorners)
            GatherLight(batch);
        foreach (var lobe in lobes)
            lobe.Finish(batch);
        if (setup.FragmentFunction is { } function)
            function(batch);
        else
            Sum(batch);
    }

    /// <summary>How much of what lies behind a vector of shaded points their alpha hides.</summary>
    [MethodImpl(Inline)]
    public Floats Opacity(SurfaceBatch batch, int i) =>
        Inputs.Material.IsBlended ? batch[Alpha].Load(i).Clamped(0, 1)
        : Inputs.Material.IsMasked ? IsKept(batch[Channel.Alpha].Load(i)).Keep(Floats.One)
        : Floats.One;

    /// <summary>Fills the material's channels and tilts the normals, which is all that a pass needs.</summary>
    public void ReadSurface(SurfaceBatch batch)
    {
        Inputs.ReadMaps(batch);
        Inputs.ReadBumps(batch);
    }

    /// <summary>Fills <see cref="Channel.Diffuse"/> and <see cref="Channel.Specular"/> at some corners.</summary>
    public void LightCorners(SurfaceBatch corners)
    {
        ReadSurface(corners);
        foreach (var lobe in lobes)
            lobe.Prepare(corners);
        GatherLight(corners);
    }

    static IEnumerable<Channel> Channels(Channel first, int count) =>
        Enumerable.Range(0, count).Select(offset => first + offset);

    [MethodImpl(Kernel)]
    void Sum(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Lanes.Count)
            batch.Radiance.Store(i, batch.Specular[i].Plus(batch.Base[i], batch.Diffuse[i]));
        for (int i = 0; isEmissive && i < batch.Count; i += Lanes.Count)
            batch.Radiance.Store(i, batch.Radiance[i] + batch.Triple(Channel.Emission)[i]);
    }

    Ints IsKept(Floats alpha) => ~(alpha < (float)Inputs.Material.AlphaCutoff);

    [MethodImpl(Kernel)]
    void GatherLight(SurfaceBatch batch)
    {
        var (sources, environment) = setup.Illumination;
        if (sources.IsEmpty)
        {
            batch.Fill(Channel.Diffuse, Vector3.Zero);
            batch.Fill(Channel.Specular, Vector3.Zero);
        }

        foreach (var source in sources)
        {
            var light = new DirectLight(source.IsUniform && !Inputs.FiltersLight, IsFirst: source == sources[0]);
            source.Arrive(light.IsUniform ? batch with { Count = 1 } : batch);
            for (int lobe = 0; IsGlass && !source.Shadows.IsEmpty && lobe < lobes.Length; lobe++)
                lobes[lobe].Cull(batch);
            source.Darken(batch, Inputs.SmoothNormal);
            for (int lobe = lobes.Length - 1; lobe >= 0; lobe--)
                lobes[lobe].AddDirect(batch, light);
        }

        // Even in the dark, the environment's terms give the weights of what rays will find.
        if (Inputs.Rays is { } rays)
            batch.Fill(rays.Uncovered, 1);
        if (!environment.IsDark || Inputs.Rays is not null)
        {
            setup.Illumination.FindSkyVisibility(batch, Inputs.SmoothNormal);
            foreach (var lobe in lobes)
                lobe.AddEnvironment(batch, environment);
        }

        foreach (var lobe in lobes)
            lobe.Cover(batch);
    }
}
