using System.Numerics;

namespace Pure.Tests;

/// <summary>System.Numerics and the formulas of OpenGL's manual are the oracles.</summary>
public class ConversionTests
{
    static readonly Vector3 Point = new(0.5f, -2, 3);

    [Fact]
    public void Matrices_quaternions_and_planes_act_as_theirs_do()
    {
        var turn = Quaternion.CreateFromYawPitchRoll(0.3f, -1.1f, 2);
        var matrix = Matrix4x4.CreateScale(1, 2, 3) * Matrix4x4.CreateFromQuaternion(turn)
            * Matrix4x4.CreateTranslation(4, 5, 6);
        AssertNear(Vector3.Transform(Point, matrix), Transform.From(matrix).Apply(Point3.From(Point)).ToVector3());
        AssertNear(Vector3.Transform(Point, turn), Transform.From(turn * 3).Apply(Vec3.From(Point)).ToVector3());
        Assert.Equal(matrix, Transform.From(matrix).ToMatrix4x4());

        var plane = new Plane(0, 1, 0, -7);
        Assert.Equal(Plane.DotCoordinate(plane, Point), Plane3.From(plane).SignedDistance(Point3.From(Point)));
        Assert.Equal(plane, Plane3.From(plane).ToPlane());
        Assert.Throws<ArgumentException>(() => Transform.From(Matrix4x4.CreatePerspective(1, 1, 1, 2)));
    }

    [Fact]
    public void OpenGL_s_view_matrix_is_that_of_a_look_at()
    {
        var view = Matrix4x4.CreateLookAt(Point, Vector3.One, Vector3.UnitY);
        var camera = Camera.FromOpenGl(Transform.From(view));
        AssertNear(Point, camera.Eye.ToVector3());
        AssertNear(Vector3.Normalize(Vector3.One - Point), camera.Forward.ToVector3());
        AssertNear(Vector3.Transform(Vector3.UnitX, view), camera.ToOpenGl().Apply(new Point3(1, 0, 0)).ToVector3());
    }

    [Fact]
    public void OpenGL_s_projections_are_those_of_glFrustum_and_glOrtho()
    {
        // glFrustum(-1, 3, -2, 2, 2, 6) and glOrtho(-4, 4, -1, 1, 2, 6), column by column.
        var frustum = new Matrix4x4(1, 0, 0, 0, 0, 1, 0, 0, 0.5f, 0, -2, -1, 0, 0, -6, 0);
        var ortho = new Matrix4x4(0.25f, 0, 0, 0, 0, 1, 0, 0, 0, 0, -0.5f, 0, 0, 0, -2, 1);
        var perspective = Projection.Perspective(new Point2(-0.5, -1), new(1.5, 1)) with { Near = 2, Far = 6 };
        var parallel = Projection.Orthographic(2, 4) with { Near = 2, Far = 6 };
        Assert.Equal((frustum, ortho), (perspective.ToOpenGl(), parallel.ToOpenGl()));
        Assert.Equal((perspective, parallel), (Projection.FromOpenGl(frustum), Projection.FromOpenGl(ortho)));
        Assert.Null(Projection.FromOpenGl(frustum with { M33 = -1, M43 = -4 }).Far);
        Assert.Throws<ArgumentException>(() => Projection.FromOpenGl(Matrix4x4.Transpose(frustum)));
    }

    [Fact]
    public void A_lens_comes_back_from_its_projection_and_its_matrix()
    {
        var lens = (Intrinsics)Intrinsics.FromRowMajor([512, 0, 300, 0, 256, 200, 0, 0, 1]);
        var viewport = new Viewport(640, 480);
        Assert.Equal(new(512, 256, 300, 200), lens);
        Assert.Equal([512, 0, 300, 0, 256, 200, 0, 0, 1], lens.ToRowMajor());
        Assert.Equal(lens, (Intrinsics)Projection.Pinhole(lens, viewport).ToIntrinsics(viewport));
        Assert.True(Projection.Orthographic(1, 1).ToIntrinsics(viewport).IsNone);
    }

    [Theory]
    [InlineData("scales: column 2 has length 3", 1, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1, 0)]
    [InlineData("shears", 1, 0.6, 0, 0, 0, 0.8, 0, 0, 0, 0, 1, 0)]
    [InlineData("mirrors", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0)]
    [InlineData("not finite", 1, 0, 0, double.NaN, 0, 1, 0, 0, 0, 0, 1, 0)]
    [InlineData("transposed", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 6, 7, 1)]
    [InlineData("there are 3", 1, 0, 0)]
    public void A_matrix_that_is_no_rigid_motion_is_refused_with_the_reason(string reason, params object[] numbers)
    {
        double[] pose = [.. numbers.Select(number => number as int? ?? (double)number)];
        Assert.False(Camera.FromPose(pose).Succeeded(out _, out string? error));
        Assert.Contains(reason, error);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_pose_with_rounded_numbers_is_still_a_camera(int decimals)
    {
        for (int step = 0; step < 2000; step++)
        {
            var exact = Transform.Euler(7.3 * step, 11.9 * step, 17.1 * step).Then(Transform.Translate(1, 2, 9));
            double[] printed = [.. exact.ToRowMajor().Select(number => Math.Round(number, decimals))];
            var camera = Camera.FromOpenCv((Transform)Transform.FromRowMajor(printed));
            var forward = new Vec3(exact.XAxis.Z, exact.YAxis.Z, exact.ZAxis.Z);
            Assert.InRange((camera.Forward - forward).Length, 0, Math.Pow(10, -decimals));
            Assert.Equal(camera, (Camera)Camera.FromPose(printed));
        }
    }

    [Fact]
    public void A_point_behind_the_camera_has_no_place()
    {
        var shot = new Shot(Camera.LookAt(new(0, 0, 5), Point3.Origin), Projection.Perspective(90, 1));
        Nearly.Equal(new Point2(60, 50), (Point2)shot.TryProject(new(1, 0, 0), new(100, 100)));
        Assert.True(shot.TryProject(new(1, 0, 10), new(100, 100)).IsNone);
        Assert.Equal(-5, shot.DepthOf(new(1, 0, 10)));
    }

    [Theory]
    [InlineData(typeof(RenderSettings))]
    [InlineData(typeof(Look))]
    [InlineData(typeof(Viewpoint))]
    public void Each_setting_can_be_changed_without_with(Type settings) => Assert.All(
        settings.GetProperties().Where(property => property.SetMethod is { IsPublic: true }),
        property => Assert.NotNull(
            typeof(SettingsCopies).GetMethod($"With{property.Name}", [settings, property.PropertyType])));

    static void AssertNear(Vector3 expected, Vector3 actual) =>
        Assert.Equal(expected, actual, (a, b) => Vector3.Distance(a, b) < 1e-5);
}
