using System.Numerics;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Shadows;
using Pure.Pipeline.Internal.Stages.Shadowing;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Chooses a picture's lights from the look's, the scene's and the studio's, and gives them their shadows.
/// </summary>
static class LightRig
{
    public static Illumination Build(ScreenScene screen, Look look, RentedArrays memory, Execution execution)
    {
        if (look.Lighting == Lighting.Unlit)
            return Illumination.Dark;
        var eye = screen.Clip.Eye;
        var (lights, sky) = Choose(eye, look, execution);
        var casters = new Lazy<Casters>(() => new(eye.World, showsGlass: look.Lighting == Lighting.Pbr));
        bool casts = look.Shadows ?? (look.Lights.IsEmpty && look.Shading == ShadingMode.Phong);
        var casting = casts
            ? new ShadowCasting(screen, casters.Value, ShadingPlan.SendsRays(eye.World, look), memory, execution)
            : null;

        // Lights are summed in an order that does not depend on the scene's.
        var sources =
            from light in lights
            from part in LightSource.PartsOf(light)
            orderby LightSource.SortKey(part), light is PatchLight
            let shadows = part is PointLight && !look.PointShadows ? null : casting?.From(part, light is PatchLight)
            select new LightSource(part.Transformed(eye.Camera.WorldToEye), eye.Unit) { Shadows = [.. shadows ?? []] };
        var ambient = lights.OfType<AmbientLight>().OrderBy(LightSource.SortKey)
            .Aggregate(Vector3.Zero, (sum, light) => sum + light.Color.Rgb);
        var environment = new EnvironmentLighting(ambient, sky);

        SkyOcclusion? Occlusion(bool isWanted, bool isForGround) => isWanted && !environment.IsDark
            ? SkyCasting.Build(eye, casters.Value, isForGround, memory, execution)
            : null;
        bool hasGround = eye.World.Instances.Any(instance => instance.Material.Finish is Finish.ShadowCatcher);
        return new([.. sources], environment)
        {
            Occlusion = Occlusion(look.AmbientOcclusion, isForGround: false),
            GroundOcclusion = Occlusion(hasGround, isForGround: true),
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
