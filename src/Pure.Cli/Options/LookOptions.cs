namespace Pure.Cli;

/// <summary>The options of light and colour.</summary>
static class LookOptions
{
    public static readonly Flag<Lighting> Reflection = Flag.Choice("--lighting", "The reflection model",
        ("pbr", Lighting.Pbr), ("blinn-phong", Lighting.BlinnPhong), ("phong", Lighting.Phong),
        ("lambert", Lighting.Lambert), ("unlit", Lighting.Unlit));

    public static readonly Flag<Shading> Evaluation = Flag.Choice("--shading", "Light by face, vertex or pixel",
        ("flat", Shading.Flat), ("gouraud", Shading.Gouraud), ("phong", Shading.Phong));

    public static readonly Flag<Vec3> Light =
        new("--light", "X,Y,Z", "Light from this direction in place of the usual; repeatable", Values.Direction)
        {
            Repeats = true,
        };

    public static readonly Flag Environment = new("--environment", "FILE", "Light by this panorama alone");

    public static readonly Flag ShowEnvironment = new("--show-environment", "Show the panorama as the background");

    public static readonly Flag KeepLights =
        new("--keep-lights", "The file's own lights shine as well as --environment or --light");

    public static readonly Flag<Color> Paint =
        new("--color", "COLOR", "One CSS colour for every surface", Values.Color);

    public static readonly Flag<Color> Background =
        new("--background", "COLOR", "A CSS colour [transparent; white in JPEG]", Values.Color);

    public static readonly Flag<bool> Shadows = Flag.Choice("--shadows", "Cast shadows", ("on", true), ("off", false));

    public static readonly Flag PointShadows = new("--point-shadows", "Point and patch lights cast shadows too");

    public static readonly Flag<bool> Reflections =
        Flag.Choice("--reflections", "Surfaces mirror each other", ("on", true), ("off", false));

    public static readonly Flag Ground = new("--ground", "Add an invisible floor that catches the shadow");

    public static readonly Flag AmbientOcclusion = new("--ambient-occlusion", "Darken creases and hollows");

    public static readonly Flag<double> Exposure = new("--exposure", "EV", "Double the light this many times [0]",
        text => Values.Number(text, "a number from -64 to 64", stops => Math.Abs(stops) <= 64));

    public static readonly Flag<ToneMap> Tone = Flag.Choice("--tone-map", "How highlights are compressed",
        ("neutral", ToneMap.Neutral), ("aces", ToneMap.Aces), ("none", ToneMap.None));

    public static readonly ImmutableArray<Flag> Flags =
    [
        Reflection, Evaluation, Light, Environment, ShowEnvironment, KeepLights, Paint, Background, Shadows,
        PointShadows, Reflections, Ground, AmbientOcclusion, Exposure, Tone,
    ];

    /// <summary>Fails on options that contradict each other, whatever the model.</summary>
    public static void Check(Call call)
    {
        call.AtMostOne(Light, Environment);
        call.AtMostOne(Background, ShowEnvironment);
        call.Need(ShowEnvironment, call.Has(Environment), Environment.Name);
        if (call.Get(Shadows) == false)
            call.Exclude(Shadows, Ground, PointShadows);
        if (!call.Has(KeepLights))
            CheckReplacedLights(call);
        if (call.Get(Reflection) == Lighting.Unlit)
            CheckUnlit(call);
    }

    /// <summary>Reads the panorama, if there is one. It is prefiltered on first use, so a batch shares it.</summary>
    public static EnvironmentMap? LoadEnvironment(Call call)
    {
        if (call.Text(Environment) is not { } path)
            return null;
        call.Sources.Add(path);
        return new(ImageFile.LoadLinear(path).OrFail());
    }

    public static RenderSettings Apply(Call call, RenderSettings settings, EnvironmentMap? environment) => settings with
    {
        Look = Apply(call, Relit(call, settings.Look, environment)),
        Color = call.Get(Paint) ?? settings.Color,
        Ground = call.Has(Ground) || settings.Ground,
    };

    static void CheckReplacedLights(Call call)
    {
        call.Exclude(Light, AmbientOcclusion, PointShadows);
        call.Exclude(Environment, PointShadows);
        if (call.Get(Shadows) == true && call.Has(Environment))
            throw Failure.Usage("--shadows cannot be used with --environment, which is shaded by --ambient-occlusion");
    }

    static void CheckUnlit(Call call)
    {
        call.Exclude(Reflection, Light, KeepLights, AmbientOcclusion, Ground, PointShadows);
        if (call.Get(Shadows) == true)
            call.Exclude(Reflection, Shadows);
        if (call.Get(Reflections) == true)
            call.Exclude(Reflection, Reflections);
        if (!call.Has(ShowEnvironment))
            call.Exclude(Reflection, Environment);
    }

    static Look Relit(Call call, Look usual, EnvironmentMap? environment)
    {
        ImmutableArray<Light> lights = [.. call.All(Light).Select(from => new DirectionalLight(from, Color.White))];
        if (!call.Has(KeepLights))
        {
            return lights.IsEmpty && environment is null
                ? usual
                : usual with { Lights = lights, Environment = environment, Shadows = null, KeepLights = false };
        }

        var added =
            usual with { Lights = [.. usual.Lights, .. lights], Environment = environment ?? usual.Environment };
        call.Need(KeepLights, !added.Lights.IsEmpty || added.Environment is not null, "--environment or --light");
        return added with { KeepLights = true };
    }

    static Look Apply(Call call, Look usual) => usual with
    {
        Lighting = call.Get(Reflection) ?? usual.Lighting,
        Shading = call.Get(Evaluation) ?? usual.Shading,
        Shadows = call.Get(Shadows) ?? (call.HasAny(Ground, PointShadows) ? true : usual.Shadows),
        PointShadows = call.Has(PointShadows) || usual.PointShadows,
        Reflections = call.Get(Reflections) ?? usual.Reflections,
        ShowEnvironment = call.Has(ShowEnvironment) || (usual.ShowEnvironment && !call.Has(Background)),
        AmbientOcclusion = call.Has(AmbientOcclusion) || usual.AmbientOcclusion,
        Background = call.Get(Background) ?? usual.Background,
        Exposure = call.Get(Exposure) ?? usual.Exposure,
        ToneMap = call.Get(Tone) ?? usual.ToneMap,
    };
}
