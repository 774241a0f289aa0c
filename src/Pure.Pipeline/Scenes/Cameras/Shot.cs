using LanguageExt;

namespace Pure.Pipeline;

/// <summary>A camera and a projection: all that decides where things show in a picture.</summary>
public sealed record Shot(Camera Camera, Projection Projection)
{
    /// <summary>Where a point of the world shows, in pixels from the picture's top left corner.</summary>
    /// <remarks>A point behind the camera gives a false place. <see cref="TryProject"/> tells.</remarks>
    public Point2 Project(Point3 point, Viewport viewport) =>
        Projection.ToPicture(Camera.WorldToEye.Apply(point), viewport);

    /// <summary>Where a point of the world shows, or none if it is behind the camera or level with it.</summary>
    public Option<Point2> TryProject(Point3 point, Viewport viewport) =>
        DepthOf(point) > 0 ? Project(point, viewport) : Option<Point2>.None;

    /// <summary>
    /// A point's distance along the view axis, as in the depth pass. It is negative behind the camera.
    /// </summary>
    public double DepthOf(Point3 point) => Camera.Forward.Dot(point - Camera.Eye);

    /// <summary>The line of sight in the world through a place in the picture. Its parameter is the depth.</summary>
    public Ray RayThrough(Point2 place, Viewport viewport)
    {
        var ray = Projection.RayThrough(place, viewport);
        return new(Camera.EyeToWorld.Apply(ray.Origin), Camera.EyeToWorld.Apply(ray.Direction));
    }

    /// <summary>The point of a plane that shows at a place in the picture, if any does.</summary>
    public Option<Point3> Unproject(Point2 place, Plane3 plane, Viewport viewport) =>
        RayThrough(place, viewport).Meet(plane);
}
