using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.PlaneShapes;
using static Pure.Properties.Spaces;

namespace Pure.Properties;

public class ViewLaws
{
    static Gen<Framed> Cases =>
        from mesh in Gen.Elements(Shapes.Box(), Shapes.Cone(segments: 5), Shapes.Plane(), Shapes.Box(9, 0.01, 0.01))
        from places in Gen.Choose(1, 3).SelectMany(count => Transforms.ArrayOf(count))
        from scale in Scales
        from away in Gen.Elements(0, 1e4)
        from up in Ups
        from viewport in Viewports
        from viewpoint in Viewpoints(viewport)
        let far = Transform.Translate(away, -away, 0).Then(Transform.Scale(scale))
        let scene = new Scene(places.Select(place => new Node(mesh).Transformed(place.Then(far)))) { Up = up }
        select new Framed(scene.ModelTransform(), viewpoint, viewport, scale);

    [Law(600)]
    public Property Framing_shows_everything_within_the_margin_and_the_clip_planes() => ForAll(Cases, given =>
    {
        var (camera, projection) = given.Shot;
        var fitted = projection.FittedTo(given.World.View(camera).Bounds);
        Assert.All(given.Vertices, vertex =>
        {
            var clip = fitted.ToClip(camera.WorldToEye.Apply(vertex));
            Assert.True(clip.Z > 0 && clip.Z < clip.W);
            Assert.InRange(Math.Max(Math.Abs(clip.X), Math.Abs(clip.Y)) / clip.W, 0, 0.9 + 1e-6);
            Assert.Equal(1, fitted.DistanceAt(clip.Z / clip.W) / camera.Forward.Dot(vertex - camera.Eye), 1e-6);
        });
    });

    [Law(600)]
    public Property Framing_is_tight_unless_the_eye_would_touch_the_scene() => ForAll(Cases, given =>
    {
        var (shot, viewport) = (given.Shot, given.Viewport);
        var places = given.Vertices.Select(vertex => shot.Project(vertex, viewport)).ToList();
        double filled = Math.Max(
            (places.Max(p => p.X) - places.Min(p => p.X)) / viewport.Width,
            (places.Max(p => p.Y) - places.Min(p => p.Y)) / viewport.Height);
        double clearance = given.Vertices.Min(vertex => shot.Camera.Forward.Dot(vertex - shot.Camera.Eye));
        Assert.True(Math.Abs(filled - 0.9) < 1e-6 || clearance < 0.051 * given.World.Bounds().Size.Length, $"{filled}");
    });

    [Law(300)]
    public Property A_target_shows_in_the_middle_with_everything_around_it() =>
        ForAll(Cases.Where(given => given.Viewpoint.Intrinsics is null), given =>
        {
            var (target, viewport) = (given.Vertices.First(), given.Viewport);
            var shot = given.World.Frame(given.Viewpoint with { Target = target }, viewport);
            Assert.InRange(
                shot.Project(target, viewport).DistanceTo(new(viewport.Width / 2.0, viewport.Height / 2.0)), 0, 1e-3);
            var picture = new Bounds2(default, new(viewport.Width, viewport.Height));
            Assert.All(given.Vertices, vertex => Assert.True(picture.Contains(shot.Project(vertex, viewport))));
        });

    [Law(600)]
    public Property Project_and_unproject_are_inverses() => ForAll(Cases.Zip(Displacements), pair =>
    {
        var (given, tilt) = pair;
        var (shot, viewport) = (given.Shot, given.Viewport);
        Assert.All(given.Vertices, vertex =>
        {
            var place = shot.Project(vertex, viewport);
            var plane = Plane3.Through(vertex, shot.RayThrough(place, viewport).Direction.Normalized() + tilt / 2);
            var found = Assert.Single(shot.Unproject(place, plane, viewport));
            Assert.InRange((found - vertex).Length / given.Scale, 0, 1e-7);
            Assert.InRange(shot.Project(found, viewport).DistanceTo(place), 0, 1e-3);
        });
    });

    [Law(300)]
    public Property A_camera_is_a_right_handed_frame_that_its_viewpoint_gives_back() => ForAll(Cases, given =>
    {
        var camera = given.Shot.Camera;
        var again = given.World.Frame(Viewpoint.Of(camera), given.Viewport).Camera;
        Assert.Equal(1, camera.EyeToWorld.Determinant, 1e-12);
        Assert.Equal(camera.Eye, again.Eye);
        Assert.InRange(
            (again.Right - camera.Up.Cross(-camera.Forward)).Length + (again.Up - camera.Up).Length, 0, 1e-12);
    });

    static Gen<Viewpoint> Viewpoints(Viewport viewport) =>
        from angles in Angles.Two()
        from kind in Gen.Elements(Enum.GetValues<ProjectionKind>())
        from field in Between(5, 120)
        from lens in Gen.Elements(null, new Intrinsics(900, 700, 0.3 * viewport.Width, 0.8 * viewport.Height))
        select new Viewpoint
        {
            Orbit = new(angles.Item1, angles.Item2),
            Projection = kind,
            FieldOfView = field,
            Intrinsics = kind == ProjectionKind.Perspective ? lens : null,
        };

    sealed record Framed(WorldScene World, Viewpoint Viewpoint, Viewport Viewport, double Scale)
    {
        public Shot Shot => World.Frame(Viewpoint, Viewport);

        public IEnumerable<Point3> Vertices =>
            from instance in World.Instances
            from position in instance.Mesh.Positions
            select instance.Transform.Apply(Point3.From(position));
    }
}
