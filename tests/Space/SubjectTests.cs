using System.Numerics;

namespace Pure.Tests;

public class SubjectTests
{
    static readonly Viewport Small = new(48, 48);
    static readonly Material Red = new() { Color = new(1, 0, 0), Finish = new Finish.Unlit() };
    static readonly Node Cube = new(Shapes.Box(), Red);

    static readonly Dictionary<string, Node[]> Asides = new()
    {
        ["face of no area"] = [new(Mesh.FromPolygons([new Point3(3, 0, 0), new(4, 0, 0), new(5, 0, 0)]))],
        ["scale of 0"] = [Sized(0).Moved(3, 0, 0)],
        ["clear collider"] = [Sized(3) with { Material = new() { Color = Color.Transparent } }],
        ["specks"] = [Sized(0.01).Moved(40, 0, 0), Sized(0.02).Moved(0, -900, 0)],
        ["floor"] = [Floor(50)],
        ["floor to the horizon"] = [Floor(5e5)],
        ["dome"] = [Dome(7)],
        ["dome, floor and speck"] = [Dome(900), Floor(60), Sized(0.01).Moved(25, 0, 0)],
        ["sky box"] = [Sized(40)],
    };

    static readonly Dictionary<string, Node[]> Belongings = new()
    {
        ["spread-out parts"] = [Cube.Moved(300, 0, 0), Sized(0.5).Moved(0, 0, -500)],
        ["mast"] = [Cube.Transformed(Transform.Scale(0.01, 30, 0.01)).Moved(0, 15, 0)],
        ["chain"] = [.. Enumerable.Range(1, 99).Select(link => Sized(0.01).Moved(link / 10.0, 0, 0))],
        ["modest base"] = [Floor(5)],
        ["long road"] = [Cube.Transformed(Transform.Scale(90, 0, 2)).Moved(0, -0.5, 0)],
        ["CAD housing"] = [new(Shapes.Box(40, 40, 40) with { SolidFaces = [0, 1, 2, 3, 4, 5] })],
        ["housing"] = [Sized(3)],
    };

    public static TheoryData<string> AsideNames => [.. Asides.Keys];

    public static TheoryData<string> BelongingNames => [.. Belongings.Keys];

    [Theory]
    [MemberData(nameof(AsideNames))]
    public void The_subject_shows_as_if_it_were_alone(string aside)
    {
        Viewpoint[] views = [new(), new() { FieldOfView = 5 }, new() { Projection = ProjectionKind.Orthographic }];
        foreach (var view in views)
        {
            int RedPixels(params Node[] nodes) => new Scene(nodes) { Fit = FrameFit.Subject }
                .Render(new() { Viewport = Small, Viewpoint = view, Sampling = Sampling.Center })
                .Pixels.ToArray().Count(pixel => pixel == new Rgba(255, 0, 0));
            Assert.InRange(RedPixels([Cube, .. Asides[aside]]), 0.97 * RedPixels(Cube), 1.03 * RedPixels(Cube));
        }
    }

    [Theory]
    [MemberData(nameof(AsideNames))]
    public void A_scene_built_in_code_is_framed_whole(string aside) =>
        Assert.NotEqual(ShotOf(FrameFit.All, Cube).Camera, ShotOf(FrameFit.All, [Cube, .. Asides[aside]]).Camera);

    [Theory]
    [MemberData(nameof(BelongingNames))]
    public void A_real_scene_stays_whole(string rest) => Assert.Equal(
        ShotOf(FrameFit.All, [Cube, .. Belongings[rest]]), ShotOf(FrameFit.Subject, [Cube, .. Belongings[rest]]));

    [Fact]
    public void A_label_is_not_the_subject_of_its_wall() =>
        Assert.Equal(ShotOf(FrameFit.All, Floor(50), Floor(1)), ShotOf(FrameFit.Subject, Floor(50), Floor(1)));

    [Fact]
    public void A_floor_in_the_subjects_own_mesh_is_found_in_any_order_of_faces()
    {
        var faces = new Scene(Cube, Floor(50)).ModelTransform().Instances.SelectMany(instance => instance.Mesh.Triangles
            .Select(vertex => instance.Transform.Apply(Point3.From(instance.Mesh.Positions[vertex]))).Chunk(3));
        Assert.All(
            [faces, faces.Reverse()],
            order => Nearly.Equal(
                ShotOf(FrameFit.All, Cube).Camera.Eye,
                ShotOf(FrameFit.Subject, new Node(Mesh.FromPolygons(order))).Camera.Eye));
    }

    [Fact]
    public void A_sealed_pocket_is_not_the_subject_of_its_solid()
    {
        static IEnumerable<Point3[]> Faces(Mesh box) =>
            box.Triangles.Select(vertex => Point3.From(box.Positions[vertex])).Chunk(3);
        var pocket = Faces(Shapes.Box()).Select(face => new[] { face[2], face[1], face[0] });
        var solid = new Node(Mesh.FromPolygons([.. Faces(Shapes.Box(40, 40, 40)), .. pocket]));
        Assert.Equal(ShotOf(FrameFit.All, solid), ShotOf(FrameFit.Subject, solid));
    }

    [Fact]
    public void A_few_far_points_do_not_count_in_a_cloud()
    {
        static Node Cloud(Vector3[] points) =>
            new(new Mesh([.. points], [.. Enumerable.Range(0, points.Length)]) { Topology = Topology.Points });
        Vector3[] body = [.. Enumerable.Range(0, 1000).Select(i => new Vector3(i % 10, i / 10 % 10, i / 100))];
        var scan = Cloud([new(1e9f, 0, 0), .. body, new(0, -300, 0), new(40, 40, 40)]);
        Assert.Equal(ShotOf(FrameFit.All, Cloud(body)).Camera, ShotOf(FrameFit.Subject, scan).Camera);
    }

    [Fact]
    public void A_ground_does_not_change_the_framing() =>
        Assert.Equal(ShotOf(FrameFit.All, Cube), new Scene(Cube).ModelTransform().WithGround().Frame(new(), Small));

    [Fact]
    public void A_loaded_model_is_framed_by_its_subject_with_a_warning_unless_all_is_asked_for()
    {
        string text = Samples.Triangle + "v 900 0 0\nf 4 4 4\n";
        Assert.Equal((FrameFit.Subject, true), (text.Opened().Scene.Fit, text.Opened().Scene.HasStudioFill));
        text.Opened().AssertWarns("--frame all");
        Assert.Equal(900, text.Opened().Scene.ModelTransform().Bounds().Max.X);

        var whole = text.Opened(new() { Fit = FrameFit.All });
        Assert.Equal((FrameFit.All, 0), (whole.Scene.Fit, whole.Warnings.Length));
        var composed = """{"version": 1, "nodes": []}""".Opened().Scene;
        Assert.Equal((FrameFit.All, false), (composed.Fit, composed.HasStudioFill));
    }

    static Node Sized(double side) => new Node(Shapes.Box()).Transformed(Transform.Scale(side));

    static Node Dome(double width) => new Node(Shapes.Sphere()).Transformed(Transform.Scale(width));

    static Node Floor(double side) =>
        new Node(Shapes.Box()).Transformed(Transform.Scale(side, 0, side)).Moved(0, -0.5, 0);

    static Shot ShotOf(FrameFit fit, params Node[] nodes) =>
        new Scene(nodes) { Fit = fit }.ModelTransform().Frame(new(), Small);
}
