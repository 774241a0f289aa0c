using System.Numerics;
using Pure.Pipeline.Internal.Shading;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Chooses a picture's lights from the look's, the scene's and the studio's, and gives them their shadows.
/// </summary>
static class LightRig
{
    const int SkyDirections = 96, SkySide = 208, GroundDirections = 40, GroundSide = 96;

    public static Illumination Build(ScreenScene screen, Look look, Execution execution)
    {
        var (eye, projection) = (screen.Clip.Eye, screen.Clip.Projection);
        var sky = look.Lighting == Lighting.Unlit ? null : look.Environment?.Prefiltered(execution);
        bool isStudio = look.Lights.IsEmpty && look.Environment is null && eye.World.Lights.IsEmpty;
        ImmutableArray<Light> lights =
            look.Lighting == Lighting.Unlit ? []
            : isStudio ? [Studio.KeyLight.Transformed(eye.Camera.EyeToWorld)]
            : sky?.Sun is { } sun ? [.. look.Lights, sun.Transformed(SkyFrame(eye).EyeToWorld)]
            : look.Lights.IsEmpty && look.Environment is null ? eye.World.Lights : look.Lights;

        var shadows = new Lazy<ShadowCasting>(() => new(screen, execution));
        bool casts = look.Shadows ?? (look.Lights.IsEmpty && look.Shading == ShadingMode.Phong);
        LightSource SourceOf(Light light) => new(light.Transformed(eye.Camera.WorldToEye), eye.Unit)
        {
            Shadow = casts ? shadows.Value.From(light) : null,
        };
        var sources = lights.SelectMany(LightSource.PartsOf).OrderBy(LightSource.SortKey).Select(SourceOf);
        var ambient = lights.OfType<AmbientLight>().OrderBy(LightSource.SortKey)
            .Aggregate(Vector3.Zero, (sum, light) => sum + light.Color.Rgb);
        var surroundings = new Surroundings(ambient, isStudio ? new Studio() : sky?.Turned(EyeToSky(eye)));

        bool hasGround = eye.World.Instances.Any(instance => instance.Material.Finish is Finish.ShadowCatcher);
        return new(look.Lighting, [.. sources], surroundings)
        {
            ToEye = projection.IsPerspective
                ? null
                : new Vec3(projection.Slant.X, projection.Slant.Y, 1).Normalized().ToVector3(),
            Occlusion = look.AmbientOcclusion && !surroundings.IsDark
                ? shadows.Value.FromSky(SkyDirections, -1, SkySide)
                : null,
            GroundOcclusion = hasGround && !surroundings.IsDark
                ? shadows.Value.FromSky(GroundDirections, 0.05, GroundSide)
                : null,
        };
    }

    /// <summary>Turns directions from eye space to a panorama's.</summary>
    public static Transform EyeToSky(EyeScene eye) =>
        (eye.Camera.EyeToWorld with { Origin = default }).Then(SkyFrame(eye).WorldToEye);

    /// <summary>A panorama's +Y is the scene's up, and its +Z the scene's front.</summary>
    static Camera SkyFrame(EyeScene eye) => Camera.Orbit(default, Orbit.Front, 0, eye.World.Up);
}
