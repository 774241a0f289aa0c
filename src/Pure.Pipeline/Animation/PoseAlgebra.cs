namespace Pure.Pipeline.Internal.Animation;

/// <summary>Makes poses and rotations of the angles and matrices that modelling programs store.</summary>
static class PoseAlgebra
{
    public static Rotation About(Vec3 unitAxis, double degrees)
    {
        if (degrees == 0)
            return Rotation.Identity;
        var (sin, cos) = Portable.SinCos(degrees / 2);
        return new(unitAxis * sin, cos);
    }

    /// <summary>One rotation and then another: Hamilton's product.</summary>
    public static Rotation Chain(Rotation first, Rotation next) => new(
        first.Imaginary * next.Real + next.Imaginary * first.Real + next.Imaginary.Cross(first.Imaginary),
        first.Real * next.Real - first.Imaginary.Dot(next.Imaginary));

    public static Rotation Undoing(Rotation rotation) => new(-rotation.Imaginary, rotation.Real);

    /// <summary>In radians, and exact only while it is small.</summary>
    public static double AngleBetween(Rotation a, Rotation b) => 2 * Chain(Undoing(a), b).Imaginary.Length;

    public static Vec3 Times(this Vec3 a, Vec3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    /// <summary>What tracks make of two poses a share of the way from one to the other.</summary>
    public static Pose Between(Pose from, Pose to, double share) => new(
        from.Translation + (to.Translation - from.Translation) * share,
        from.Rotation.Slerp(to.Rotation, share),
        from.Scale + (to.Scale - from.Scale) * share);

    /// <summary>The pose of a transform, less any shear. A mirror becomes a negative scale along X.</summary>
    public static Pose Decompose(Transform transform)
    {
        double sign = transform.Determinant < 0 ? -1 : 1;
        var scale = new Vec3(sign * transform.XAxis.Length, transform.YAxis.Length, transform.ZAxis.Length);
        var x = transform.XAxis.Normalized() * sign;
        var y = transform.YAxis.Normalized();
        var z = transform.ZAxis.Normalized();

        // An axis that is scaled to nothing still has the direction that the other two leave it.
        var rotation = FromAxes(
            x == default ? y.Cross(z) : x, y == default ? z.Cross(x) : y, z == default ? x.Cross(y) : z);
        return new(transform.Origin.FromOrigin, rotation, scale);
    }

    public static bool IsSheared(Transform transform)
    {
        static bool Lean(Vec3 a, Vec3 b) => Math.Abs(a.Dot(b)) > 1e-2 * a.Length * b.Length;
        var (x, y, z, _) = transform;
        return Lean(x, y) || Lean(y, z) || Lean(z, x);
    }

    /// <summary>Shepperd's method, which starts from the quaternion's largest component.</summary>
    static Rotation FromAxes(Vec3 x, Vec3 y, Vec3 z) =>
        x.X + y.Y + z.Z > 0 ? Rotation.Of(new(y.Z - z.Y, z.X - x.Z, x.Y - y.X), 1 + x.X + y.Y + z.Z)
        : x.X >= y.Y && x.X >= z.Z ? Rotation.Of(new(1 + x.X - y.Y - z.Z, x.Y + y.X, x.Z + z.X), y.Z - z.Y)
        : y.Y >= z.Z ? Rotation.Of(new(x.Y + y.X, 1 - x.X + y.Y - z.Z, y.Z + z.Y), z.X - x.Z)
        : Rotation.Of(new(x.Z + z.X, y.Z + z.Y, 1 - x.X - y.Y + z.Z), x.Y - y.X);
}
