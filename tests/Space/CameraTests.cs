namespace Pure.Tests;

public class CameraTests
{
    static readonly Viewport Square = new(100, 100);
    static readonly Vec3[] Axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];

    [Fact]
    public void A_camera_sees_its_target_down_the_negative_Z_axis() =>
        Nearly.Equal(
            new Point3(0, 0, -7), Camera.LookAt(new(3, 4, 7), new(1, 1, 1)).WorldToEye.Apply(new Point3(1, 1, 1)));

    [Theory]
    [InlineData(45, 30)]
    [InlineData(200, -70)]
    [InlineData(10, 90)]
    [InlineData(10, -90)]
    public void An_orbit_with_Z_up_has_the_axes_of_spherical_coordinates(double theta, double phi)
    {
        var (t, p) = (Math.SinCos(double.DegreesToRadians(theta)), Math.SinCos(double.DegreesToRadians(phi)));
        var camera = Camera.Orbit(default, new(theta + 90, phi), 10, Vec3.UnitZ);
        Nearly.Equal(new Point3(10 * t.Cos * p.Cos, 10 * t.Sin * p.Cos, 10 * p.Sin), camera.Eye);
        Nearly.Equal(new Vec3(-t.Sin, t.Cos, 0), camera.Right);
        Nearly.Equal(new Vec3(-t.Cos * p.Sin, -t.Sin * p.Sin, p.Cos), camera.Up);
    }

    [Fact]
    public void Looking_straight_down_or_up_gives_the_top_or_bottom_view() => Assert.All(Axes, up =>
    {
        Assert.Equal(Camera.Orbit(default, Orbit.Top, 1, up), Camera.LookAt(Point3.Origin + up, default, up));
        Assert.Equal(Camera.Orbit(default, Orbit.Bottom, 1, up), Camera.LookAt(Point3.Origin - up, default, up));
    });

    [Fact]
    public void Impossible_cameras_are_refused()
    {
        Assert.Throws<ArgumentException>(() => Camera.LookAt(new(1, 2, 3), new(1, 2, 3)));
        Assert.Throws<ArgumentException>(() => Camera.Orbit(default, Orbit.Front, 1, up: default(Vec3)));
        Assert.Throws<ArgumentException>(() => Camera.Orbit(default, new(double.NaN, 0), 1));
        Assert.Throws<ArgumentException>(() => Camera.FromOpenCv(Transform.Scale(0)));
    }

    [Fact]
    public void A_pinhole_with_oblong_pixels_follows_its_formula()
    {
        var (viewport, lens) = (new Viewport(640, 480), Intrinsics.FromSensor(8, 0.01, 0.02, new(300, 200)));
        var pose = Transform.Euler(10, 20, 30).Then(Transform.Translate(1, 2, 9));
        var (x, y, z) = pose.Apply(new Point3(0.5, -1, 2));
        var place =
            new Shot(Camera.FromOpenCv(pose), Projection.Pinhole(lens, viewport)).Project(new(0.5, -1, 2), viewport);
        Nearly.Equal(new Point2(300 + 8 * x / (0.01 * z), 200 + 8 * y / (0.02 * z)), new(place.X - 0.5, place.Y - 0.5));
    }

    [Fact]
    public void Front_top_and_side_views_each_drop_one_coordinate() => Assert.Equal(
        [new(60, 30), new(60, 80), new(20, 30)],
        new[] { Orbit.Front, Orbit.Top, Orbit.Right }.Select(side => Flat(side).Project(new(1, 2, 3), Square)),
        (Point2 a, Point2 b) => a.DistanceTo(b) < 1e-9);

    [Fact]
    public void Axonometric_views_shorten_the_axes_in_their_ratios()
    {
        Nearly.Equal(new Vec3(1, 1, 1) * Math.Sqrt(2.0 / 3), AxisScales(Flat(Orbit.Isometric)));
        Nearly.Equal(new Vec3(2, 2, 1) * (Math.Sqrt(2) / 3), AxisScales(Flat(Orbit.Dimetric)));
        Nearly.Equal(new Vec3(0.9, 1, 0.5).Normalized() * Math.Sqrt(2), AxisScales(Flat(Orbit.Trimetric)));
    }

    [Theory]
    [InlineData(ProjectionKind.Cavalier, 1)]
    [InlineData(ProjectionKind.Cabinet, 0.5)]
    public void Oblique_views_keep_the_front_and_scale_what_recedes(ProjectionKind kind, double depth)
    {
        var shot =
            new Scene(new Node(Shapes.Box())).ModelTransform().Frame(new() { Projection = kind, Height = 10 }, Square);
        Nearly.Equal(new Vec3(1, 1, depth), AxisScales(shot));
        double step = 10 * depth * Math.Sqrt(0.5);
        Nearly.Equal(new Point2(50 + step, 50 - step), shot.Project(new(0, 0, -1), Square));
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(30, 0, 2)]
    [InlineData(30, 20, 3)]
    public void A_perspective_has_a_vanishing_point_for_each_axis_that_recedes(
        double azimuth, double elevation, int count)
    {
        var shot = new Shot(Camera.Orbit(default, new(azimuth, elevation), 5), Projection.Perspective(60, 1));
        bool Converges(Vec3 axis) =>
            shot.Project(Point3.Origin + axis * 1e9, Square)
                .DistanceTo(shot.Project(Point3.Origin + axis * 2e9, Square)) < 1;
        Assert.Equal(count, Axes.Count(Converges));
    }

    [Fact]
    public void A_pixel_unprojects_onto_a_plane_in_front_and_not_onto_one_behind()
    {
        var shot = new Shot(Camera.LookAt(new(0, 1, 0), new(0, 1, -1)), Projection.Perspective(90, 1));
        var floor = Plane3.Through(default, Vec3.UnitY);
        Nearly.Equal(new Point3(2, 0, -2), Assert.Single(shot.Unproject(new(100, 75), floor, Square)));
        Assert.True(shot.Unproject(new(50, 25), floor, Square).IsNone);
        Assert.True(shot.Unproject(new(50, 50), floor, Square).IsNone);
    }

    [Theory]
    [InlineData(ProjectionKind.Perspective)]
    [InlineData(ProjectionKind.Orthographic)]
    public void An_empty_scene_and_a_single_point_can_be_framed(ProjectionKind kind) => Assert.All(
        [new Scene(), new Scene(new Node(new Mesh([default], [0]) { Topology = Topology.Points }))],
        scene => Nearly.Equal(
            new Point2(50, 50),
            scene.ModelTransform().Frame(new() { Projection = kind }, Square).Project(default, Square)));

    [Theory]
    [InlineData(0.5)]
    [InlineData(double.NaN)]
    public void A_margin_that_leaves_no_room_is_refused(double margin) =>
        Assert.ThrowsAny<ArgumentException>(
            () => new Scene().ModelTransform().Frame(new() { Margin = margin }, Square));

    static Shot Flat(Orbit orbit) => new(Camera.Orbit(default, orbit, 20), Projection.Orthographic(10, 1));

    /// <summary>The length at which each axis's unit shows, in a picture of ten pixels to the unit.</summary>
    static Vec3 AxisScales(Shot shot)
    {
        double Scale(Vec3 axis) =>
            shot.Project(Point3.Origin + axis, Square).DistanceTo(shot.Project(default, Square)) / 10;
        return new(Scale(Vec3.UnitX), Scale(Vec3.UnitY), Scale(Vec3.UnitZ));
    }
}
