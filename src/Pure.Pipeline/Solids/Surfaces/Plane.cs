using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>The XY plane of a frame.</summary>
sealed class Plane(Frame frame) : Surface
{
    public override ParameterRange U => ParameterRange.Unbounded;

    public override ParameterRange V => ParameterRange.Unbounded;

    /// <summary>The plane of a polygon that runs counter-clockwise about its normal, by Newell's method.</summary>
    public static Plane Of(Point3[] polygon)
    {
        Vec3 normal = default;
        for (int i = 2; i < polygon.Length; i++)
            normal += (polygon[i - 1] - polygon[0]).Cross(polygon[i] - polygon[0]);
        return new(Frame.About(polygon.FirstOrDefault(), normal));
    }

    public override TangentPlane Evaluate(Uv uv) =>
        new(frame.Origin + frame.X * uv.U + frame.Y * uv.V, frame.X, frame.Y);

    public override Uv Project(Point3 point, Uv? near, double closeEnough)
    {
        var local = frame.Local(point);
        return new(local.X, local.Y);
    }
}
