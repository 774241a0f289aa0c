using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Rays;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>What all the workers on one picture share.</summary>
/// <param name="Screen">What is drawn.</param>
/// <param name="Look">How it is to look.</param>
/// <param name="Shading">The lights.</param>
/// <param name="Film">What becomes of the radiance; null to leave it as it is.</param>
sealed record ShadingPlan(ScreenScene Screen, Look Look, ShadingSetup Shading, FilmResponse? Film)
{
    /// <summary>If set, what a pass wants at each point in place of its radiance.</summary>
    public Action<SurfaceBatch, ShaderVariant>? Pass { get; init; }

    /// <summary>Null unless some surface sends rays.</summary>
    public RaySetup? Rays { get; init; }

    /// <summary>
    /// The classical models, the passes and a caller's function are all given each triangle's own points.
    /// </summary>
    public bool MergesFragments =>
        Pass is null && Look is { Lighting: Lighting.Pbr, Shading: ShadingMode.Phong, FragmentFunction: null };

    public static ShadingPlan Lit(ScreenScene screen, Look look, RentedArrays memory, Execution execution)
    {
        var eye = screen.Clip.Eye;
        var projection = screen.Clip.Projection;
        eye.World.Prepare(static (mesh, execution) => mesh.CornerNormals(execution), execution);
        var illumination = LightRig.Build(screen, look, memory, execution);
        var shading = new ShadingSetup(look.Lighting, illumination, eye.Unit, execution)
        {
            Mode = look.Shading,
            Border = new(projection, eye.Unit),
            Reflections = look.Reflections,
            ToEye = projection.IsPerspective
                ? null
                : new Vec3(projection.Slant.X, projection.Slant.Y, 1).Normalized().ToVector3(),
            FragmentFunction = look.FragmentFunction is { } function ? new FragmentFunction(function, eye).Apply : null,
        };
        var curve = look.ToneMap ?? (look.Lighting == Lighting.Pbr ? ToneMap.Neutral : ToneMap.None);
        var film = new FilmResponse((float)Portable.Pow(2, look.Exposure), curve);
        return new(screen, look, shading, film) { Rays = RaysFor(screen, look) };
    }

    /// <summary>A plan for a pass, which needs no light.</summary>
    public static ShadingPlan Dark(
        ScreenScene screen, Lighting model, Action<SurfaceBatch, ShaderVariant> pass, Execution execution)
    {
        var eye = screen.Clip.Eye;
        eye.World.Prepare(static (mesh, execution) => mesh.CornerNormals(execution), execution);
        return new(screen, Look.Default, new(model, Illumination.Dark, eye.Unit, execution), null) { Pass = pass };
    }

    /// <summary>Whether any surface of a world sends rays under a look.</summary>
    public static bool SendsRays(WorldScene world, Look look) =>
        look.Lighting == Lighting.Pbr && (look.Reflections || world.Instances.Any(each => each.Material.IsGlass));

    static RaySetup? RaysFor(ScreenScene screen, Look look)
    {
        var eye = screen.Clip.Eye;
        if (!SendsRays(eye.World, look))
            return null;

        // Light leaves a solid through the backs of its faces, so those of glass always count.
        static RayInstance ForRays(Instance each) =>
            new(each.Mesh, each.Material, each.Transform, each.Material is { SingleSided: true, IsSolidGlass: false });
        RayScene Build() => new(
            [.. eye.Instances.Select(ForRays)], eye.Unit,
            (a, aTriangle, b, bTriangle) => screen.WinsTie(new(a, aTriangle), new(b, bTriangle)));

        var projection = screen.Clip.Projection;
        double pixel = (projection.WindowMax.Y - projection.WindowMin.Y) / screen.Viewport.Height;
        return new(
            new(Build),
            PixelWidth: projection.IsPerspective ? 0 : (float)(pixel / eye.Unit),
            PixelSpread: projection.IsPerspective ? (float)pixel : 0,
            ShowsEnvironment: look is { ShowEnvironment: true, Environment: not null })
        {
            TintsEnvironment = look is { Environment: not null, Background.A: 0 },
        };
    }
}
