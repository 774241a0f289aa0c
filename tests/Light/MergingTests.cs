using System.Numerics;
using static Pure.Tests.Wall;

namespace Pure.Tests;

/// <summary>A smooth surface is shaded once in a pixel, but what is not smooth must keep its antialiasing.</summary>
public class MergingTests
{
    /// <summary>The middle of the pixels of column 32, so that two of their four samples lie on each side.</summary>
    const float Seam = (float)PixelSize / 2;

    static readonly RenderSettings Settings =
        Wall.Parallel.Under(Lighting.Pbr, new DirectionalLight(new(1, 0, 1), Color.White)) with
        {
            Sampling = Sampling.Default,
        };

    /// <summary>Two quads side by side, with no vertex in common.</summary>
    static readonly Mesh Halves = new(
        [
            new(-2, -2, 0), new(Seam, -2, 0), new(Seam, 2, 0), new(-2, 2, 0),
            new(Seam, -2, 0), new(2, -2, 0), new(2, 2, 0), new(Seam, 2, 0),
        ],
        [0, 1, 2, 3, 4, 5, 6, 7])
    { FaceSizes = [4, 4] };

    [Fact]
    public void A_shallow_crease_is_antialiased() => AssertSeamIsTheMean(new(new Node(
        Halves with { Normals = OnEachHalf(Vector3.UnitZ, Vector3.Normalize(new(-0.15f, 0, 1))) })));

    [Fact]
    public void So_is_a_border_of_colours()
    {
        AssertSeamIsTheMean(new(new Node(Halves with { Colors = OnEachHalf(Color.White, Color.Black) })));
        AssertSeamIsTheMean(new(new Node(Halves with { FaceColors = [Color.White, Color.Black] })));
    }

    [Fact]
    public void So_is_a_seam_of_a_texture()
    {
        var palette = MapOf(2, 1, (x, _) => x == 0 ? new(255, 255, 255, 255) : new(0, 0, 0, 255));
        var mesh = Halves with { TexCoords = OnEachHalf<Vector2>(new(0.25f, 0.5f), new(0.75f, 0.5f)) };
        AssertSeamIsTheMean(new(new Node(mesh, new() { ColorMap = palette })));
    }

    [Fact]
    public void So_is_the_border_of_two_instances() => AssertSeamIsTheMean(new(
        new Node(Square(), new() { Color = Color.White }).Moved(Seam - 2, 0, 0),
        new Node(Square(), new() { Color = Color.Black }).Moved(Seam + 2, 0, 0)));

    [Fact]
    public void So_is_a_step_whose_lower_side_is_in_shadow()
    {
        var step = Halves with { Positions = [.. Halves.Positions.Select((p, i) => p with { Z = i < 4 ? -1 : 0 })] };
        AssertSeamIsTheMean(new(new Node(step)), Settings.With(look => look with { Shadows = true }));
    }

    static ImmutableArray<T> OnEachHalf<T>(T left, T right) => [left, left, left, left, right, right, right, right];

    static void AssertSeamIsTheMean(Scene scene, RenderSettings? settings = null)
    {
        var picture = scene.Render(settings ?? Settings);
        double left = Rgb(picture[31, 20]).Y, right = Rgb(picture[33, 20]).Y;
        Assert.True(Math.Abs(left - right) > 0.03);
        Assert.Equal((left + right) / 2, Rgb(picture[32, 20]).Y, Math.Abs(left - right) / 5);
    }
}
