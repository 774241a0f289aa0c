namespace Pure.Cli;

/// <summary>The options that make up <see cref="DrawingSettings"/>.</summary>
static class DrawingOptions
{
    static readonly Flag<HiddenLineStyle> Hidden = Flag.Choice("--hidden", "Hidden lines",
        ("none", HiddenLineStyle.None), ("dashed", HiddenLineStyle.Dashed));

    static readonly Flag<double> Crease = new("--crease", "DEGREES", "Draw the edges that turn by more [35]",
        text => Values.Number(text, "degrees from 0 to 180", degrees => degrees is >= 0 and <= 180));

    static readonly Flag Edges = new("--edges", "Draw every edge of every polygon");

    static readonly Flag<bool> TangentEdges = Flag.Choice(
        "--tangent-edges", "The edges at which a CAD solid's faces meet smoothly", ("on", true), ("off", false));

    static readonly Flag<HiddenLineMethod> Method = Flag.Choice("--method", "What hides a line",
        ("exact", HiddenLineMethod.Exact), ("back-faces", HiddenLineMethod.BackFaces),
        ("wireframe", HiddenLineMethod.Wireframe));

    static readonly Flag<double> Scale =
        new("--scale", "S", "Millimetres of paper to a unit of the model [fitted]", Values.Positive);

    static readonly Flag<double> Paper = new("--paper", "MM", "The longer side of fitted paper [200]", Values.Positive);

    static readonly Flag Sheet = new("--sheet", "Front, top, side and isometric views, aligned");

    static readonly Flag FirstAngle = new("--first-angle", "Lay the sheet out in first angle, not third");

    public static readonly ImmutableArray<Flag> Flags =
        [Hidden, Crease, Edges, TangentEdges, Method, Scale, Paper, Sheet, FirstAngle, .. CameraOptions.Flags];

    /// <summary>Fails on options that contradict each other, whatever the model.</summary>
    public static void Check(Call call, DrawingFormat format)
    {
        CameraOptions.Check(call);
        call.Exclude(Crease, Edges);
        call.Exclude(Scale, Paper, CameraOptions.Margin, CameraOptions.FieldOfView, CameraOptions.Lens);
        if (format != DrawingFormat.Png)
            call.Exclude(Scale, CameraOptions.Size);
        if (call.Get(CameraOptions.Projection) == ProjectionKind.Perspective)
            call.Exclude(CameraOptions.Projection, Scale);
        if (call.Get(Method) == HiddenLineMethod.Wireframe)
            call.Exclude(Method, Hidden);

        call.Need(FirstAngle, call.Has(Sheet), Sheet.Name);
        if (call.Get(CameraOptions.Projection) != ProjectionKind.Orthographic)
            call.Exclude(CameraOptions.Projection, Sheet);
        Flag[] ofSheet =
            [CameraOptions.Size, CameraOptions.Up, CameraOptions.Margin, CameraOptions.Projection, CameraOptions.Frame];
        if (call.Has(Sheet))
            call.Refuse(Sheet.Name, [.. CameraOptions.Flags.Except(ofSheet)]);
    }

    /// <summary>The options laid over the view that the model asks for, or else over the defaults.</summary>
    public static DrawingSettings For(Call call, Model model)
    {
        var usual = DrawingSettings.Default;
        var view = CameraOptions.Apply(call, model, model.Settings is { } own && !call.Has(Sheet)
            ? own
            : new RenderSettings { Viewpoint = usual.Viewpoint });
        var method = call.Get(Method) ?? usual.Method;
        return new()
        {
            Viewpoint = view.Viewpoint,
            Shot = view.Shot,
            Viewport = view.Viewport,
            PaperSize = call.Get(Paper) ?? usual.PaperSize,
            Scale = call.Get(Scale),
            Layout = call.Has(FirstAngle) ? SheetLayout.FirstAngle
                : call.Has(Sheet) ? SheetLayout.ThirdAngle
                : SheetLayout.OneView,
            CreaseAngle = call.Get(Crease) ?? usual.CreaseAngle,
            AllEdges = call.Has(Edges) || (method != HiddenLineMethod.Exact && !call.Has(Crease)),
            TangentEdges = call.Get(TangentEdges) ?? usual.TangentEdges,
            Method = method,
            Hidden = call.Get(Hidden) ?? usual.Hidden,
        };
    }
}
