using System.Numerics;
using System.Runtime.InteropServices;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>A point, a direction or an RGB colour for each lane.</summary>
[method: MethodImpl(Inline)]
readonly struct Vectors(Floats x, Floats y, Floats z)
{
    public readonly Floats X = x, Y = y, Z = z;

    [MethodImpl(Inline)] public static Vectors Of(Vector3 v) => new(Lanes.Of(v.X), Lanes.Of(v.Y), Lanes.Of(v.Z));

    [MethodImpl(Inline)] public static Vectors Of(Floats all) => new(all, all, all);

    /// <summary>Three runs of an array, a stride apart, with one check of its bounds.</summary>
    [MethodImpl(Inline)]
    public static Vectors Load(float[] values, int index, int stride)
    {
        ref float x = ref MemoryMarshal.GetReference(new ReadOnlySpan<float>(values, index, 2 * stride + Count));
        nuint step = (uint)stride;
        return new(Vector.LoadUnsafe(ref x), Vector.LoadUnsafe(ref x, step), Vector.LoadUnsafe(ref x, 2 * step));
    }

    /// <summary>The same from whole numbers. Twice as many are read as there are lanes.</summary>
    [MethodImpl(Inline)]
    public static Vectors Load(short[] values, int index, int stride)
    {
        ref short x = ref MemoryMarshal.GetReference(new ReadOnlySpan<short>(values, index, 2 * (stride + Count)));
        return new(Widened(ref x, 0), Widened(ref x, stride), Widened(ref x, 2 * stride));

        [MethodImpl(Inline)]
        static Floats Widened(ref short first, int offset) =>
            Vector.WidenLower(Vector.LoadUnsafe(ref first, (uint)offset)).ToFloats();
    }

    [MethodImpl(Inline)] public static Vectors operator +(Vectors a, Vectors b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline)] public static Vectors operator -(Vectors a, Vectors b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(Inline)] public static Vectors operator *(Vectors a, Vectors b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    [MethodImpl(Inline)] public static Vectors operator /(Vectors a, Vectors b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);

    [MethodImpl(Inline)] public static Vectors operator *(Vectors a, Floats k) => new(a.X * k, a.Y * k, a.Z * k);

    [MethodImpl(Inline)]
    public static Vectors Select(Ints mask, Vectors yes, Vectors no) =>
        new(mask.Select(yes.X, no.X), mask.Select(yes.Y, no.Y), mask.Select(yes.Z, no.Z));

    /// <summary>This + a · k.</summary>
    [MethodImpl(Inline)]
    public Vectors Plus(Vectors a, Floats k) => new(MulAdd(a.X, k, X), MulAdd(a.Y, k, Y), MulAdd(a.Z, k, Z));

    /// <summary>This + a · b, component by component.</summary>
    [MethodImpl(Inline)]
    public Vectors Plus(Vectors a, Vectors b) => new(MulAdd(a.X, b.X, X), MulAdd(a.Y, b.Y, Y), MulAdd(a.Z, b.Z, Z));

    [MethodImpl(Inline)] public Vectors Lerp(Vectors other, Floats t) => Plus(other - this, t);

    [MethodImpl(Inline)] public Floats Dot(Vectors b) => MulAdd(X, b.X, MulAdd(Y, b.Y, Z * b.Z));

    [MethodImpl(Inline)]
    public Vectors Cross(Vectors b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    /// <summary>A unit vector at right angles to this one, which turns smoothly with it but for along Y.</summary>
    [MethodImpl(Inline)]
    public Vectors Perpendicular() => Select(
        MulAdd(X, X, Z * Z) > Dot(this) * 1e-8f,
        new Vectors(Z, Floats.Zero, -X), new Vectors(-Y, X, Floats.Zero)).Normalized();

    /// <summary>The way to a light, given the way to the eye and the unit normal of a mirror.</summary>
    [MethodImpl(Inline)] public Vectors MirroredAbout(Vectors normal) => normal * (normal.Dot(this) * 2) - this;

    /// <summary>The same direction at length 1. The zero vector stays zero.</summary>
    [MethodImpl(Inline)] public Vectors Normalized() => this * (1 / Dot(this).AtLeast(1e-36f).Sqrt());

    [MethodImpl(Inline)] public Vectors Sqrt() => new(X.Sqrt(), Y.Sqrt(), Z.Sqrt());

    [MethodImpl(Inline)] public Vectors Round() => new(X.Round(), Y.Round(), Z.Round());

    [MethodImpl(Inline)] public Vectors Abs() => new(X.Abs(), Y.Abs(), Z.Abs());

    [MethodImpl(Inline)] public Vectors AtLeast(Vectors b) => new(X.AtLeast(b.X), Y.AtLeast(b.Y), Z.AtLeast(b.Z));

    [MethodImpl(Inline)] public Vectors AtMost(Vectors b) => new(X.AtMost(b.X), Y.AtMost(b.Y), Z.AtMost(b.Z));

    [MethodImpl(Inline)] public Vectors Saturated() => new(X.Clamped(0, 1), Y.Clamped(0, 1), Z.Clamped(0, 1));

    [MethodImpl(Inline)] public Floats Greatest() => X.AtLeast(Y).AtLeast(Z);

    [MethodImpl(Inline)] public Floats Least() => X.AtMost(Y).AtMost(Z);

    /// <summary>One row of an affine map, applied to a point.</summary>
    [MethodImpl(Inline)]
    public Floats Through(in Vector4 row) => MulAdd(X, row.X, MulAdd(Y, row.Y, MulAdd(Z, row.Z, row.W)));

    [MethodImpl(Inline)] public Vector3 At(int lane) => new(X.At(lane), Y.At(lane), Z.At(lane));
}
