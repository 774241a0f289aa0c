namespace Pure.Pipeline;

/// <summary>How a drawing decides which lines are hidden.</summary>
public enum HiddenLineMethod
{
    /// <summary>Each line is cut where it passes behind or into a face.</summary>
    Exact,

    /// <summary>
    /// An edge is hidden if none of its faces looks at the camera. That is right for one convex solid.
    /// </summary>
    BackFaces,

    /// <summary>Nothing is hidden.</summary>
    Wireframe,
}

/// <summary>What becomes of hidden lines.</summary>
public enum HiddenLineStyle
{
    /// <summary>They are left out.</summary>
    None,

    /// <summary>They are dashed.</summary>
    Dashed,
}

/// <summary>Which views a drawing holds.</summary>
public enum SheetLayout
{
    /// <summary>One view.</summary>
    OneView,

    /// <summary>The front, the top above it, the right side to its right, and an isometric view.</summary>
    ThirdAngle,

    /// <summary>The front, the top below it, the left side to its right, and an isometric view.</summary>
    FirstAngle,
}

/// <summary>All that decides a line drawing.</summary>
public sealed record DrawingSettings
{
    /// <summary>The visible lines of an orthographic three-quarter view, fitted to a square of 200 mm.</summary>
    public static DrawingSettings Default { get; } = new();

    /// <summary>The view. A sheet of several views takes only <see cref="Viewpoint.Up"/> and the margin.</summary>
    public Viewpoint Viewpoint { get; init; } = new() { Projection = ProjectionKind.Orthographic };

    /// <summary>If set, the exact camera and projection, in place of <see cref="Viewpoint"/>.</summary>
    public Shot? Shot { get; init; }

    /// <summary>The picture that the drawing lines up with. It gives the paper its proportions.</summary>
    public Viewport Viewport { get; init; } = new(1024, 1024);

    /// <summary>The longer side of the paper in millimetres, unless <see cref="Scale"/> is set.</summary>
    public double PaperSize { get; init; } = 200;

    /// <summary>
    /// If set, the millimetres of paper to a unit of the model. The paper is then as large as it must be.
    /// </summary>
    public double? Scale { get; init; }

    /// <summary>Which views are drawn.</summary>
    public SheetLayout Layout { get; init; }

    /// <summary>An edge is drawn where its faces turn by more than this many degrees.</summary>
    public double CreaseAngle { get; init; } = 35;

    /// <summary>Whether every edge of every polygon is drawn, however flat.</summary>
    public bool AllEdges { get; init; }

    /// <summary>Whether an edge of a CAD solid is drawn where its faces run smoothly into each other.</summary>
    /// <remarks>A solid, unlike a plain mesh, shows its own edges whatever the crease angle.</remarks>
    public bool TangentEdges { get; init; } = true;

    /// <summary>How hidden lines are told from visible ones.</summary>
    public HiddenLineMethod Method { get; init; }

    /// <summary>What becomes of hidden lines.</summary>
    public HiddenLineStyle Hidden { get; init; }

    internal bool IsPerspective => Shot?.Projection.IsPerspective ?? Viewpoint.Projection == ProjectionKind.Perspective;

    /// <summary>The crease angle as a chord of the unit circle.</summary>
    internal double CreaseChord => 2 * Portable.Sin(CreaseAngle / 2);

    /// <summary>The paper that has the viewport's proportions.</summary>
    internal Drawing FittedPaper()
    {
        double longer = Math.Max(Viewport.Width, Viewport.Height);
        return new(PaperSize * (Viewport.Width / longer), PaperSize * (Viewport.Height / longer));
    }

    internal string? FindFault() => this switch
    {
        { CreaseAngle: not (>= 0 and <= 180) } => "The crease angle must be from 0° to 180°.",
        { PaperSize: not (> 0 and < double.PositiveInfinity) } => "The paper's size must be a positive number.",
        { Scale: not (null or (> 0 and < double.PositiveInfinity)) } => "The scale must be a positive number.",
        { Scale: not null, IsPerspective: true } => "A perspective has no true scale: choose a parallel projection.",
        { Method: HiddenLineMethod.Wireframe, Hidden: HiddenLineStyle.Dashed } =>
            "A wireframe has no hidden lines to dash.",
        { Layout: not SheetLayout.OneView } when Shot is not null || Viewpoint != SheetViewpoint =>
            "A sheet chooses its own orthographic views: only the up direction can be set.",
        _ => null,
    };

    Viewpoint SheetViewpoint => Default.Viewpoint with { Up = Viewpoint.Up, Margin = Viewpoint.Margin };
}
