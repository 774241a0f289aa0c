using System.Numerics;
using static Pure.Tests.Wall;

namespace Pure.Tests;

public class NormalMapTests
{
    static readonly Vec3 Tilt = new Vec3(200, 160, 230) * (2.0 / 255) - One;
    static readonly Material Bumpy = Chalk with { NormalMap = MapOf(new(200, 160, 230)) };

    static readonly Transform[] Placings =
    [
        Transform.Identity, Transform.Euler(20, -30, 70), Transform.Rotate(Vec3.UnitY, 180), Transform.Scale(-1, 1, 1),
        Transform.Scale(1, -1, 1).Then(Transform.Euler(10, 200, 40)), Transform.Scale(1, 1, -1),
    ];

    public static IEnumerable<object[]> Cases =>
        from placing in Enumerable.Range(0, Placings.Length)
        from hasTangents in new[] { false, true }
        from isMapMirrored in new[] { false, true }
        select new object[] { placing, hasTangents, isMapMirrored };

    [Theory, MemberData(nameof(Cases))]
    public void Bumps_go_with_the_surface_however_it_is_turned_or_mirrored(
        int placing, bool hasTangents, bool isMapMirrored)
    {
        int right = isMapMirrored ? -1 : 1;
        var mesh = Square() with
        {
            TexCoords = [.. Square().TexCoords.Select(uv => uv with { X = uv.X * right })],
            Tangents = [.. Enumerable.Repeat(new Vector4(right, 0, 0, right), hasTangents ? 4 : 0)],
        };

        // Seen from behind, a bump is a dent: the whole normal is reversed.
        var outward = Placings[placing].Apply(Tilt with { X = Tilt.X * right });
        Faces(outward * Math.Sign(Placings[placing].ZAxis.Z), new Node(mesh, Bumpy).Transformed(Placings[placing]));
    }

    [Fact]
    public void Given_tangents_win_over_the_texture_coordinates() => Faces(
        new(-Tilt.Y, Tilt.X, Tilt.Z),
            new(Square() with { Tangents = [.. Enumerable.Repeat(new Vector4(0, 1, 0, 1), 4)] }, Bumpy));

    [Fact]
    public void The_scale_multiplies_the_tilt() =>
        Faces(Tilt.Times(new(0.3, 0.3, 1)), new(Square(), Bumpy with { NormalScale = 0.3 }));

    [Fact]
    public void With_no_texture_coordinates_the_normal_stays() =>
        Faces(Vec3.UnitZ, new(Square() with { TexCoords = [] }, Bumpy));

    [Theory]
    [InlineData(Lighting.Pbr), InlineData(Lighting.BlinnPhong), InlineData(Lighting.Phong)]
    [InlineData(Lighting.Lambert)]
    public void Light_falls_on_the_tilted_normal(Lighting lighting) =>
        Of(Bumpy).Render(Perspective.Under(lighting, new DirectionalLight(new(0, -3, 4), Color.White)))
            .Shows(_ => One * Tilt.Normalized().Dot(new(0, -0.6, 0.8)));

    static void Faces(Vec3 expected, Node node)
    {
        var normals = new Scene(node).Resolve(Perspective).Normals();
        Assert.All(
            [normals[24, 26], normals[38, 39], normals[38, 26]],
            normal => Assert.Equal(expected.Normalized(), normal.Widened(), (a, b) => (a - b).Length < 2e-3));
    }
}
