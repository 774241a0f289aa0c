using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;
using static Pure.Properties.Spaces;

namespace Pure.Properties;

/// <summary>A scene and its settings, with any of the renderer's features on.</summary>
sealed record Exhibit(
    ImmutableArray<Part> Parts, ImmutableArray<Light> Lights, RenderSettings Settings) : IShrinkable<Exhibit>
{
    static readonly EnvironmentMap Sky = NewSky();

    public static Gen<Exhibit> All => In(SmallViewports);

    /// <summary>With one more part, of so many triangles that every stage shares its work out.</summary>
    public static Gen<Exhibit> Large =>
        from exhibit in In(Gen.Constant(new Viewport(200, 140)))
        from part in Part.All
        from form in Gen.Elements(Form.Terrain, Form.Torus)
        let settings =
            exhibit.Settings with { Ground = false, Look = exhibit.Settings.Look with { AmbientOcclusion = false } }
        select new Exhibit(exhibit.Parts.Add(part with { Form = form, Detail = 260 }), exhibit.Lights, settings);

    /// <summary>A few parts of one shape in one place. Each differs from the first in one respect or in all.</summary>
    public static Gen<Exhibit> Coincident =>
        from exhibit in In(Gen.Constant(new Viewport(24, 20)))
        from others in Part.All.SelectMany(other => Gen.Elements(exhibit.Parts[0].Hybrids(other))).Several(1, 3)
        select exhibit with { Parts = [exhibit.Parts[0], .. others] };

    public static Gen<Exhibit> UnderManyLights =>
        from exhibit in In(Gen.Constant(new Viewport(12, 12)))
        from lights in Lamps.Several(5, 9)
        let look = new Look { Lighting = exhibit.Settings.Look.Lighting, Shadows = false }
        select exhibit with { Lights = lights, Settings = exhibit.Settings with { Look = look, Ground = false } };

    public bool HasStudioFill { get; init; }

    static Gen<Light> Lamps =>
        from way in Displacements.Where(way => way.Length > 0.1)
        from color in Between(0, 1).Three().Select(c => new Color((float)c.Item1, (float)c.Item2, (float)c.Item3))
        let place = Point3.Origin + way * 5
        from lamp in Gen.Elements<Light>(
            new AmbientLight(color * 0.3),
            new DirectionalLight(way, color),
            new PointLight(place, color * 20),
            new PointLight(place, color) { Falloff = new(1, 0.1, 0) { Range = 9 }, Profile = [1, 0.2, 1] },
            new SpotLight(place, -way, color * 20) { Concentration = 3, InnerAngle = 10, OuterAngle = 30 },
            new PatchLight(place, Vec3.UnitX, Vec3.UnitZ, color * 20) { PointsPerSide = 2 })
        select lamp;

    /// <summary>Framed from any side, or from so close that the near plane and the guard band cut the scene.</summary>
    static Gen<Viewpoint> Viewpoints =>
        from angles in Between(-80, 80).Two()
        from orbit in Gen.Elements(Orbit.Front, Orbit.ThreeQuarter, new(angles.Item1, angles.Item2))
        from kind in Gen.OneOf(Gen.Constant(ProjectionKind.Perspective), Any<ProjectionKind>())
        let framed = new Viewpoint { Orbit = orbit, Projection = kind }
        let close = framed with { Target = Point3.Origin, Distance = 4, FieldOfView = 50, Height = 3 }
        from viewpoint in Gen.Elements(framed, close, close with { Distance = 1.3, Height = 1, Near = 0.5, Far = 2.5 })
        select viewpoint;

    static Gen<Look> Looks =>
        from lighting in Gen.OneOf(Gen.Constant(Lighting.Pbr), Any<Lighting>())
        from shading in Gen.OneOf(Gen.Constant(Shading.Phong), Any<Shading>())
        from shadows in OneIn(4)
        from pointShadows in OneIn(3)
        from reflections in OneIn(6)
        from keepsLights in OneIn(2)
        from lights in Gen.OneOf(Lamps.Several(0, 0), Lamps.Several(0, 0), Lamps.Several(0, 2))
        from occlusion in OneIn(16)
        from sky in Gen.Choose(0, 5)
        from background in Gen.Elements(Color.Transparent, Color.White, new Color(0.1f, 0.2f, 0.6f, 0.5f))
        from toneMap in Gen.Elements<ToneMap?>(null, null, ToneMap.Aces, ToneMap.Neutral)
        from exposure in Gen.Elements(0, 0, 0.7)
        from isProgrammed in OneIn(8)
        select new Look
        {
            Lighting = lighting,
            Shading = shading,
            Shadows = shadows,
            PointShadows = pointShadows,
            Reflections = reflections,
            KeepLights = keepsLights,
            Lights = lights,
            AmbientOcclusion = occlusion,
            Environment = sky < 2 ? Sky : null,
            ShowEnvironment = sky == 0,
            Background = background,
            ToneMap = toneMap,
            Exposure = exposure,
            FragmentFunction = isProgrammed ? Striped : null,
        };

    public static Gen<Exhibit> In(Gen<Viewport> viewports) =>
        from parts in Part.All.Several(1, 5)
        from lights in Gen.OneOf(Lamps.Several(0, 0), Lamps.Several(1, 4))
        from viewport in viewports
        from viewpoint in Viewpoints
        from sampling in Samplings
        from look in Looks
        from culling in Gen.Elements(Culling.Auto, Culling.Auto, Culling.Back, Culling.None)
        from edges in Gen.OneOf(Gen.Constant(EdgeStyle.None), Any<EdgeStyle>())
        from ground in OneIn(12)
        from hasFill in OneIn(3)
        select new Exhibit(parts, lights, new()
        {
            Viewport = viewport,
            Viewpoint = viewpoint,
            Sampling = sampling,
            Look = look,
            Culling = culling,
            Edges = edges,
            Ground = ground,
        })
        { HasStudioFill = hasFill };

    public static EnvironmentMap NewSky() =>
        new(new PixelMap<Color>(16, 8, (x, y) => (x, y) == (5, 2) ? Color.Gray(30) : new(x / 16f, 0.4f, 1 - y / 8f)));

    /// <summary>A new scene, in which each part and each light has a node.</summary>
    public Scene Build() => new(
        [.. Parts.Select(part => part.Build()), .. Lights.Select(light => new Node { Light = light }.Moved(0, 1, 0))])
    { HasStudioFill = HasStudioFill };

    /// <summary>Opaque faces alone, and a pattern whose every sample is taken.</summary>
    public Exhibit Basic() => this with
    {
        Parts = [.. Parts.Select(part => part.Basic())],
        Settings = Settings with
        {
            Edges = EdgeStyle.None,
            Ground = false,
            Sampling = Settings.Sampling is { Pattern: SamplePattern.Adaptive } or { Count: > 4 }
                ? Sampling.Default
                : Settings.Sampling,
        },
    };

    /// <summary>With nothing in the picture but the surfaces that the camera sees, each lit on its own.</summary>
    public Exhibit WithoutShadowsOrRays() => this with
    {
        Parts = [.. Parts.Select(part => part with { Coat = part.Coat.WithoutVolume() })],
        Settings = Settings with
        {
            Ground = false,
            Look = Settings.Look with
            {
                Shadows = false,
                Reflections = false,
                AmbientOcclusion = false,
                ShowEnvironment = false,
            },
        },
    };

    public IEnumerable<Exhibit> Simpler() =>
    [
        .. Parts.Shorter().Select(fewer => this with { Parts = fewer }),
        .. Lights.Shorter().Select(fewer => this with { Lights = fewer }),
        .. PlainerSettings().Where(plainer => plainer != Settings).Select(plainer => this with { Settings = plainer }),
        .. Parts.All(part => part.Form == Form.Card)
            ? Array.Empty<Exhibit>()
            : [this with { Parts = [.. Parts.Select(part => part with { Form = Form.Card })] }],
        .. Parts.SelectMany((part, i) =>
            part.Simpler().Select(simpler => this with { Parts = Parts.SetItem(i, simpler) })),
        .. Settings.Viewport.Halved().Select(size => this with { Settings = Settings with { Viewport = size } }),
        .. HasStudioFill ? [this with { HasStudioFill = false }] : Array.Empty<Exhibit>(),
    ];

    public override string ToString() => string.Join('\n', [
        .. Parts, .. Lights, .. Settings.Look.Lights.Select(light => $"the look's {light}"),
        .. HasStudioFill ? ["HasStudioFill = True"] : Array.Empty<string>(), .. Settings.Departures()]);

    static Color Striped(SurfacePoint point) =>
        point.Color * (point.Position.X - Math.Floor(point.Position.X) + point.Normal.Y / 4);

    IEnumerable<RenderSettings> PlainerSettings()
    {
        var look = Settings.Look;
        Look[] looks =
        [
            look with { AmbientOcclusion = false }, look with { Shadows = false },
            look with { PointShadows = false }, look with { Reflections = false },
            look with { Lights = [], KeepLights = false },
            look with { Environment = null, ShowEnvironment = false }, look with { FragmentFunction = null },
            look with { Shading = Shading.Phong }, look with { Lighting = Lighting.Unlit },
            look with { Background = Color.Transparent, ToneMap = null, Exposure = 0 },
        ];
        return
        [
            Settings with { Ground = false }, .. looks.Select(plainer => Settings with { Look = plainer }),
            Settings with { Sampling = Sampling.Center }, Settings with { Edges = EdgeStyle.None },
            Settings with { Culling = Culling.Auto }, Settings with { Viewpoint = new() { Orbit = Orbit.Front } },
            Settings with { Algorithm = HiddenSurfaceAlgorithm.ZBuffer },
        ];
    }
}
