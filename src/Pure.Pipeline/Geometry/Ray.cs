using LanguageExt;

namespace Pure.Pipeline;

/// <summary>A half-line.</summary>
public readonly record struct Ray(Point3 Origin, Vec3 Direction)
{
    /// <summary>The point <paramref name="t"/> times the direction from the origin.</summary>
    public Point3 At(double t) => Origin + Direction * t;

    /// <summary>Where the ray meets a plane, if it does.</summary>
    public Option<Point3> Meet(Plane3 plane)
    {
        double t = -plane.SignedDistance(Origin) / plane.Normal.Dot(Direction);
        return double.IsFinite(t) && t >= 0 ? At(t) : Option<Point3>.None;
    }
}
