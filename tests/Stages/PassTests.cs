using System.Numerics;

namespace Pure.Tests;

public class PassTests
{
    static readonly Node Wall = new(Easel.Square(3), new() { Color = Color.FromHex(0x8040C0), Emission = Color.White });

    [Fact]
    public void Depths_of_a_floor_are_distances_along_the_view_axis()
    {
        var shot = new Shot(Camera.LookAt(new(0, 2, 0), new(0, 2, -1)), Projection.Perspective(90, 1));
        var depths = new Scene(new Node(Shapes.Plane(1000, 1000))).Resolve(Easel.Front with { Shot = shot }).Depths();
        Assert.All(depths.Where(_ => true), p =>
        {
            double expected = p.Y < 40 ? 0 : 2 * 40 / (p.Y - 39.5);
            Assert.Equal(expected, depths[p.X, p.Y], expected * 0.01);
        });
    }

    [Fact]
    public void Ids_count_instances_from_one_and_surfaces_name_their_faces()
    {
        var tiles = Mesh.FromPolygons(
            [new(-1, 0, 1), new(0, 0, 1), new(0, 1, 1), new(-1, 1, 1)], [new(0, 0, 1), new(1, 0, 1), new(0, 1, 1)]);
        var seen = new Scene(Wall, new Node(tiles)).Resolve(Easel.Front);
        var ids = seen.Ids();
        var surfaces = seen.Surfaces();
        Assert.Equal([0, 1, 2, 2], [ids[0, 0], ids[40, 60], ids[30, 35], ids[45, 35]]);
        Assert.Equal([0, 1], [tiles.FaceOf(surfaces[30, 35].Triangle), tiles.FaceOf(surfaces[45, 35].Triangle)]);
        Assert.Equal(SurfaceId.None, surfaces[0, 0]);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(-2)]
    public void Normals_are_the_worlds_and_stay_square_to_a_stretched_or_mirrored_face(double stretch)
    {
        var ramp = Wall.Transformed(Transform.Rotate(Vec3.UnitY, 45).Then(Transform.Scale(stretch, 1, 1)));
        var normal = new Scene(ramp).Resolve(Easel.Framed).Normals()[48, 36];
        Assert.Equal(0, Vector3.Distance(Vector3.Normalize(new(1 / (float)stretch, 0, 1)), normal), 1e-4);
    }

    [Theory]
    [InlineData(Culling.None, true, 1, 1)]
    [InlineData(Culling.Auto, false, 1, 1)]
    [InlineData(Culling.Auto, true, 1, 0)]
    [InlineData(Culling.Back, false, 1, 0)]
    [InlineData(Culling.Back, false, -1, 0)]
    public void A_back_shows_unless_it_is_culled_and_a_mirror_leaves_it_a_back(
        Culling culling, bool singleSided, int mirror, int id)
    {
        var back = new Node(Easel.Square(1), new() { SingleSided = singleSided })
            .Transformed(Transform.Scale(-mirror, 1, -1));
        Assert.Equal(id, new Scene(back).Resolve(Easel.Front with { Culling = culling }).Ids()[40, 40]);
    }

    [Theory]
    [InlineData(AlphaMode.Blend, 0.1f, 9)]
    [InlineData(AlphaMode.Blend, 0, 10)]
    [InlineData(AlphaMode.Mask, 0.6f, 9)]
    [InlineData(AlphaMode.Mask, 0.4f, 10)]
    public void The_passes_stop_at_the_first_surface_that_is_not_wholly_transparent(
        AlphaMode mode, float alpha, float depth)
    {
        var veil = new Node(Easel.Square(1), new() { AlphaMode = mode, Color = Color.White with { A = alpha } })
            .Moved(0, 0, 1);
        var seen = new Scene(Wall, veil).Resolve(Easel.Front);
        Assert.Equal(depth, seen.Depths()[40, 40], 1e-4);
        Assert.Equal(depth == 9 ? 2 : 1, seen.Ids()[40, 40]);
    }

    [Fact]
    public void Antialiasing_changes_no_pass_but_the_albedo()
    {
        var sharp = Easel.StillLife.Resolve(Easel.Framed with { Sampling = Sampling.Center });
        var smooth = Easel.StillLife.Resolve(Easel.Framed);
        Assert.Equal((sharp.Depths(), sharp.Normals(), sharp.Surfaces()),
            (smooth.Depths(), smooth.Normals(), smooth.Surfaces()));
        Assert.NotEqual(sharp.Albedo(), smooth.Albedo());
    }

    [Fact]
    public void The_albedo_is_the_surfaces_own_colour() => Assert.Equal(
        [default, new Rgba(0x80, 0x40, 0xC0)], new Scene(Wall).Resolve(Easel.Front).Albedo().Pixels.ToArray()
            .Distinct());

    [Fact]
    public void As_pictures_the_passes_have_a_transparent_background_and_tell_surfaces_apart()
    {
        var seen = new Scene(Wall, new Node(Easel.Square(1)).Moved(0, 0, 1)).Resolve(Easel.Front);
        var depths = seen.Depths().ToPicture();
        var normals = seen.Normals().ToPicture();
        var ids = seen.Ids().ToPicture();
        Assert.All([depths, normals, ids], picture =>
            Assert.Equal(60 * 60, picture.Pixels.Where(pixel => pixel.A > 0).Count()));
        Assert.True(depths[40, 40].R > depths[15, 15].R);
        Assert.Equal(255, normals[40, 40].B);
        Assert.NotEqual(ids[40, 40], ids[15, 15]);
    }
}
