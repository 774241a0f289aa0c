namespace Pure.Pipeline;

/// <summary>
/// Copies of settings with one property changed. They stand in for <c>with</c> in languages that lack it for C#
/// records, such as F# and Visual Basic.
/// </summary>
public static class SettingsCopies
{
    /// <summary>A copy that draws a whole picture of this size.</summary>
    public static RenderSettings WithSize(this RenderSettings settings, int width, int height) =>
        settings with { Viewport = new(width, height) };

    /// <inheritdoc cref="RenderSettings.Viewport"/>
    public static RenderSettings WithViewport(this RenderSettings settings, Viewport value) =>
        settings with { Viewport = value };

    /// <inheritdoc cref="RenderSettings.Viewpoint"/>
    public static RenderSettings WithViewpoint(this RenderSettings settings, Viewpoint value) =>
        settings with { Viewpoint = value };

    /// <inheritdoc cref="RenderSettings.Shot"/>
    public static RenderSettings WithShot(this RenderSettings settings, Shot? value) => settings with { Shot = value };

    /// <inheritdoc cref="RenderSettings.Culling"/>
    public static RenderSettings WithCulling(this RenderSettings settings, Culling value) =>
        settings with { Culling = value };

    /// <inheritdoc cref="RenderSettings.Sampling"/>
    public static RenderSettings WithSampling(this RenderSettings settings, Sampling value) =>
        settings with { Sampling = value };

    /// <inheritdoc cref="RenderSettings.Algorithm"/>
    public static RenderSettings WithAlgorithm(this RenderSettings settings, HiddenSurfaceAlgorithm value) =>
        settings with { Algorithm = value };

    /// <inheritdoc cref="RenderSettings.Look"/>
    public static RenderSettings WithLook(this RenderSettings settings, Look value) => settings with { Look = value };

    /// <inheritdoc cref="RenderSettings.Color"/>
    public static RenderSettings WithColor(this RenderSettings settings, Color? value) =>
        settings with { Color = value };

    /// <inheritdoc cref="RenderSettings.Edges"/>
    public static RenderSettings WithEdges(this RenderSettings settings, EdgeStyle value) =>
        settings with { Edges = value };

    /// <inheritdoc cref="RenderSettings.Ground"/>
    public static RenderSettings WithGround(this RenderSettings settings, bool value) =>
        settings with { Ground = value };

    /// <inheritdoc cref="Look.Lighting"/>
    public static Look WithLighting(this Look look, Lighting value) => look with { Lighting = value };

    /// <inheritdoc cref="Look.Shading"/>
    public static Look WithShading(this Look look, Shading value) => look with { Shading = value };

    /// <inheritdoc cref="Look.Lights"/>
    public static Look WithLights(this Look look, ImmutableArray<Light> value) => look with { Lights = value };

    /// <inheritdoc cref="Look.Environment"/>
    public static Look WithEnvironment(this Look look, EnvironmentMap? value) => look with { Environment = value };

    /// <inheritdoc cref="Look.ShowEnvironment"/>
    public static Look WithShowEnvironment(this Look look, bool value) => look with { ShowEnvironment = value };

    /// <inheritdoc cref="Look.Shadows"/>
    public static Look WithShadows(this Look look, bool? value) => look with { Shadows = value };

    /// <inheritdoc cref="Look.PointShadows"/>
    public static Look WithPointShadows(this Look look, bool value) => look with { PointShadows = value };

    /// <inheritdoc cref="Look.Reflections"/>
    public static Look WithReflections(this Look look, bool value) => look with { Reflections = value };

    /// <inheritdoc cref="Look.KeepLights"/>
    public static Look WithKeepLights(this Look look, bool value) => look with { KeepLights = value };

    /// <inheritdoc cref="Look.AmbientOcclusion"/>
    public static Look WithAmbientOcclusion(this Look look, bool value) => look with { AmbientOcclusion = value };

    /// <inheritdoc cref="Look.Background"/>
    public static Look WithBackground(this Look look, Color value) => look with { Background = value };

    /// <inheritdoc cref="Look.Exposure"/>
    public static Look WithExposure(this Look look, double value) => look with { Exposure = value };

    /// <inheritdoc cref="Look.ToneMap"/>
    public static Look WithToneMap(this Look look, ToneMap? value) => look with { ToneMap = value };

    /// <inheritdoc cref="Look.FragmentFunction"/>
    public static Look WithFragmentFunction(this Look look, Func<SurfacePoint, Color>? value) =>
        look with { FragmentFunction = value };

    /// <inheritdoc cref="Viewpoint.Orbit"/>
    public static Viewpoint WithOrbit(this Viewpoint view, Orbit? value) => view with { Orbit = value };

    /// <inheritdoc cref="Viewpoint.Distance"/>
    public static Viewpoint WithDistance(this Viewpoint view, double? value) => view with { Distance = value };

    /// <inheritdoc cref="Viewpoint.Eye"/>
    public static Viewpoint WithEye(this Viewpoint view, Point3? value) => view with { Eye = value };

    /// <inheritdoc cref="Viewpoint.Target"/>
    public static Viewpoint WithTarget(this Viewpoint view, Point3? value) => view with { Target = value };

    /// <inheritdoc cref="Viewpoint.Up"/>
    public static Viewpoint WithUp(this Viewpoint view, Vec3? value) => view with { Up = value };

    /// <inheritdoc cref="Viewpoint.Projection"/>
    public static Viewpoint WithProjection(this Viewpoint view, ProjectionKind value) =>
        view with { Projection = value };

    /// <inheritdoc cref="Viewpoint.FieldOfView"/>
    public static Viewpoint WithFieldOfView(this Viewpoint view, double value) => view with { FieldOfView = value };

    /// <inheritdoc cref="Viewpoint.ZoomToFit"/>
    public static Viewpoint WithZoomToFit(this Viewpoint view, bool value) => view with { ZoomToFit = value };

    /// <inheritdoc cref="Viewpoint.Aspect"/>
    public static Viewpoint WithAspect(this Viewpoint view, double? value) => view with { Aspect = value };

    /// <inheritdoc cref="Viewpoint.Intrinsics"/>
    public static Viewpoint WithIntrinsics(this Viewpoint view, Intrinsics? value) => view with { Intrinsics = value };

    /// <inheritdoc cref="Viewpoint.Height"/>
    public static Viewpoint WithHeight(this Viewpoint view, double? value) => view with { Height = value };

    /// <inheritdoc cref="Viewpoint.Near"/>
    public static Viewpoint WithNear(this Viewpoint view, double? value) => view with { Near = value };

    /// <inheritdoc cref="Viewpoint.Far"/>
    public static Viewpoint WithFar(this Viewpoint view, double? value) => view with { Far = value };

    /// <inheritdoc cref="Viewpoint.Margin"/>
    public static Viewpoint WithMargin(this Viewpoint view, double value) => view with { Margin = value };
}
