using LanguageExt;
using LanguageExt.Common;

namespace Pure.Pipeline;

/// <summary>
/// A pinhole camera in OpenCV's convention. A point x to the right, y down and z ahead shows at
/// (Cx + Fx · x / z, Cy + Fy · y / z), where (0, 0) is the centre of the top left pixel.
/// </summary>
public sealed record Intrinsics(double Fx, double Fy, double Cx, double Cy)
{
    /// <summary>From a focal length and a pixel's size in the same unit, and the principal point in pixels.</summary>
    public static Intrinsics FromSensor(
        double focalLength, double pixelWidth, double pixelHeight, Point2 principalPoint) =>
        new(focalLength / pixelWidth, focalLength / pixelHeight, principalPoint.X, principalPoint.Y);

    /// <summary>From the 9 numbers of OpenCV's camera matrix K, row by row.</summary>
    public static Fin<Intrinsics> FromRowMajor(ReadOnlySpan<double> numbers) =>
        numbers is [> 0 and var fx, 0, var cx, 0, > 0 and var fy, var cy, 0, 0, 1] && double.IsFinite(fx + fy + cx + cy)
            ? new Intrinsics(fx, fy, cx, cy)
            : Error.New("expected the rows fx, 0, cx; 0, fy, cy; 0, 0, 1, with focal lengths above 0");

    /// <summary>The 9 numbers of OpenCV's camera matrix K, row by row.</summary>
    public double[] ToRowMajor() => [Fx, 0, Cx, 0, Fy, Cy, 0, 0, 1];
}
