namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>Makes the lens of a file's camera, or null if its numbers give no view.</summary>
static class Lenses
{
    /// <summary>The vertical field of view that goes with a horizontal one.</summary>
    public static double VerticalAngle(double horizontal, double aspect) =>
        2 * Portable.Atan2(Portable.Tan(horizontal / 2), aspect);

    public static Viewpoint? Perspective(double verticalAngle, double? aspect) =>
        verticalAngle is > 0 and < 180 ? new() { FieldOfView = verticalAngle, Aspect = Usable(aspect) } : null;

    public static Viewpoint? Orthographic(double height, double? aspect) => Usable(height) is null
        ? null
        : new() { Projection = ProjectionKind.Orthographic, Height = height, Aspect = Usable(aspect) };

    static double? Usable(double? size) => size is > 0 and < float.MaxValue ? size : null;
}
