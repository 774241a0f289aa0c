using System.Numerics;
using static Pure.Tests.Wall;

namespace Pure.Tests;

/// <summary>Flat, Gouraud and Phong shading, and the colours of vertices and faces.</summary>
public class InterpolationTests
{
    static readonly PointLight Bulb = new(new(0.6, 0.2, 2), Color.White) { Falloff = Falloff.None };
    static readonly Mesh Triangle = new([new(-2, -2, 0), new(6, -2, 0), new(-2, 6, 0)], [0, 1, 2]);
    static readonly Vector3[] Normals = [new(-0.6f, 0, 0.8f), new(0.6f, 0, 0.8f), new(0, 0.8f, 0.6f)];
    static readonly Mesh Bulging = Triangle with { Normals = [.. Normals] };

    [Fact]
    public void Phong_shading_interpolates_the_normal() => Shaded(Bulging, Shading.Phong).Shows(point =>
        One * Blend(point, i => Normals[i].Widened()).Normalized().Dot(point.Toward(Bulb.Position)));

    [Fact]
    public void Gouraud_shading_interpolates_the_light() => Shaded(Bulging, Shading.Gouraud).Shows(point => Blend(
        point, i =>
            One * Math.Max(0, Normals[i].Widened().Dot(Point3.From(Triangle.Positions[i]).Toward(Bulb.Position)))));

    [Fact]
    public void Flat_shading_lights_a_whole_polygon_as_its_centre() =>
        Shaded(Square() with { Normals = [.. Normals, Normals[0]] }, Shading.Flat)
            .Shows(_ => One * Point3.Origin.Toward(Bulb.Position).Z);

    [Fact]
    public void A_highlight_in_the_middle_of_a_face_shows_under_Phong_and_not_under_Gouraud()
    {
        var wall = Of(new() { Color = Color.Black, Finish = new Finish.Phong(Color.White, 60) });
        var settings = Perspective.Under(Lighting.Phong, Bulb with { Position = Eye });
        Assert.InRange(wall.Render(settings)[32, 32].R, 250, 255);
        wall.Render(settings.With(look => look with { Shading = Shading.Gouraud })).Shows(_ => default(Vec3));
    }

    [Theory]
    [InlineData(Shading.Phong), InlineData(Shading.Gouraud), InlineData(Shading.Flat)]
    public void Backs_and_mirror_images_are_lit_like_fronts(Shading shading)
    {
        var settings = Perspective.Under(Lighting.Lambert, new DirectionalLight(new(0, 3, 4), Color.White))
            .With(look => look with { Shading = shading });
        Transform[] turns = [Transform.Rotate(Vec3.UnitY, 180), Transform.Scale(-1, 1, 1), Transform.Scale(1, 1, -1)];
        Assert.All(turns, turn =>
            new Scene(new Node(Square(), Chalk).Transformed(turn)).Render(settings).Shows(_ => One * 0.8));
    }

    [Fact]
    public void A_missing_normal_is_the_mean_of_the_faces_around()
    {
        var roof = new Mesh(
            [new(-2, -2, -0.5f), new(0, -2, 0), new(2, -2, -0.5f), new(-2, 2, -0.5f), new(0, 2, 0), new(2, 2, -0.5f)],
            [0, 1, 4, 3, 1, 2, 5, 4]);

        // Without a crease angle of its own, two slopes so large would count as walls and stay flat.
        var smooth = roof with { FaceSizes = [4, 4], CreaseAngle = 35 };
        var normals = new Scene(new Node(smooth)).Resolve(Wall.Parallel).Normals();
        Assert.All(Pixels, pixel =>
        {
            double x = At(pixel.X, pixel.Y).X;
            var expected = Mix(Vec3.UnitZ, new Vec3(Math.Sign(x), 0, 4).Normalized(), Math.Abs(x) / 2).Normalized();
            Assert.InRange((normals[pixel.X, pixel.Y].Widened() - expected).Length, 0, 2e-3);
        });
    }

    [Theory]
    [InlineData(Shading.Phong), InlineData(Shading.Gouraud), InlineData(Shading.Flat)]
    public void Vertex_colours_blend_in_linear_light_and_multiply_the_face_and_the_material(Shading shading)
    {
        Color[] colors = [new(1, 0, 0), new(0, 1, 0), new(0.2f, 0, 1)];
        var mesh = Triangle with { Colors = [.. colors], FaceColors = [new(1, 0.5f, 1)] };
        new Scene(new Node(mesh, Chalk with { Color = new(0.8f, 1, 1) }))
            .Render(Perspective.Under(Lighting.Lambert, new DirectionalLight(Vec3.UnitZ, Color.Gray(0.9)))
                .With(look => look with { Shading = shading }))
            .Shows(point => Blend(point, i => Rgb(colors[i])).Times(new(0.8, 0.5, 1)) * 0.9);
    }

    [Fact]
    public void Each_face_has_its_own_colour()
    {
        Point3[] Half(double left) => [new(left, -2, 0), new(left + 2, -2, 0), new(left + 2, 2, 0), new(left, 2, 0)];
        var halves = Mesh.FromPolygons(Half(-2), Half(0)) with { FaceColors = [new(0.5f, 0, 0), new(0, 0, 0.25f)] };
        new Scene(new Node(halves, Flat)).Render(Perspective)
            .Shows(point => point.X < 0 ? new Vec3(0.5, 0, 0) : new Vec3(0, 0, 0.25));
    }

    static Picture Shaded(Mesh mesh, Shading shading) => new Scene(new Node(mesh, Chalk))
        .Render(Perspective.Under(Lighting.Lambert, Bulb).With(look => look with { Shading = shading }));

    static Vec3 Blend(Point3 point, Func<int, Vec3> corner) =>
        corner(0) + (corner(1) - corner(0)) * ((point.X + 2) / 8) + (corner(2) - corner(0)) * ((point.Y + 2) / 8);
}
