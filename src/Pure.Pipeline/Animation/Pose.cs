using System.Numerics;

namespace Pure.Pipeline.Internal.Animation;

/// <summary>A transform in the three parts that tracks move separately: a scaling, a rotation, then a move.</summary>
readonly record struct Pose(Vec3 Translation, Rotation Rotation, Vec3 Scale)
{
    public static Pose Identity => new(default, Rotation.Identity, new(1, 1, 1));

    public Transform ToTransform() => new(
        Rotation.Apply(Vec3.UnitX) * Scale.X,
        Rotation.Apply(Vec3.UnitY) * Scale.Y,
        Rotation.Apply(Vec3.UnitZ) * Scale.Z,
        Point3.Origin + Translation);
}

/// <summary>A unit quaternion, in double precision and portable arithmetic.</summary>
readonly record struct Rotation(Vec3 Imaginary, double Real)
{
    public static Rotation Identity => new(default, 1);

    /// <summary>The rotation of a quaternion of any length. Zero, which some exporters write, turns nothing.</summary>
    public static Rotation Of(Vec3 imaginary, double real) =>
        Math.Sqrt(imaginary.Dot(imaginary) + real * real) is > 0 and var length
            ? new(imaginary / length, real / length)
            : Identity;

    public static Rotation Of(Quaternion stored) => Of(new(stored.X, stored.Y, stored.Z), stored.W);

    public Vec3 Apply(Vec3 vector) => vector + 2 * Imaginary.Cross(Imaginary.Cross(vector) + vector * Real);

    /// <summary>A share <paramref name="t"/> of the way to another, at an even speed along the shorter arc.</summary>
    public Rotation Slerp(Rotation other, double t)
    {
        double cosine = Imaginary.Dot(other.Imaginary) + Real * other.Real;
        double arc = Portable.Acos(Math.Min(1, Math.Abs(cosine)));
        double Weight(double share) => arc < 1e-3 ? share : Portable.Sin(arc * share);
        double mine = Weight(1 - t), theirs = cosine < 0 ? -Weight(t) : Weight(t);
        return Of(Imaginary * mine + other.Imaginary * theirs, Real * mine + other.Real * theirs);
    }
}
