using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>
/// A <see cref="ScreenTriangle"/> in each lane. X and Y are whole numbers of 256ths of a pixel, held in floats: any
/// difference of two is below 2²⁴, and so exact.
/// </summary>
struct TrianglePack
{
    public Vectors A, B, C;

    /// <summary>The change of nearness with X and with Y.</summary>
    public Floats SlopeX, SlopeY;

    public Floats Farthest, Nearest;

    /// <summary>The least of each coordinate.</summary>
    public readonly Vectors Min { [MethodImpl(Inline)] get => A.AtMost(B).AtMost(C); }

    public readonly Vectors Max { [MethodImpl(Inline)] get => A.AtLeast(B).AtLeast(C); }

    /// <summary>One clockwise triangle in every lane.</summary>
    public static TrianglePack Of(ScreenVertex a, ScreenVertex b, ScreenVertex c)
    {
        static Vectors Everywhere(ScreenVertex v) => Vectors.Of(new System.Numerics.Vector3(v.X, v.Y, v.Nearness));
        var pack = new TrianglePack { A = Everywhere(a), B = Everywhere(b), C = Everywhere(c) };
        pack.FitPlane();
        return pack;
    }

    /// <summary>Twice the area, positive if clockwise. Its sign is exact.</summary>
    [MethodImpl(Inline)]
    public readonly Floats Area() => Determinant(B.X - A.X, C.Y - A.Y, B.Y - A.Y, C.X - A.X);

    /// <summary>Finds the plane through the corners, by Cramer's rule.</summary>
    [MethodImpl(Inline)]
    public void FitPlane()
    {
        Vectors b = B - A, c = C - A;
        var overArea = 1 / Area().AtLeast(1);
        SlopeX = Determinant(b.Z, c.Y, c.Z, b.Y) * overArea;
        SlopeY = Determinant(c.Z, b.X, b.Z, c.X) * overArea;
        Farthest = Min.Z;
        Nearest = Max.Z;
    }

    /// <summary>Scales the corners' nearnesses, and adds to them.</summary>
    [MethodImpl(Inline)]
    public void BiasDepth(Floats factor, Floats offset)
    {
        A = new(A.X, A.Y, MulAdd(A.Z, factor, offset));
        B = new(B.X, B.Y, MulAdd(B.Z, factor, offset));
        C = new(C.X, C.Y, MulAdd(C.Z, factor, offset));
    }

    /// <summary>a · b − c · d in Kahan's way, which stays accurate where they cancel, as in a sliver.</summary>
    [MethodImpl(Inline)]
    static Floats Determinant(Floats a, Floats b, Floats c, Floats d)
    {
        var product = c * d;
        return MulAdd(a, b, -product) - MulAdd(c, d, -product);
    }
}
