using System.Numerics;
using Pure.Pipeline.Internal.Shading.Lights;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Chooses a picture's lights from the look's, the scene's and the studio's, and gives them their shadows.
/// </summary>
static class LightRig
{
    const int SkyDirections = 96, SkySide = 208, GroundDirections = 40, GroundSide = 96;

    public static Illumination Build(ScreenScene screen, Look look, Execution execution)
    {
        if (look.Lighting == Lighting.Unlit)
            return Illumination.Dark;
        var eye = screen.Clip.Eye;
        var (lights, sky) = Choose(eye, look, execution);
        var shadows = new Lazy<ShadowCasting>(() => new(screen, execution));
        bool casts = look.Shadows ?? (look.Lights.IsEmpty && look.Shading == ShadingMode.Phong);
        LightSource SourceOf(Light light) => new(light.Transformed(eye.Camera.WorldToEye), eye.Unit)
        {
            Shadow = casts ? shadows.Value.From(light) : null,
        };

        // Lights are summed in an order that does not depend on the scene's.
        var sources = lights.SelectMany(LightSource.PartsOf).OrderBy(LightSource.SortKey).Select(SourceOf);
        var ambient = lights.OfType<AmbientLight>().OrderBy(LightSource.SortKey)
            .Aggregate(Vector3.Zero, (sum, light) => sum + light.Color.Rgb);
        var environment = new EnvironmentLighting(ambient, sky);
        bool hasGround = eye.World.Instances.Any(instance => instance.Material.Finish is Finish.ShadowCatcher);
        return new([.. sources], environment)
        {
            Occlusion = look.AmbientOcclusion && !environment.IsDark
                ? shadows.Value.FromSky(SkyDirections, -1, SkySide)
                : null,
            GroundOcclusion = hasGround && !environment.IsDark
                ? shadows.Value.FromSky(GroundDirections, 0.05, GroundSide)
                : null,
        };
    }

    /// <summary>Turns directions from eye space to a panorama's.</summary>
    public static Transform EyeToSky(EyeScene eye) =>
        (eye.Camera.EyeToWorld with { Origin = default }).Then(SkyFrame(eye).WorldToEye);

    /// <summary>The lights in world coordinates, and what shines from all around.</summary>
    static (ImmutableArray<Light> Lights, ISky? Sky) Choose(EyeScene eye, Look look, Execution execution)
    {
        var own = eye.World.Lights;
        if (look.Lights.IsEmpty && look.Environment is null)
        {
            return own.IsEmpty ? ([Studio.KeyLight.Transformed(eye.Camera.EyeToWorld)], new Studio())
                : (own, eye.World.HasStudioFill ? new Studio() : null);
        }

        var sky = look.Environment?.Prefiltered(execution);
        var lights = look.KeepLights ? look.Lights.AddRange(own) : look.Lights;
        return (
            sky?.Sun is { } sun ? lights.Add(sun.Transformed(SkyFrame(eye).EyeToWorld)) : lights,
            sky?.Turned(EyeToSky(eye)));
    }

    /// <summary>A panorama's +Y is the scene's up, and its +Z the scene's front.</summary>
    static Camera SkyFrame(EyeScene eye) => Camera.Orbit(default, Orbit.Front, 0, eye.World.Up);
}
