using Pure.Pipeline.Internal.Formats.Reading;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>Cameras and render settings in a scene file.</summary>
static class SettingsCodec
{
    static readonly Codec<Orbit> Orbit = Numbers(2).As(v => new Orbit(v[0], v[1]), o => [o.Azimuth, o.Elevation]);

    static readonly Codec<Intrinsics> Intrinsics = Numbers(4)
        .As(v => new Intrinsics(v[0], v[1], v[2], v[3]), lens => [lens.Fx, lens.Fy, lens.Cx, lens.Cy])
        .Where(lens => lens is { Fx: > 0, Fy: > 0 }, "focal lengths above 0");

    static readonly Codec<ProjectionKind> Projection = Words(
        ("perspective", ProjectionKind.Perspective), ("orthographic", ProjectionKind.Orthographic),
        ("cavalier", ProjectionKind.Cavalier), ("cabinet", ProjectionKind.Cabinet));

    static readonly Codec<double> Angle = Number.Where(x => x is > 0 and < 180, "degrees between 0 and 180");

    static readonly Codec<double> Margin = Number.Where(x => x < 0.5, "a share below 0.5");

    static readonly Codec<Viewport> Size = Wholes
        .Where(v => v.Items is [>= 1 and <= Viewport.MaxSide, >= 1 and <= Viewport.MaxSide],
            $"a width and a height from 1 to {Viewport.MaxSide}")
        .As(v => new Viewport(v.Items[0], v.Items[1]), v => ImmutableArray.Create(v.Width, v.Height));

    static readonly Codec<PixelRect> Region = Wholes
        .Where(v => v.Items is [>= 0, >= 0, >= 0, >= 0], "x, y, width and height")
        .As(v => new PixelRect(v.Items[0], v.Items[1], v.Items[2], v.Items[3]),
            r => ImmutableArray.Create(r.X, r.Y, r.Width, r.Height));

    static readonly Codec<Culling> Cull = Words(("auto", Culling.Auto), ("back", Culling.Back), ("none", Culling.None));

    static readonly Codec<HiddenSurfaceAlgorithm> Algorithm = Words(
        ("zbuffer", HiddenSurfaceAlgorithm.ZBuffer), ("scanline", HiddenSurfaceAlgorithm.ScanLine),
        ("watkins", HiddenSurfaceAlgorithm.Watkins), ("warnock", HiddenSurfaceAlgorithm.Warnock),
        ("painter", HiddenSurfaceAlgorithm.Painter), ("bsp", HiddenSurfaceAlgorithm.Bsp),
        ("raycast", HiddenSurfaceAlgorithm.RayCast));

    static readonly Codec<EdgeStyle> Edges =
        Words(("none", EdgeStyle.None), ("overlay", EdgeStyle.Overlay), ("wireframe", EdgeStyle.Wireframe));

    static readonly Codec<SamplePattern> Pattern = Words(
        ("standard", SamplePattern.Standard), ("grid", SamplePattern.Grid), ("adaptive", SamplePattern.Adaptive),
        ("random", SamplePattern.Random), ("jittered", SamplePattern.Jittered), ("poisson", SamplePattern.Poisson));

    static readonly Codec<SampleFilter> Filter = Words(
        ("box", SampleFilter.Box), ("cone", SampleFilter.Cone), ("gaussian", SampleFilter.Gaussian),
        ("voronoi", SampleFilter.Voronoi));

    static readonly Codec<Lighting> Reflection = Words(
        ("pbr", Lighting.Pbr), ("blinn-phong", Lighting.BlinnPhong), ("phong", Lighting.Phong),
        ("lambert", Lighting.Lambert), ("unlit", Lighting.Unlit));

    static readonly Codec<ShadingMode> Evaluation =
        Words(("phong", ShadingMode.Phong), ("gouraud", ShadingMode.Gouraud), ("flat", ShadingMode.Flat));

    static readonly Codec<ToneMap> Tones =
        Words(("none", ToneMap.None), ("neutral", ToneMap.Neutral), ("aces", ToneMap.Aces));

    static readonly Fields<Sampling> Samples = Fields.Of(Sampling.Default)
        .And("count", Between(1, 256), s => s.Count, (s, v) => s with { Count = v })
        .And("pattern", Pattern, s => s.Pattern, (s, v) => s with { Pattern = v })
        .And("filter", Filter, s => s.Filter, (s, v) => s with { Filter = v })
        .Maybe("filterWidth", Positive, s => s.FilterWidth, (s, v) => s with { FilterWidth = v })
        .And("seed", Whole, s => s.Seed, (s, v) => s with { Seed = v });

    public static Fields<Viewpoint> Camera { get; } = Fields.Of(Viewpoint.Default)
        .Maybe("orbit", Orbit, c => c.Orbit, (c, v) => c with { Orbit = v })
        .Maybe("distance", Positive, c => c.Distance, (c, v) => c with { Distance = v })
        .Maybe("eye", Point, c => c.Eye, (c, v) => c with { Eye = v })
        .Maybe("target", Point, c => c.Target, (c, v) => c with { Target = v })
        .Maybe("up", Direction, c => c.Up, (c, v) => c with { Up = v })
        .And("projection", Projection, c => c.Projection, (c, v) => c with { Projection = v })
        .And("fov", Angle, c => c.FieldOfView, (c, v) => c with { FieldOfView = v })
        .Maybe("aspect", Positive, c => c.Aspect, (c, v) => c with { Aspect = v })
        .And("zoomToFit", Flag, c => c.ZoomToFit, (c, v) => c with { ZoomToFit = v })
        .And("intrinsics", Intrinsics, c => c.Intrinsics, (c, v) => c with { Intrinsics = v })
        .Maybe("height", Positive, c => c.Height, (c, v) => c with { Height = v })
        .Maybe("near", Number, c => c.Near, (c, v) => c with { Near = v })
        .Maybe("far", Number, c => c.Far, (c, v) => c with { Far = v })
        .And("margin", Margin, c => c.Margin, (c, v) => c with { Margin = v });

    /// <summary>The camera's codec is the caller's, as only the file knows the cameras' names.</summary>
    public static Fields<RenderSettings> Render(Codec<Viewpoint> camera, ReadContext context) =>
        Drawing(camera).Including(Look(EnvironmentCodec.Of(context)), s => s.Look, (s, v) => s with { Look = v });

    static Fields<RenderSettings> Drawing(Codec<Viewpoint> camera) => Fields.Of(RenderSettings.Default)
        .And("size", Size, s => s.Viewport, (s, v) => s with { Viewport = v })
        .Maybe("region", Region, s => PartOf(s.Viewport), (s, v) => s with { Viewport = Cropped(s.Viewport, v) })
        .And("camera", camera, s => s.Viewpoint, (s, v) => s with { Viewpoint = v })
        .And("cull", Cull, s => s.Culling, (s, v) => s with { Culling = v })
        .And("samples", Samples.Codec, s => s.Sampling, (s, v) => s with { Sampling = v })
        .And("algorithm", Algorithm, s => s.Algorithm, (s, v) => s with { Algorithm = v })
        .Maybe("color", Plain.Color, s => s.Color, (s, v) => s with { Color = v })
        .And("edges", Edges, s => s.Edges, (s, v) => s with { Edges = v })
        .And("ground", Flag, s => s.Ground, (s, v) => s with { Ground = v });

    static Fields<Look> Look(Codec<EnvironmentMap?> environment) => Fields.Of(Pipeline.Look.Default)
        .And("lighting", Reflection, l => l.Lighting, (l, v) => l with { Lighting = v })
        .And("shading", Evaluation, l => l.Shading, (l, v) => l with { Shading = v })
        .And("lights", LightCodec.Codec.List(), l => l.Lights, (l, v) => l with { Lights = v })
        .And("environment", environment, l => l.Environment, (l, v) => l with { Environment = v })
        .And("showEnvironment", Flag, l => l.ShowEnvironment, (l, v) => l with { ShowEnvironment = v })
        .Maybe("shadows", Flag, l => l.Shadows, (l, v) => l with { Shadows = v })
        .And("pointShadows", Flag, l => l.PointShadows, (l, v) => l with { PointShadows = v })
        .And("keepLights", Flag, l => l.KeepLights, (l, v) => l with { KeepLights = v })
        .And("reflections", Flag, l => l.Reflections, (l, v) => l with { Reflections = v })
        .And("ambientOcclusion", Flag, l => l.AmbientOcclusion, (l, v) => l with { AmbientOcclusion = v })
        .And("background", Plain.Color, l => l.Background, (l, v) => l with { Background = v })
        .And("exposure", Number, l => l.Exposure, (l, v) => l with { Exposure = v })
        .Maybe("toneMap", Tones, l => l.ToneMap, (l, v) => l with { ToneMap = v });

    static PixelRect? PartOf(Viewport viewport) =>
        viewport == new Viewport(viewport.Width, viewport.Height) ? null : viewport.Region;

    static Viewport Cropped(Viewport viewport, PixelRect? region) => viewport.Region.Contains(region ?? default)
        ? viewport with { Region = region ?? default }
        : throw new ArgumentException($"it must lie inside {viewport.Width} × {viewport.Height} pixels");
}
