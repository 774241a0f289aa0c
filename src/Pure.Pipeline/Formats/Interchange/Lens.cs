namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>A camera on a node. The picture decides the aspect ratio, so of its own only the height is kept.</summary>
/// <param name="Forward">Where it looks, in the node's coordinates, in which +Y is up.</param>
/// <param name="Projection">Perspective or orthographic.</param>
/// <param name="Height">The vertical field of view in degrees, or the units that a parallel view spans.</param>
sealed record Lens(Vec3 Forward, ProjectionKind Projection, double Height)
{
    /// <summary>A node that it looks at, however its own is turned.</summary>
    public int? Target { get; init; }

    /// <summary>The vertical field of view that goes with a horizontal one.</summary>
    public static double VerticalAngle(double horizontal, double aspect) =>
        2 * Portable.Atan2(Portable.Tan(horizontal / 2), aspect);

    public Viewpoint? ViewFrom(int node, ImmutableArray<Transform> world, Vec3 sceneUp)
    {
        var pose = world[node];
        var forward = (Target is { } target ? world[target].Origin - pose.Origin : pose.Apply(Forward)).Normalized();
        var up = Target is null ? pose.YAxis.Normalized() : sceneUp;
        double tallest = Projection == ProjectionKind.Perspective ? 180 : double.PositiveInfinity;
        bool isAimed = forward.Length > 0.5 && up.Length > 0.5 && double.IsFinite(pose.Origin.FromOrigin.Length);
        if (!isAimed || !(Height > 0 && Height < tallest))
            return null;
        var view = Viewpoint.Of(Camera.LookAt(default, Point3.Origin + forward, up) with { Eye = pose.Origin });
        return Projection == ProjectionKind.Perspective
            ? view with { FieldOfView = Height }
            : view with { Projection = Projection, Height = Height };
    }
}
