namespace Pure.Cli;

/// <summary>The options that say what the picture shows: its size, the camera and the projection.</summary>
static class CameraOptions
{
    public static readonly (string, Orbit)[] NamedViews =
    [
        ("front", Orbit.Front), ("back", Orbit.Back), ("left", Orbit.Left), ("right", Orbit.Right),
        ("top", Orbit.Top), ("bottom", Orbit.Bottom), ("iso", Orbit.Isometric), ("dimetric", Orbit.Dimetric),
        ("trimetric", Orbit.Trimetric), ("three-quarter", Orbit.ThreeQuarter),
    ];

    public static readonly Flag<PixelRect> Size =
        new("--size", "WxH", "Pixels, or one number for a square [1024]", ReadSize);

    public static readonly Flag<Orbit> View = Flag.Choice("--view", "Where to look from", NamedViews);

    public static readonly Flag<(Orbit Direction, double? Distance)> Around =
        new("--orbit", "AZ,EL[,DIST]", "Degrees right of the front and above it, and the distance", ReadOrbit);

    public static readonly Flag<Point3> Eye = new("--eye", "X,Y,Z", "Where the camera stands", Values.Point);

    public static readonly Flag<Point3> Target = new("--target", "X,Y,Z", "The point in the middle", Values.Point);

    public static readonly Flag<Vec3> Up = Flag.Choice("--up", "The model's upward axis",
        ("x", Vec3.UnitX), ("y", Vec3.UnitY), ("z", Vec3.UnitZ),
        ("-x", -Vec3.UnitX), ("-y", -Vec3.UnitY), ("-z", -Vec3.UnitZ));

    public static readonly Flag<ProjectionKind> Projection = Flag.Choice("--projection", "The projection",
        ("perspective", ProjectionKind.Perspective), ("orthographic", ProjectionKind.Orthographic),
        ("cavalier", ProjectionKind.Cavalier), ("cabinet", ProjectionKind.Cabinet));

    public static readonly Flag<double> FieldOfView = new("--fov", "DEGREES", "The vertical field of view [30]",
        text => Values.Number(text, "degrees between 0 and 180", degrees => degrees is > 0 and < 180));

    public static readonly Flag<double> Near = new("--near", "D", "The distance of the near plane", Values.Number);

    public static readonly Flag<double> Far = new("--far", "D", "The distance of the far plane", Values.Positive);

    public static readonly Flag<double> Margin = new("--margin", "SHARE", "The empty share of each side [0.05]",
        text => Values.Number(text, "a share from 0 to below 0.5", share => share is >= 0 and < 0.5));

    public static readonly Flag<FrameFit> Frame =
        Flag.Choice("--frame", "What framing fits", ("subject", FrameFit.Subject), ("all", FrameFit.All));

    public static readonly Flag<(double Fx, double Fy, double Cx, double Cy)> Lens =
        new("--intrinsics", "FX,FY,CX,CY", "A calibrated lens, as in OpenCV", ReadLens);

    public static readonly Flag<Posed> Pose =
        new("--pose", "N,N,...", "OpenCV's world-to-camera matrix: 12 or 16 numbers, row by row", ReadPose);

    /// <summary>It is not among <see cref="Flags"/>, as only some commands take many views.</summary>
    public static readonly Flag Poses =
        new("--poses", "FILE", "A view for each line, read as --pose is, into a folder");

    public static readonly Flag FileCamera = new("--camera", "NAME|INDEX", "A camera of the file");

    public static readonly ImmutableArray<Flag> Flags =
    [
        Size, View, Around, Eye, Target, Up, Projection, FieldOfView, Near, Far, Margin, Frame, Lens, Pose, FileCamera,
    ];

    /// <summary>Fails on options that contradict each other, whatever the model.</summary>
    public static void Check(Call call)
    {
        call.AtMostOne(View, Around, Eye, Pose, Poses, FileCamera);
        Flag[] settledByCamera = call.HasAny(LookOptions.Ground, LookOptions.Environment)
            ? [Target, Margin, Frame]
            : [Target, Margin, Frame, Up];
        call.Exclude(Pose, settledByCamera);
        call.Exclude(Poses, settledByCamera);
        call.Exclude(FileCamera, settledByCamera);
        call.AtMostOne(FieldOfView, Lens);
        if (call.Get(Projection) is not (null or ProjectionKind.Perspective))
            call.Exclude(Projection, FieldOfView, Lens);
        if (call.Has(Eye) && call.Get(Eye) == call.Get(Target))
            throw Failure.Usage("--eye and --target must differ");
        if (call.Get(Near) >= call.Get(Far))
            throw Failure.Usage("--near must be less than --far");
    }

    /// <summary>The settings with the size and the view that the options ask for.</summary>
    public static RenderSettings Apply(Call call, Model model, RenderSettings settings)
    {
        var viewpoint = WithLens(call, Placed(call, model, settings.Viewpoint));
        bool isPerspective = viewpoint.Projection == ProjectionKind.Perspective;
        if (isPerspective && !viewpoint.ZoomToFit && (viewpoint.Eye is not null || viewpoint.Distance is not null))
            call.Refuse("a perspective from a given place", Margin);
        if (isPerspective && call.Get(Near) <= 0)
            throw Failure.Usage("--near must be above 0 under perspective");
        return settings with
        {
            Viewport = call.Get(Size) is { } size ? new(size.Width, size.Height) : settings.Viewport,
            Viewpoint = viewpoint,
        };
    }

    /// <summary>What to frame, if the options say. A pose frames nothing, so it needs no warning of a choice.</summary>
    public static FrameFit? FitOf(Call call) => call.HasAny(Pose, Poses) ? FrameFit.All : call.Get(Frame);

    /// <summary>Reads the cameras of <c>--poses</c>, if it is given.</summary>
    public static ImmutableArray<Camera>? LoadPoses(Call call)
    {
        if (call.Text(Poses) is not { } path)
            return null;
        var options = new LoadOptions { Execution = call.Execution() };
        if (path != OutputFile.Standard)
        {
            var cameras = PoseFile.Load(path, options).OrFail();
            call.Sources.Add(path);
            return cameras;
        }

        if (call.Inputs.Contains(path))
            throw Failure.Usage("--poses and the model cannot both be standard input");
        return PoseFile.Load(call.Terminal.ReadInput(), Loading.NameOf(path), options).OrFail();
    }

    /// <summary>A view from a direction that frames the scene anew, and keeps only the lens of the usual one.</summary>
    public static Viewpoint Orbiting(Call call, Viewpoint usual, Orbit direction) => usual with
    {
        Orbit = direction,
        Distance = call.Get(Around)?.Distance,
        Eye = null,
        Height = null,
        Target = call.Get(Target),
        Up = call.Get(Up),
        Near = call.Get(Near),
        Far = call.Get(Far),
    };

    static Viewpoint Placed(Call call, Model model, Viewpoint usual)
    {
        if (call.Text(FileCamera) is { } name)
            return Parts.Pick(FileCamera, name, model.Cameras, camera => camera.Name).Viewpoint;
        if (call.Get(Pose) is { } pose)
            return usual.WithCamera(pose.Camera);

        var placed = (call.Get(View) ?? call.Get(Around)?.Direction) is { } direction
            ? Orbiting(call, usual, direction)
            : call.Get(Eye) is { } eye ? usual with { Eye = eye, Orbit = null, Distance = null, Up = null }
            : usual;
        return placed with
        {
            Target = call.Get(Target) ?? placed.Target,
            Up = call.Get(Up) ?? placed.Up,
            Margin = call.Get(Margin) ?? placed.Margin,
        };
    }

    static Viewpoint WithLens(Call call, Viewpoint usual) => usual with
    {
        Projection = call.Get(Projection)
            ?? (call.HasAny(FieldOfView, Lens) ? ProjectionKind.Perspective : usual.Projection),
        FieldOfView = call.Get(FieldOfView) ?? usual.FieldOfView,
        Aspect = call.Has(FieldOfView) ? null : usual.Aspect,
        ZoomToFit = usual.ZoomToFit && !call.Has(FieldOfView),
        Intrinsics = call.Get(Lens) is var (fx, fy, cx, cy)
            ? new(fx, fy, cx, cy)
            : call.Has(FieldOfView) ? null : usual.Intrinsics,
        Near = call.Get(Near) ?? usual.Near,
        Far = call.Get(Far) ?? usual.Far,
    };

    static PixelRect ReadSize(string text)
    {
        string expected = $"WxH or one number, from 1 to {Viewport.MaxSide} pixels a side";
        int[] sides = Values.Wholes(text.Replace('x', ',').Replace('X', ',').Replace('×', ','), expected, 1, 2);
        return sides.Min() >= 1 && sides.Max() <= Viewport.MaxSide && !text.Contains(',')
            ? new(0, 0, sides[0], sides[^1])
            : throw new FormatException(expected);
    }

    static (Orbit, double?) ReadOrbit(string text) => Values.Numbers(text, "AZIMUTH,ELEVATION[,DISTANCE]", 2, 3) switch
    {
        [var azimuth, var elevation] => (new(azimuth, elevation), null),
        [var azimuth, var elevation, > 0 and var distance] => (new(azimuth, elevation), distance),
        _ => throw new FormatException("a distance above 0"),
    };

    static (double, double, double, double) ReadLens(string text) =>
        Values.Numbers(text, "four numbers FX,FY,CX,CY", 4) is [> 0 and var fx, > 0 and var fy, var cx, var cy]
            ? (fx, fy, cx, cy)
            : throw new FormatException("focal lengths above 0");

    static Posed ReadPose(string text) =>
        Camera.FromPose(Values.Numbers(text, "12 or 16 numbers", 12, 16)).Succeeded(out var camera, out string? reason)
            ? new(camera)
            : throw new FormatException($"a rotation and a translation, row by row ({reason})");

    /// <summary>A camera as the value of a flag, which must be a struct.</summary>
    public readonly record struct Posed(Camera Camera);
}
