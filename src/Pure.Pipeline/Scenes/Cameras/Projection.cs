using System.Numerics;
using LanguageExt;

namespace Pure.Pipeline;

/// <summary>
/// How eye space maps to the picture. In clip space the view volume is −w ≤ x ≤ w, −w ≤ y ≤ w and 0 ≤ z ≤ w, where
/// z/w is reversed depth, the <i>nearness</i>: 1 on the near plane and 0 on the far one, where floats are finest.
/// </summary>
public sealed record Projection
{
    Projection(bool isPerspective, Point2 min, Point2 max)
    {
        if (!(max.X > min.X && max.Y > min.Y && double.IsFinite(min.DistanceTo(max))))
            throw new ArgumentException("A projection's window needs a finite, positive width and height.");
        IsPerspective = isPerspective;
        WindowMin = min;
        WindowMax = max;
    }

    /// <summary>Whether lines of sight meet at the eye. Otherwise they are parallel.</summary>
    public bool IsPerspective { get; }

    /// <summary>
    /// The picture's bottom left corner: at distance 1 under perspective, and otherwise at distance 0.
    /// </summary>
    public Point2 WindowMin { get; }

    /// <summary>The picture's top right corner, as for <see cref="WindowMin"/>.</summary>
    public Point2 WindowMax { get; }

    /// <summary>How far an oblique projection moves a point right and up for each unit of its distance.</summary>
    public Point2 Slant { get; private init; }

    /// <summary>The distance along the view axis of the near plane. By default it is fitted to the scene.</summary>
    public double? Near { get; init; }

    /// <summary>The distance along the view axis of the far plane. By default it is fitted to the scene.</summary>
    public double? Far { get; init; }

    /// <summary>
    /// A perspective with a vertical field of view in degrees and a width of <paramref name="aspect"/> heights.
    /// </summary>
    public static Projection Perspective(double fieldOfView, double aspect)
    {
        if (fieldOfView is not (> 0 and < 180))
            throw new ArgumentOutOfRangeException(nameof(fieldOfView), "It must be between 0° and 180°.");
        double top = Portable.Tan(fieldOfView / 2);
        return new(true, new(-top * aspect, -top), new(top * aspect, top));
    }

    /// <summary>
    /// A perspective through any window at distance 1. One off the axis shifts the lens and keeps verticals upright.
    /// </summary>
    public static Projection Perspective(Point2 windowMin, Point2 windowMax) => new(true, windowMin, windowMax);

    /// <summary>
    /// A parallel projection along the view axis that shows <paramref name="height"/> units from top to bottom.
    /// </summary>
    public static Projection Orthographic(double height, double aspect) =>
        new(false, new(-height * aspect / 2, -height / 2), new(height * aspect / 2, height / 2));

    /// <summary>
    /// A parallel projection in which depth recedes at an angle in degrees, scaled by 1 (cavalier) or ½ (cabinet).
    /// </summary>
    /// <param name="height">The units shown from top to bottom.</param>
    /// <param name="aspect">The picture's width over its height.</param>
    /// <param name="depthScale">The length on the picture of one unit of depth.</param>
    /// <param name="distance">How far along the view axis lies the point that shows in the middle.</param>
    /// <param name="angle">The direction in which depth recedes, counter-clockwise from the right.</param>
    public static Projection Oblique(
        double height, double aspect, double depthScale, double distance, double angle = 45)
    {
        var (sin, cos) = Portable.SinCos(angle);
        var slant = new Point2(depthScale * cos, depthScale * sin);
        Point2 Corner(double side) =>
            new(slant.X * distance + side * height * aspect, slant.Y * distance + side * height);
        return new(false, Corner(-0.5), Corner(0.5)) { Slant = slant };
    }

    /// <summary>The perspective of a calibrated camera that takes pictures of the viewport's size.</summary>
    public static Projection Pinhole(Intrinsics lens, Viewport viewport) => new(
        true,
        new((-0.5 - lens.Cx) / lens.Fx, (lens.Cy + 0.5 - viewport.Height) / lens.Fy),
        new((viewport.Width - 0.5 - lens.Cx) / lens.Fx, (lens.Cy + 0.5) / lens.Fy));

    /// <summary>From a matrix as <see cref="ToOpenGl"/> gives it. Its far plane may lie at infinity.</summary>
    /// <exception cref="ArgumentException">The matrix is not that of a perspective or parallel projection.</exception>
    public static Projection FromOpenGl(Matrix4x4 matrix)
    {
        // These undo the matrices of glFrustum and glOrtho, as the OpenGL 2.1 specification gives them.
        bool isPerspective = matrix is { M34: -1, M41: 0, M42: 0, M44: 0 };
        bool isParallel = matrix is { M34: 0, M44: 1 };
        if (!(isPerspective || isParallel) || matrix is not { M12: 0, M13: 0, M14: 0, M21: 0, M23: 0, M24: 0 })
            throw new ArgumentException("The matrix is no OpenGL projection. It may be transposed, or hold the view.");
        var shift = isPerspective ? new Point2(matrix.M31, matrix.M32) : new(-matrix.M41, -matrix.M42);
        Point2 Corner(double side) => new((shift.X + side) / matrix.M11, (shift.Y + side) / matrix.M22);
        double PlaneAt(double z) => isPerspective ? matrix.M43 / (matrix.M33 + z) : (matrix.M43 - z) / matrix.M33;
        return new(isPerspective, Corner(-1), Corner(1))
        {
            Slant = isPerspective ? default : new(-(double)matrix.M31 / matrix.M11, -(double)matrix.M32 / matrix.M22),
            Near = PlaneAt(-1),
            Far = double.IsFinite(PlaneAt(1)) ? PlaneAt(1) : null,
        };
    }

    /// <summary>
    /// OpenGL's projection matrix, whose z/w runs from −1 on the near plane to 1 on the far one. In memory it is
    /// column-major, as OpenGL takes it. Both planes must be set, as by <see cref="FittedTo"/>.
    /// </summary>
    public Matrix4x4 ToOpenGl()
    {
        static Vector4 Unreversed(Point4 clip) => (clip with { Z = clip.W - 2 * clip.Z }).ToVector4();
        return Matrix4x4.Create(
            Unreversed(ToClip(Vec3.UnitX, 0)), Unreversed(ToClip(Vec3.UnitY, 0)), Unreversed(ToClip(Vec3.UnitZ, 0)),
            Unreversed(ToClip(default, 1)));
    }

    /// <summary>The lens that <see cref="Pinhole"/> turns into this projection. A parallel one has none.</summary>
    public Option<Intrinsics> ToIntrinsics(Viewport viewport) =>
        IsPerspective ? WindowToPixels(viewport) : Option<Intrinsics>.None;

    /// <summary>
    /// This projection with each plane that is not set placed just outside the given bounds in eye space.
    /// </summary>
    public Projection FittedTo(Bounds eyeSpace)
    {
        double nearest = eyeSpace.IsEmpty ? 1 : -eyeSpace.Max.Z;
        double farthest = eyeSpace.IsEmpty ? 1 : -eyeSpace.Min.Z;
        double size = Math.Max(eyeSpace.Size.Length, 1e-3 * Math.Abs(farthest)) is > 0 and var positive ? positive : 1;
        double far = Far ?? Math.Max(farthest, Math.Max(Near ?? 0, 0)) + size / 20;
        double near = Near ?? Math.Max(Math.Min(nearest, far) - size / 20, IsPerspective ? far * 1e-5 : 0);
        return near < far && double.IsFinite(far - near) && (near > 0 || !IsPerspective)
            ? this with { Near = near, Far = far }
            : throw new ArgumentException(
                "The near plane must come before the far one, and under perspective after the eye.");
    }

    /// <summary>A point of eye space in clip space. Both planes must be set, as by <see cref="FittedTo"/>.</summary>
    public Point4 ToClip(Point3 eyeSpace) => ToClip(eyeSpace.FromOrigin, 1);

    /// <summary>Where a point of eye space shows, in pixels from the picture's top left corner.</summary>
    public Point2 ToPicture(Point3 eyeSpace, Viewport viewport)
    {
        var clip = (this with { Near = 1, Far = 2 }).ToClip(eyeSpace).Divided();
        return new((1 + clip.X) / 2 * viewport.Width, (1 - clip.Y) / 2 * viewport.Height);
    }

    /// <summary>
    /// The line of sight in eye space through a place in the picture; pixel (i, j) has its centre at (i + ½, j + ½).
    /// The ray's parameter is the distance along the view axis.
    /// </summary>
    public Ray RayThrough(Point2 place, Viewport viewport)
    {
        double x = WindowMin.X + (WindowMax.X - WindowMin.X) * place.X / viewport.Width;
        double y = WindowMax.Y - (WindowMax.Y - WindowMin.Y) * place.Y / viewport.Height;
        return IsPerspective ? new(default, new(x, y, -1)) : new(new(x, y, 0), new(-Slant.X, -Slant.Y, -1));
    }

    /// <summary>The distance along the view axis that has the given nearness. Both planes must be set.</summary>
    public double DistanceAt(double nearness)
    {
        var (near, far) = Planes;
        return IsPerspective ? near * far / (near + nearness * (far - near)) : far - nearness * (far - near);
    }

    /// <summary>The scale and offset that take the window, with Y turned down, to OpenCV's pixels.</summary>
    internal Intrinsics WindowToPixels(Viewport viewport)
    {
        double fx = viewport.Width / (WindowMax.X - WindowMin.X);
        double fy = viewport.Height / (WindowMax.Y - WindowMin.Y);
        return new(fx, fy, -WindowMin.X * fx - 0.5, WindowMax.Y * fy - 0.5);
    }

    internal (double Near, double Far) Planes => Near is { } near && Far is { } far
        ? (near, far)
        : throw new InvalidOperationException($"Set {nameof(Near)} and {nameof(Far)}, or call {nameof(FittedTo)}.");

    /// <summary>
    /// The projection as a linear map of homogeneous coordinates: a weight of 1 for points, 0 for directions.
    /// </summary>
    internal Point4 ToClip(Vec3 eyeSpace, double weight)
    {
        var (near, far) = Planes;
        double distance = -eyeSpace.Z;
        double w = IsPerspective ? distance : weight;
        double Across(double value, double min, double max) => (2 * value - (max + min) * w) / (max - min);
        return new(
            Across(eyeSpace.X + Slant.X * distance, WindowMin.X, WindowMax.X),
            Across(eyeSpace.Y + Slant.Y * distance, WindowMin.Y, WindowMax.Y),
            (far * weight - distance) / (far - near) * (IsPerspective ? near : 1),
            w);
    }
}
