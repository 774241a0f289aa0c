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

    [MethodImpl(Inline)]
    public void FitPlane()
    {
        var (b, c, overArea) = (B - A, C - A, 1 / Area().AtLeast(1));
        SlopeX = Determinant(b.Z, c.Y, c.Z, b.Y) * overArea;
        SlopeY = Determinant(c.Z, b.X, b.Z, c.X) * overArea;
        (Farthest, Nearest) = (Min.Z, Max.Z);
    }

    public readonly ScreenTriangle At(int lane, SurfaceId surface, bool isFrontFacing)
    {
        static ScreenVertex Vertex(System.Numerics.Vector3 v) => new((int)v.X, (int)v.Y, v.Z);
        var (a, b, c) = (Vertex(A.At(lane)), Vertex(B.At(lane)), Vertex(C.At(lane)));
        return new(a, b, c, surface) { IsFrontFacing = isFrontFacing };
    }

    /// <summary>a · b − c · d in Kahan's way, which stays accurate where they cancel, as in a sliver.</summary>
    [MethodImpl(Inline)]
    static Floats Determinant(Floats a, Floats b, Floats c, Floats d)
    {
        var product = c * d;
        return MulAdd(a, b, -product) - MulAdd(c, d, -product);
    }
}
