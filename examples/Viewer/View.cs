namespace Pure.Viewer;

/// <summary>What a frame shows of each surface.</summary>
enum Pass { Color, Albedo, Depth, Normal, Id }

/// <summary>
/// All that the page chooses, as it comes in a query. A pan is measured in heights of the picture before zooming.
/// A draft is a frame during a drag, which must be quick: it has the z-buffer and no ambient occlusion.
/// <c>Near</c> pushes the near plane into the model, by a share of its depth.
/// </summary>
sealed record View(
    int Width = 1024,
    int Height = 768,
    double? Azimuth = null,
    double? Elevation = null,
    double Zoom = 1,
    double PanX = 0,
    double PanY = 0,
    ProjectionKind Projection = ProjectionKind.Perspective,
    Shading Shading = Shading.Phong,
    Pass Pass = Pass.Color,
    HiddenSurfaceAlgorithm Algorithm = HiddenSurfaceAlgorithm.ZBuffer,
    bool Draft = false,
    double Near = 0,
    string Variant = "",
    double? Time = null,
    string Hide = "",
    SectionAxis Section = SectionAxis.None,
    double Cut = 0.5)
{
    const int MaxSide = 4096;

    public Pose Pose => new(Variant, Time, Hide, Section, Cut);

    /// <summary>The model's own settings, with this view's choices in place of theirs.</summary>
    /// <exception cref="ArgumentException">The view is impossible.</exception>
    public RenderSettings SettingsFor(OpenModel model, Execution execution)
    {
        if (FindFault() is { } fault)
            throw new ArgumentException(fault);

        var viewport = new Viewport(Width, Height);
        var look = model.Settings.Look;
        return model.Settings with
        {
            Viewport = viewport,
            Shot = ShotOf(model, viewport, execution),
            Sampling = Sampling.Default,
            Algorithm = Draft ? HiddenSurfaceAlgorithm.ZBuffer : Algorithm,
            Look = look with { Shading = Shading, AmbientOcclusion = look.AmbientOcclusion && !Draft },
        };
    }

    /// <summary>The model is framed from one direction only, or it would swell and shrink as it turns.</summary>
    Shot ShotOf(OpenModel model, Viewport viewport, Execution execution)
    {
        var home = new Viewpoint
        {
            Projection = Projection,
            Orbit = Projection is ProjectionKind.Cavalier or ProjectionKind.Cabinet ? Orbit.Front : model.Home,
            Up = model.Settings.Viewpoint.Up,
            Margin = 0.08,
        };
        var (fitted, lens) = model.AtRest.Frame(home, viewport, execution);
        var centre = model.Bounds.Center;
        var pivot = fitted.WorldToEye.Apply(centre);
        double height = (lens.WindowMax.Y - lens.WindowMin.Y) * (lens.IsPerspective ? -pivot.Z : 1);

        var orbit = new Orbit(Azimuth ?? model.Home.Azimuth, Elevation ?? model.Home.Elevation);
        var zoomed = lens.IsPerspective
            ? home with { Distance = -pivot.Z / Zoom }
            : home with { Height = height / Zoom };
        var (camera, projection) = model.AtRest.Frame(zoomed with { Orbit = orbit, Target = centre }, viewport);
        var shift = camera.Right * (PanX * height - pivot.X) + camera.Up * (PanY * height - pivot.Y);
        var panned = camera with { Eye = camera.Eye + shift };
        return new(panned, Near == 0 ? projection : PushedIn(projection, model.Bounds.Transformed(panned.WorldToEye)));
    }

    Projection PushedIn(Projection projection, Bounds inEyeSpace) =>
        projection.FittedTo(inEyeSpace) is { Near: { } near, Far: { } far }
            ? projection with { Near = near + Near * (far - near), Far = far }
            : projection;

    string? FindFault() => this switch
    {
        not { Width: >= 1 and <= MaxSide, Height: >= 1 and <= MaxSide } => $"A side must be from 1 to {MaxSide}.",
        not { Zoom: >= 0.1 and <= 100 } => "The zoom must be from 0.1 to 100.",
        not { PanX: >= -100 and <= 100, PanY: >= -100 and <= 100 } => "A pan must be from -100 to 100.",
        not { Near: >= 0 and < 1 } => "The near plane must be from 0 to below 1.",
        { Time: { } time } when !double.IsFinite(time) => "The time must be finite.",
        not { Cut: >= 0 and <= 1 } => "The cut must be from 0 to 1.",
        _ => Unknown(Projection) ?? Unknown(Shading) ?? Unknown(Pass) ?? Unknown(Algorithm) ?? Unknown(Section),
    };

    static string? Unknown<T>(T choice) where T : struct, Enum =>
        Enum.IsDefined(choice) ? null : $"'{choice}' is none of {string.Join(", ", Enum.GetNames<T>())}.";
}
