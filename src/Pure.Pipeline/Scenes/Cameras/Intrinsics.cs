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
}
