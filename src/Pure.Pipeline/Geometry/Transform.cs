using System.Numerics;
using LanguageExt;
using LanguageExt.Common;

namespace Pure.Pipeline;

/// <summary>
/// An affine map of space, given by where it takes the three unit vectors and the origin: the columns of its matrix.
/// Angles are in degrees and turn counter-clockwise when their axis points at the viewer.
/// </summary>
public readonly record struct Transform(Vec3 XAxis, Vec3 YAxis, Vec3 ZAxis, Point3 Origin)
{
    /// <summary>The transform that moves nothing.</summary>
    public static Transform Identity => Scale(1);

    /// <summary>The factor by which volumes grow; negative if the transform mirrors.</summary>
    public double Determinant => XAxis.Dot(YAxis.Cross(ZAxis));

    internal bool HasInverse => double.IsFinite(1 / Determinant);

    /// <summary>A translation.</summary>
    public static Transform Translate(double x, double y, double z) => Identity with { Origin = new(x, y, z) };

    /// <summary>A translation.</summary>
    public static Transform Translate(Vec3 offset) => Translate(offset.X, offset.Y, offset.Z);

    /// <summary>A uniform scaling about the origin.</summary>
    public static Transform Scale(double factor) => Scale(factor, factor, factor);

    /// <summary>A scaling along each axis.</summary>
    public static Transform Scale(double x, double y, double z) =>
        new(new(x, 0, 0), new(0, y, 0), new(0, 0, z), default);

    /// <summary>A rotation about an axis through the origin.</summary>
    public static Transform Rotate(Vec3 axis, double degrees)
    {
        var unit = axis.Normalized();
        if (unit == default)
            throw new ArgumentException("A rotation needs an axis that is not zero.");

        // Rodrigues' rotation formula.
        var (sin, cos) = Portable.SinCos(degrees);
        return Linear(v => v * cos + unit.Cross(v) * sin + unit * (unit.Dot(v) * (1 - cos)));
    }

    /// <summary>A rotation about the fixed X axis, then Y, then Z.</summary>
    public static Transform Euler(double xDegrees, double yDegrees, double zDegrees) =>
        Rotate(Vec3.UnitX, xDegrees).Then(Rotate(Vec3.UnitY, yDegrees)).Then(Rotate(Vec3.UnitZ, zDegrees));

    /// <summary>The mirror image in a plane.</summary>
    public static Transform Reflect(Plane3 mirror)
    {
        var back = mirror.Normal * (2 / mirror.Normal.Dot(mirror.Normal));
        return Linear(v => v - back * mirror.Normal.Dot(v)).Then(Translate(back * mirror.Offset));
    }

    /// <summary>
    /// Slides each point by <paramref name="slide"/> for each unit that it lies along <paramref name="across"/>.
    /// </summary>
    public static Transform Shear(Vec3 slide, Vec3 across) => Linear(v => v + slide * across.Normalized().Dot(v));

    /// <summary>Takes coordinates in one frame to coordinates in another. There is none into a flat frame.</summary>
    public static Option<Transform> ChangeOfFrame(Transform from, Transform to) => to.Inverse().Map(from.Then);

    /// <summary>The same map as a matrix of System.Numerics, which multiplies row vectors from the right.</summary>
    /// <exception cref="ArgumentException">The matrix holds a perspective.</exception>
    public static Transform From(Matrix4x4 matrix) => matrix is { M14: 0, M24: 0, M34: 0, M44: 1 }
        ? new(
            new(matrix.M11, matrix.M12, matrix.M13), new(matrix.M21, matrix.M22, matrix.M23),
            new(matrix.M31, matrix.M32, matrix.M33), new(matrix.M41, matrix.M42, matrix.M43))
        : throw new ArgumentException("The matrix is not affine: its last column must be 0, 0, 0, 1.");

    /// <summary>The rotation that a quaternion of any length stands for.</summary>
    public static Transform From(Quaternion rotation)
    {
        var axis = new Vec3(rotation.X, rotation.Y, rotation.Z);
        double lengthSquared = axis.Dot(axis) + (double)rotation.W * rotation.W;
        return lengthSquared > 0
            ? Linear(v => v + axis.Cross(axis.Cross(v) + v * rotation.W) * (2 / lengthSquared))
            : throw new ArgumentException("A rotation needs a quaternion that is not zero.");
    }

    /// <summary>
    /// From 12 or 16 numbers, row by row, of a matrix for column vectors, as NumPy and OpenCV hold it.
    /// </summary>
    public static Fin<Transform> FromRowMajor(ReadOnlySpan<double> numbers)
    {
        if (numbers.Length is not (12 or 16))
            return Error.New($"expected 12 or 16 numbers, but there are {numbers.Length}");

        // An inverse that was worked out in single precision leaves such crumbs.
        static bool IsAbout(double number, double wanted) => Math.Abs(number - wanted) < 1e-5;
        if (numbers[12..] is [var a, var b, var c, var d]
            && !(IsAbout(a, 0) && IsAbout(b, 0) && IsAbout(c, 0) && IsAbout(d, 1)))
        {
            return Error.New("the last row of the matrix must be 0, 0, 0, 1; it may be transposed");
        }

        static Vec3 Column(ReadOnlySpan<double> all, int index) => new(all[index], all[4 + index], all[8 + index]);
        return new Transform(
            Column(numbers, 0), Column(numbers, 1), Column(numbers, 2), Point3.Origin + Column(numbers, 3));
    }

    /// <summary>The 16 numbers, row by row, of the matrix for column vectors.</summary>
    public double[] ToRowMajor() =>
    [
        XAxis.X, YAxis.X, ZAxis.X, Origin.X,
        XAxis.Y, YAxis.Y, ZAxis.Y, Origin.Y,
        XAxis.Z, YAxis.Z, ZAxis.Z, Origin.Z,
        0, 0, 0, 1,
    ];

    /// <summary>The nearest matrix of System.Numerics. In memory it is also OpenGL's column-major matrix.</summary>
    public Matrix4x4 ToMatrix4x4() => Matrix4x4.Create(
        new(XAxis.ToVector3(), 0), new(YAxis.ToVector3(), 0), new(ZAxis.ToVector3(), 0), new(Origin.ToVector3(), 1));

    /// <summary>
    /// This transform with <paramref name="pivot"/> in the origin's role: to turn, scale or shear about any point.
    /// </summary>
    public Transform About(Point3 pivot) => Translate(-pivot.FromOrigin).Then(this).Then(Translate(pivot.FromOrigin));

    /// <summary>This transform and then another.</summary>
    public Transform Then(Transform next) =>
        new(next.Apply(XAxis), next.Apply(YAxis), next.Apply(ZAxis), next.Apply(Origin));

    /// <summary>The transform that undoes this one. There is none if this one flattens space.</summary>
    public Option<Transform> Inverse() => HasInverse ? Inverted() : Option<Transform>.None;

    /// <summary>Where a point goes.</summary>
    public Point3 Apply(Point3 point) => Origin + Apply(point.FromOrigin);

    /// <summary>Where a displacement goes.</summary>
    public Vec3 Apply(Vec3 vector) => XAxis * vector.X + YAxis * vector.Y + ZAxis * vector.Z;

    /// <summary>Where a surface's normal goes, by the inverse transpose, at length 1.</summary>
    public Vec3 ApplyToNormal(Vec3 normal) => ForNormals().Apply(normal).Normalized();

    /// <summary>
    /// The inverse transpose up to a positive factor. Being made of cofactors, it exists even for a flat transform.
    /// </summary>
    internal Transform ForNormals()
    {
        var x = YAxis.Cross(ZAxis);
        var y = ZAxis.Cross(XAxis);
        var z = XAxis.Cross(YAxis);
        double size = Math.Sqrt((x.Dot(x) + y.Dot(y) + z.Dot(z)) / 3);
        double factor = size > 0 ? (Determinant < 0 ? -1 : 1) / size : 0;
        return new(x * factor, y * factor, z * factor, default);
    }

    /// <summary>The inverse of a transform known to have one.</summary>
    internal Transform Inverted()
    {
        double volume = Determinant;
        var linear = FromRows(YAxis.Cross(ZAxis) / volume, ZAxis.Cross(XAxis) / volume, XAxis.Cross(YAxis) / volume);
        return linear with { Origin = Point3.Origin - linear.Apply(Origin.FromOrigin) };
    }

    internal static Transform FromRows(Vec3 x, Vec3 y, Vec3 z) =>
        new(new(x.X, y.X, z.X), new(x.Y, y.Y, z.Y), new(x.Z, y.Z, z.Z), default);

    static Transform Linear(Func<Vec3, Vec3> map) => new(map(Vec3.UnitX), map(Vec3.UnitY), map(Vec3.UnitZ), default);
}
