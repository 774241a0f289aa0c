using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Stages.Interpolation;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>What all the workers on one picture share.</summary>
/// <param name="Screen">What is drawn.</param>
/// <param name="Look">How it is to look.</param>
/// <param name="Shading">The lights.</param>
/// <param name="Shade">What is to be found at each point.</param>
/// <param name="Film">What becomes of that; null to leave it as it is.</param>
sealed record ShadingPlan(ScreenScene Screen, Look Look, ShadingSetup Shading, BatchShader Shade, FilmResponse? Film)
{
    public static ShadingPlan Lit(ScreenScene screen, Look look, Execution execution)
    {
        var eye = screen.Clip.Eye;
        var projection = screen.Clip.Projection;
        eye.World.Prepare(static (mesh, execution) => mesh.CornerNormals(execution), execution);
        var shading = new ShadingSetup(look.Lighting, LightRig.Build(screen, look, execution), eye.Unit, execution)
        {
            Mode = look.Shading,
            ToEye = projection.IsPerspective
                ? null
                : new Vec3(projection.Slant.X, projection.Slant.Y, 1).Normalized().ToVector3(),
            FragmentFunction = look.FragmentFunction is { } function ? new FragmentFunction(function, eye).Apply : null,
        };
        var curve = look.ToneMap ?? (look.Lighting == Lighting.Pbr ? ToneMap.Neutral : ToneMap.None);
        var film = new FilmResponse((float)Portable.Pow(2, look.Exposure), curve);
        return new(screen, look, shading, static (batch, variant) => variant.Shade(batch), film);
    }

    /// <summary>A plan for a pass, which needs no light.</summary>
    public static ShadingPlan Dark(ScreenScene screen, Lighting model, BatchShader shade, Execution execution)
    {
        var eye = screen.Clip.Eye;
        eye.World.Prepare(static (mesh, execution) => mesh.CornerNormals(execution), execution);
        return new(screen, Look.Default, new(model, Illumination.Dark, eye.Unit, execution), shade, null);
    }

    /// <summary>Shades a batch, and exposes the film to it.</summary>
    public void ShadeAndExpose(SurfaceBatch batch, ShaderVariant variant)
    {
        Shade(batch, variant);
        if (Film is not { } film || variant.IsGround)
            return;

        // An unlit surface is to show its own colour, not a photograph of it.
        bool isPhotographed = variant.IsLit || Look.ToneMap is not null;
        (isPhotographed ? film : film with { Curve = ToneMap.None }).Expose(batch.Radiance, batch.Count);
    }
}
