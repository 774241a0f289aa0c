using System.Runtime.Intrinsics;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>Four doubles in one register. Nothing is fused, so every machine rounds them alike.</summary>
readonly struct Double4(Vector256<double> lanes)
{
    readonly Vector256<double> lanes = lanes;

    public Double4(double x, double y, double z, double w) : this(Vector256.Create(x, y, z, w))
    {
    }

    public double X => lanes[0];

    public double Y => lanes[1];

    public double Z => lanes[2];

    public double W => lanes[3];

    [MethodImpl(Inline)]
    public static Double4 operator +(Double4 a, Double4 b) => new(a.lanes + b.lanes);

    [MethodImpl(Inline)]
    public static Double4 operator -(Double4 a, Double4 b) => new(a.lanes - b.lanes);

    [MethodImpl(Inline)]
    public static Double4 operator *(Double4 a, double factor) => new(a.lanes * factor);
}
