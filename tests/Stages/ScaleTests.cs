using System.Numerics;

namespace Pure.Tests;

/// <summary>Rounding may move a vertex by a step, and so a sample across an edge, but can do no more.</summary>
public class ScaleTests
{
    const int StraySamples = 4;

    static readonly RenderSettings Settings = Easel.Framed with { Ground = true };

    static readonly Picture Usual = Easel.StillLife.Render(Settings);

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-4)]
    [InlineData(1e5)]
    [InlineData(1e9)]
    public void A_scene_looks_the_same_at_any_scale(double scale)
    {
        AssertUsual(new(Node.Group(Easel.StillLife.Nodes).Transformed(Transform.Scale(scale))));
        AssertUsual(new(Easel.StillLife.Nodes.Select(node => node with
        {
            Mesh = node.Mesh! with { Positions = [.. node.Mesh.Positions.Select(p => p * (float)scale)] },
            Transform = Transform.Translate((node.Transform.Origin - Point3.Origin) * scale),
        })));
    }

    [Fact]
    public void A_scene_looks_the_same_at_survey_coordinates() =>
        AssertUsual(new(Node.Group(Easel.StillLife.Nodes).Moved(512_345.678, 312.5, -5_412_345.678)));

    [Theory]
    [InlineData(1e-9f)]
    [InlineData(1e9f)]
    public void Depths_keep_the_models_units_and_generated_normals_their_length(float scale)
    {
        var square = Easel.Square(2 * scale);
        var viewpoint = new Viewpoint { Eye = new(0, 0, 7.0 * scale), Target = Point3.Origin };
        var seen = new Scene(new Node(square)).Resolve(Easel.Framed with { Viewpoint = viewpoint });
        Assert.Equal(7, seen.Depths()[48, 36] / scale, 1e-4);
        Assert.Equal(0, Vector3.Distance(Vector3.UnitZ, seen.Normals()[48, 36]), 1e-4);
    }

    static void AssertUsual(Scene scene)
    {
        Assert.True(Usual.Pixels.Where(pixel => pixel.A == 255).Count() > 300);
        Assert.InRange(Easel.Differences(Usual, scene.Render(Settings), levels: 3), 0, StraySamples);
    }
}
