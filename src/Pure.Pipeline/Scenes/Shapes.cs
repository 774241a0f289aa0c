using System.Numerics;
using Pure.Pipeline.Internal.Scenes;

namespace Pure.Pipeline;

/// <summary>
/// Simple solids with normals and texture coordinates, centred on the origin with their axis along Y.
/// </summary>
public static class Shapes
{
    /// <summary>A box of six quadrilaterals, each of which shows a whole texture.</summary>
    public static Mesh Box(double width = 1, double height = 1, double depth = 1)
    {
        var size = Transform.Scale(width, height, depth);
        Orbit[] sides = [Orbit.Front, Orbit.Right, Orbit.Back, Orbit.Left, Orbit.Top, Orbit.Bottom];
        return Quads([.. sides.Select(side => Camera.Orbit(default, side, 0.5).EyeToWorld.Then(size))]);
    }

    /// <summary>A level rectangle that faces up.</summary>
    public static Mesh Plane(double width = 1, double depth = 1) =>
        Quads([Transform.Scale(width, depth, 1).Then(Transform.Rotate(Vec3.UnitX, -90))]);

    /// <summary>A sphere with <paramref name="segments"/> faces around its equator.</summary>
    public static Mesh Sphere(double radius = 0.5, int segments = 64) =>
        Lathe.Turn(Arc(default, radius, 90, -90, Math.Max(2, segments / 2)), segments, closed: false);

    /// <summary>A cylinder closed at both ends.</summary>
    public static Mesh Cylinder(double radius = 0.5, double height = 1, int segments = 64) =>
        Frustum(radius, radius, height, segments);

    /// <summary>A closed cone with its tip up.</summary>
    public static Mesh Cone(double radius = 0.5, double height = 1, int segments = 64) =>
        Frustum(0, radius, height, segments);

    /// <summary>A ring whose tube's middle lies <paramref name="radius"/> from the axis.</summary>
    public static Mesh Torus(double radius = 0.5, double tubeRadius = 0.2, int segments = 64) =>
        Lathe.Turn(Arc(new(radius, 0), tubeRadius, 180, -180, Math.Max(3, segments / 2)), segments, closed: false);

    static Mesh Frustum(double top, double bottom, double height, int segments)
    {
        var slope = new Vec3(height, bottom - top, 0).Normalized();
        return Lathe.Turn(
            [new(new(top, height / 2), slope), new(new(bottom, -height / 2), slope)], segments, closed: true);
    }

    static Lathe.Knot[] Arc(Point2 center, double radius, double start, double end, int steps) =>
    [
        .. from step in Enumerable.Range(0, steps + 1)
           let angle = Portable.SinCos(start + (end - start) * step / steps)
           select new Lathe.Knot(
               new(center.X + radius * angle.Cos, center.Y + radius * angle.Sin), new(angle.Cos, angle.Sin, 0)),
    ];

    /// <summary>The unit square about the origin that faces +Z, once in each of the given places.</summary>
    static Mesh Quads(Transform[] places)
    {
        Vector2[] corners = [new(0, 1), new(1, 1), new(1, 0), new(0, 0)];
        Point3[] Square(Transform place) =>
            [.. corners.Select(uv => place.Apply(new Point3(uv.X - 0.5, 0.5 - uv.Y, 0)))];
        return Mesh.FromPolygons(places.Select(Square)) with
        {
            Normals = [.. places.SelectMany(place => corners.Select(_ => place.ApplyToNormal(Vec3.UnitZ).ToVector3()))],
            TexCoords = [.. places.SelectMany(_ => corners)],
        };
    }
}
