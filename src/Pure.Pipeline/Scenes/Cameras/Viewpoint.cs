namespace Pure.Pipeline;

/// <summary>A family of projections.</summary>
public enum ProjectionKind
{
    /// <summary>Far things look smaller.</summary>
    Perspective,

    /// <summary>Parallel, along the view axis.</summary>
    Orthographic,

    /// <summary>Oblique, with depth receding at full length.</summary>
    Cavalier,

    /// <summary>Oblique, with depth receding at half length.</summary>
    Cabinet,
}

/// <summary>A wish for a view, of which whatever is left unsaid is chosen to frame the scene.</summary>
public sealed record Viewpoint
{
    /// <summary>A three-quarter perspective from above that frames the scene tightly.</summary>
    public static Viewpoint Default { get; } = new();

    /// <summary>
    /// The direction to look from, unless <see cref="Eye"/> is set. By default three-quarter, or front if oblique.
    /// </summary>
    public Orbit? Orbit { get; init; }

    /// <summary>The distance from the target, unless <see cref="Eye"/> is set.</summary>
    public double? Distance { get; init; }

    /// <summary>Where the camera stands.</summary>
    public Point3? Eye { get; init; }

    /// <summary>The point in the middle of the picture.</summary>
    public Point3? Target { get; init; }

    /// <summary>The direction kept upright. By default it is the scene's.</summary>
    public Vec3? Up { get; init; }

    /// <summary>The family of the projection.</summary>
    public ProjectionKind Projection { get; init; }

    /// <summary>The vertical angle of a perspective, in degrees.</summary>
    public double FieldOfView { get; init; } = 30;

    /// <summary>
    /// Whether a perspective from a given place zooms and shifts its lens to frame the scene, in place of
    /// <see cref="FieldOfView"/>. It does so only if all of the scene lies ahead.
    /// </summary>
    public bool ZoomToFit { get; init; }

    /// <summary>
    /// The width over the height of what must be seen. A narrower picture shows more above and below rather than less
    /// at the sides.
    /// </summary>
    public double? Aspect { get; init; }

    /// <summary>A calibrated perspective, in place of <see cref="FieldOfView"/>.</summary>
    public Intrinsics? Intrinsics { get; init; }

    /// <summary>The units that a parallel projection shows from top to bottom.</summary>
    public double? Height { get; init; }

    /// <summary>The distance of the near plane.</summary>
    public double? Near { get; init; }

    /// <summary>The distance of the far plane.</summary>
    public double? Far { get; init; }

    /// <summary>The share of the picture that framing leaves empty on each side.</summary>
    public double Margin { get; init; } = 0.05;

    /// <summary>The view from exactly where a camera stands and looks.</summary>
    public static Viewpoint Of(Camera camera) => Default.WithCamera(camera);

    /// <summary>This view's lens, from exactly where a camera stands and looks.</summary>
    public Viewpoint WithCamera(Camera camera) => this with
    {
        Eye = camera.Eye,
        Target = camera.Eye + camera.Forward * Math.Max(1, camera.Eye.FromOrigin.Length),
        Up = camera.Up,
    };
}
