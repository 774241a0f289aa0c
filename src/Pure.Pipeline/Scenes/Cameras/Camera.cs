using LanguageExt;
using LanguageExt.Common;
using Pure.Pipeline.Internal.Scenes.Cameras;

namespace Pure.Pipeline;

/// <summary>
/// Where the viewer stands and looks. In eye space the camera is at the origin and looks down −Z, with +Y up.
/// </summary>
public sealed record Camera
{
    Camera(Point3 eye, Vec3 right, Vec3 up, Vec3 back)
    {
        Eye = eye;
        Right = right;
        Up = up;
        Forward = -back;
    }

    /// <summary>The camera's place.</summary>
    public Point3 Eye { get; init; }

    /// <summary>The unit vector along which the camera looks.</summary>
    public Vec3 Forward { get; }

    /// <summary>The unit vector that points right in the picture.</summary>
    public Vec3 Right { get; }

    /// <summary>The unit vector that points up in the picture.</summary>
    public Vec3 Up { get; }

    /// <summary>Takes eye coordinates to the world's.</summary>
    public Transform EyeToWorld => new(Right, Up, -Forward, Eye);

    /// <summary>Takes world coordinates to the eye's.</summary>
    public Transform WorldToEye => Transform.Translate(-Eye.FromOrigin).Then(Transform.FromRows(Right, Up, -Forward));

    /// <summary>
    /// A camera at one point that looks at another, upright about <paramref name="up"/> (by default +Y).
    /// </summary>
    /// <remarks>Looking straight along <paramref name="up"/> gives the top or bottom view.</remarks>
    public static Camera LookAt(Point3 eye, Point3 target, Vec3? up = null)
    {
        var back = (eye - target).Normalized();
        var upright = (up ?? Vec3.UnitY).Normalized();
        if (back == default || upright == default || !back.IsFinite || !upright.IsFinite)
        {
            throw new ArgumentException(
                "A camera needs a finite eye and target that differ, and an up that is not zero.");
        }

        var right = upright.Cross(back);
        right = (right.Length > 1e-9 ? right : upright.Cross(FrontOf(upright))).Normalized();
        return new(eye, right, back.Cross(right), back);
    }

    /// <summary>A camera that circles a target, upright about <paramref name="up"/> (by default +Y).</summary>
    public static Camera Orbit(Point3 target, Orbit orbit, double distance, Vec3? up = null) =>
        Circling(target, orbit, distance, up ?? Vec3.UnitY, null);

    /// <summary>The same for a scene that may say which side is its front.</summary>
    internal static Camera Circling(Point3 target, Orbit orbit, double distance, Vec3 up, Vec3? ownFront)
    {
        var upright = up.Normalized();
        bool isFinite = target.FromOrigin.IsFinite && double.IsFinite(orbit.Azimuth + orbit.Elevation + distance);
        if (!isFinite || upright == default || !upright.IsFinite)
            throw new ArgumentException("An orbit needs finite numbers, and an up that is not zero.");
        var level = ownFront is { } own ? own.Normalized() - upright * upright.Dot(own.Normalized()) : default;
        var front = level.Length > 1e-9 ? level.Normalized() : FrontOf(upright);
        var turn =
            Transform.Rotate(upright.Cross(front), -orbit.Elevation).Then(Transform.Rotate(upright, orbit.Azimuth));
        var back = turn.Apply(front);
        return new(target + back * distance, turn.Apply(upright.Cross(front)), turn.Apply(upright), back);
    }

    /// <summary>
    /// A camera from OpenCV's extrinsics, which take the world to axes with X right, Y down and Z forward.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not a rigid motion. The message says why.</exception>
    public static Camera FromOpenCv(Transform worldToCamera)
    {
        var pose = InverseOfRigid(worldToCamera);
        return LookAt(default, Point3.Origin + pose.ZAxis, -pose.YAxis) with { Eye = pose.Origin };
    }

    /// <summary>A camera from OpenGL's view matrix, which takes the world to eye space.</summary>
    /// <exception cref="ArgumentException">The matrix is not a rigid motion. The message says why.</exception>
    public static Camera FromOpenGl(Transform view)
    {
        var pose = InverseOfRigid(view);
        return LookAt(default, Point3.Origin - pose.ZAxis, pose.YAxis) with { Eye = pose.Origin };
    }

    /// <summary>
    /// A camera from the 12 or 16 numbers of OpenCV's extrinsics, row by row, or the reason why they are no camera.
    /// </summary>
    public static Fin<Camera> FromPose(ReadOnlySpan<double> numbers) => Transform.FromRowMajor(numbers)
        .Bind<Camera>(pose => RigidMotion.FaultOf(pose) is { } fault ? Error.New(fault) : FromOpenCv(pose));

    /// <summary>OpenCV's extrinsics, as <see cref="FromOpenCv"/> takes them.</summary>
    public Transform ToOpenCv() => Transform.Translate(-Eye.FromOrigin).Then(Transform.FromRows(Right, -Up, Forward));

    /// <summary>OpenGL's view matrix. Our eye space is OpenGL's, so it is <see cref="WorldToEye"/>.</summary>
    public Transform ToOpenGl() => WorldToEye;

    static Transform InverseOfRigid(Transform transform) =>
        RigidMotion.FaultOf(transform) is { } fault ? throw new ArgumentException(fault) : transform.Inverted();

    /// <summary>Where the front view looks from: +Z when Y is up, and −Y when Z is up.</summary>
    static Vec3 FrontOf(Vec3 up)
    {
        var front = Math.Abs(up.Z) > 0.9 ? new Vec3(0, -Math.Sign(up.Z), 0) : Vec3.UnitZ;
        return (front - up * up.Dot(front)).Normalized();
    }
}
