using System.Numerics;

namespace Pure.Tests;

public class OddSceneTests
{
    static readonly RenderSettings Everything = Easel.Framed with { Ground = true, Edges = EdgeStyle.Overlay };

    public static TheoryData<string> Nothings => [.. Empties.Keys];

    static Dictionary<string, Scene> Empties => new()
    {
        ["no nodes"] = new(),
        ["only a light"] = new(new Node { Light = new PointLight(default, Color.White) }),
        ["no faces"] = new(new Node(new([], []))),
        ["one point thrice"] = new(new Node(new([Vector3.One], [0, 0, 0]))),
        ["no finite vertex"] = new(new Node(new([Vector3.NaN, Vector3.PositiveInfinity, Vector3.NaN], [0, 1, 2]))),
        ["scaled to nothing"] = new(new Node(Shapes.Box()).Transformed(Transform.Scale(0))),
    };

    [Theory]
    [MemberData(nameof(Nothings))]
    public void A_scene_with_nothing_to_see_shows_the_background(string name)
    {
        var seen = Empties[name].Resolve(Easel.Framed with { Ground = true });
        var picture = seen.Shade(new() { Background = Color.FromHex(0x336699), AmbientOcclusion = true });
        Assert.Equal(new Rgba(0x33, 0x66, 0x99), Assert.Single(picture.Pixels.ToArray().Distinct()));
        Assert.Empty(seen.Depths().Where(depth => depth != 0));
        Assert.Empty(seen.Ids().Where(id => id != 0));
        Assert.Empty(seen.Normals().Where(normal => normal != default));
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(float.NegativeInfinity)]
    public void A_face_with_a_vertex_that_is_not_finite_is_left_out_and_harms_no_other(float bad)
    {
        var ball = Shapes.Sphere(segments: 8);
        var sound = new Mesh(ball.Positions, ball.Triangles) { CreaseAngle = 90 };
        int stray = sound.Positions.Length;
        var spoilt = sound with
        {
            Positions = sound.Positions.Add(new(0, bad, 0)),
            Indices = [.. sound.Indices, stray, sound.Indices[30], sound.Indices[31]],
        };
        Assert.Equal(new Scene(new Node(sound)).Render(Everything), new Scene(new Node(spoilt)).Render(Everything));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void An_object_whose_place_is_not_finite_is_left_out_and_harms_no_other(double bad)
    {
        var spoilt = new Scene([.. Easel.StillLife.Nodes, new Node(Shapes.Box()).Moved(0, bad, 0)]);
        Assert.Equal(Easel.StillLife.Render(Everything), spoilt.Render(Everything));
    }

    [Fact]
    public void What_lies_behind_the_eye_does_not_show()
    {
        var away = new Viewpoint { Eye = new(0, 0, 5), Target = new(0, 0, 6) };
        Assert.Empty(Easel.StillLife.Render(Easel.Framed with { Viewpoint = away }).Pixels.Where(pixel => pixel.A > 0));
    }

    [Fact]
    public void A_mesh_whose_lists_do_not_fit_together_is_refused()
    {
        var square = Easel.Square(1);
        Mesh[] faulty = [square with { Indices = [0, 1, 2, 4] }, square with { FaceSizes = [3] },
            square with { Normals = [Vector3.UnitZ] }];
        Assert.All(faulty, mesh =>
            Assert.Throws<ArgumentException>(() => new Scene(new Node(mesh)).Render(Easel.Framed)));
    }
}
