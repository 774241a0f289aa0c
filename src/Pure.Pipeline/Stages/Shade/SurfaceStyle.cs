using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Shading;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// How one material is shaded on one kind of mesh: what must be interpolated, and the steps that follow.
/// </summary>
sealed class SurfaceStyle
{
    readonly ShadingPlan plan;
    readonly bool isLit, isGround;

    /// <param name="plan">The picture's plan.</param>
    /// <param name="material">The material.</param>
    /// <param name="isTinted">Whether the mesh has colours.</param>
    /// <param name="hasNormals">False for lines and points that were given none.</param>
    public SurfaceStyle(ShadingPlan plan, Material material, bool isTinted, bool hasNormals)
    {
        (this.plan, IsTinted, isGround) = (plan, isTinted, material.Finish is Finish.ShadowCatcher);
        isLit = plan.Look.Lighting != Lighting.Unlit && hasNormals && material.Finish is not Finish.Unlit && !isGround;
        IsLitAtCorners = isLit && plan.Look.Shading != ShadingMode.Phong;
        Material = new(material, isLit ? plan.Look.Lighting : Lighting.Unlit, isTinted, plan.Execution);
        NeedsSurfaces = plan.Look.FragmentFunction is not null;
        TexCoordSets = Math.Max(Material.TexCoordSets, NeedsSurfaces ? 1 : 0);
        bool variesWithPlace =
            NeedsSurfaces || isGround || (isLit && !IsLitAtCorners && plan.Illumination.DependsOnPlace);
        NeedsPositions = variesWithPlace || IsLitAtCorners || Material.BumpMap is not null;
        HasCornerValues = TexCoordSets > 0 || isTinted || IsLitAtCorners;
        Varyings =
        [
            .. Channels(Channel.Position, variesWithPlace ? 3 : 0),
            .. Channels(Channel.TexCoords, 2 * TexCoordSets),
            .. Channels(Channel.Tint, isTinted ? 4 : 0),
            .. Channels(Channel.Tangent, Material.BumpMap is null ? 0 : 6),
            .. Channels(Channel.Diffuse, IsLitAtCorners ? 6 : 0),
        ];
    }

    public MaterialReader Material { get; }

    public bool IsTinted { get; }

    /// <summary>Under flat and Gouraud shading, light is gathered at corners and then interpolated.</summary>
    public bool IsLitAtCorners { get; }

    public int TexCoordSets { get; }

    public bool NeedsSurfaces { get; }

    /// <summary>Whether the corners' positions in eye space are used.</summary>
    public bool NeedsPositions { get; }

    /// <summary>Whether there is work for <see cref="CornerValues"/>.</summary>
    public bool HasCornerValues { get; }

    /// <summary>Where <see cref="Shade"/> leaves alpha.</summary>
    public Channel Alpha => plan.Look.FragmentFunction is null || isGround ? Channel.Base + 3 : Channel.Result + 3;

    /// <summary>What is interpolated besides the normal.</summary>
    public Channel[] Varyings { get; }

    /// <summary>Fills what stays the same from one batch to the next.</summary>
    public void Begin(SurfaceBatch batch)
    {
        Material.ReadConstants(batch);
        if (isLit)
            return;
        (batch with { Count = SurfaceBatch.Stride }).Fill(Channel.Diffuse, System.Numerics.Vector3.One);
        (batch with { Count = SurfaceBatch.Stride }).Fill(Channel.Specular, System.Numerics.Vector3.Zero);
    }

    public void LightCorners(SurfaceBatch corners)
    {
        Material.ReadMaps(corners);
        plan.Illumination.Orient(corners);
        Material.ReadBumps(corners);
        plan.Illumination.Gather(corners, Material);
    }

    /// <summary>Takes a batch from its interpolated values to <see cref="Channel.Result"/> and its alpha.</summary>
    /// <param name="batch">The points.</param>
    /// <param name="surfaces">The surface of each, if there is a fragment function.</param>
    [MethodImpl(Kernel)]
    public void Shade(SurfaceBatch batch, Scratch<SurfaceId> surfaces)
    {
        Material.ReadMaps(batch);
        if (plan.Goal == ShadingGoal.Albedo)
        {
            ShowAlbedo(batch);
            return;
        }

        Material.ReadBumps(batch);
        if (plan.Goal == ShadingGoal.Normal)
            ShowNormals(batch);
        else if (isGround)
            ShowShadows(batch);
        else
            ShowColors(batch, surfaces);
    }

    static IEnumerable<Channel> Channels(Channel first, int count) =>
        Enumerable.Range(0, count).Select(offset => first + offset);

    [MethodImpl(Kernel)]
    void ShowColors(SurfaceBatch batch, Scratch<SurfaceId> surfaces)
    {
        if (isLit && !IsLitAtCorners)
            plan.Illumination.Gather(batch, Material);
        if (Material.HasCoat)
            Material.DimEmission(batch);

        // An unlit surface is to show its own colour, not a photograph of it.
        var curve = isLit || plan.Look.ToneMap is not null ? plan.ToneMap : ToneMap.None;
        if (plan.Look.FragmentFunction is not { } function)
        {
            ToneMapping.ApplyToSum(batch, plan.Exposure, curve);
            return;
        }

        for (int i = 0; i < batch.Count; i++)
        {
            var color = function(PointAt(batch, i, surfaces[i]));
            batch.Result.Set(i, color.Rgb);
            batch[Channel.Result + 3][i] = color.A;
        }

        ToneMapping.Apply(batch, plan.Exposure, curve);
    }

    static void ShowAlbedo(SurfaceBatch batch)
    {
        batch.CopyTriple(Channel.Base, Channel.Result);
        ToneMapping.Apply(batch, 1, ToneMap.None);
    }

    void ShowShadows(SurfaceBatch batch)
    {
        plan.Illumination.CatchShadows(batch);
        batch.CopyTriple(Channel.Base, Channel.Result);
    }

    [MethodImpl(Kernel)]
    void ShowNormals(SurfaceBatch batch)
    {
        var toWorld = new AffineRows(plan.Eye.Camera.EyeToWorld with { Origin = default });
        for (int i = 0; i < batch.Count; i += Count)
            batch.Result.Store(i, toWorld.Apply(batch.Normal[i]));
    }

    SurfacePoint PointAt(SurfaceBatch batch, int i, SurfaceId surface)
    {
        var toWorld = plan.Eye.Camera.EyeToWorld;
        return new()
        {
            Surface = surface,
            Position = toWorld.Apply(Point3.Origin + Vec3.From(batch.Position.Get(i)) * plan.Unit),
            Normal = toWorld.Apply(Vec3.From(batch.Normal.Get(i))),
            ToEye = toWorld.Apply(Vec3.From(batch.ToEye.Get(i))),
            TexCoord = new(batch[Channel.TexCoords][i], batch[Channel.TexCoords + 1][i]),
            BaseColor = Color.Of(batch.Base.Get(i), batch[Channel.Base + 3][i]),
            Diffuse = Color.Of(batch.Diffuse.Get(i)),
            Specular = Color.Of(batch.Specular.Get(i)),
            Emission = Color.Of(batch.Triple(Channel.Emission).Get(i)),
        };
    }
}
