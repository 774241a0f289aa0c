namespace Pure.Tests;

public class ShapeTests
{
    static readonly Dictionary<string, (Mesh Mesh, double Area, double Volume)> Solids = new()
    {
        ["box"] = (Shapes.Box(1, 2, 3), 22, 6),
        ["sphere"] = (Shapes.Sphere(2), 16 * Math.PI, 32 * Math.PI / 3),
        ["cylinder"] = (Shapes.Cylinder(2, 3), 20 * Math.PI, 12 * Math.PI),
        ["cone"] = (Shapes.Cone(3, 4), 24 * Math.PI, 12 * Math.PI),
        ["torus"] = (Shapes.Torus(3, 1), 12 * Math.PI * Math.PI, 6 * Math.PI * Math.PI),
    };

    public static TheoryData<string> Names => [.. Solids.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_solid_has_the_area_and_volume_of_its_formula(string name)
    {
        var (mesh, area, volume) = Solids[name];
        Assert.InRange(new Scene(new Node(mesh)).ModelTransform().Area() / area, 0.99, 1);
        Assert.InRange(Triangles(mesh).Sum(t => t[0].Dot(t[1].Cross(t[2]))) / 6 / volume, 0.99, 1);
        Nearly.Equal(default, mesh.Bounds.Center);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_solid_is_watertight(string name)
    {
        var edges =
            Triangles(Solids[name].Mesh).SelectMany(t => new[] { (t[0], t[1]), (t[1], t[2]), (t[2], t[0]) }).ToList();
        Assert.Equal(edges.Count, edges.Select(edge => (edge.Item2, edge.Item1)).Intersect(edges).Count());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Normals_have_length_one_and_point_the_way_their_faces_do(string name)
    {
        var mesh = Solids[name].Mesh;
        Assert.All(Triangles(mesh).Zip(mesh.Triangles.Chunk(3)), pair =>
        {
            var (t, vertices) = pair;
            var facing = (t[1] - t[0]).Cross(t[2] - t[0]).Normalized();
            Assert.All(vertices, vertex => Assert.InRange(facing.Dot(Vec3.From(mesh.Normals[vertex])), 0.98, 1.00001));
        });
    }

    [Fact]
    public void A_plane_is_level_and_faces_up()
    {
        var plane = Shapes.Plane(4, 2);
        Assert.Equal(new(new(-2, 0, -1), new(2, 0, 1)), plane.Bounds);
        Assert.All(Triangles(plane), t => Assert.Equal(new(0, 8, 0), (t[1] - t[0]).Cross(t[2] - t[0])));
    }

    [Theory]
    [InlineData("(0,0) (2,1) (1,2) (2,3) (0,3)", 4)]
    [InlineData("(0,0) (6,0) (6,6) (0,6) (0,0) (2,2) (2,4) (4,4) (4,2) (2,2)", 32)]
    [InlineData("(0,0) (1,0) (2,0) (2,0) (2,2) (1,2) (1,1) (0,1) (0,0)", 3)]
    [InlineData("(0,0) (2,0) (2,2) (4,2) (4,4) (2,4) (2,2) (0,2)", 8)]
    public void Concave_keyholed_and_pinched_polygons_keep_their_area_from_any_first_corner(string text, double area)
    {
        var corners = Written.Pixels(text).Select(pixel => new Point3(pixel.X, 0, pixel.Y)).ToArray();
        Assert.All(Enumerable.Range(0, corners.Length), first => Assert.Equal(
            area,
            Triangles(Mesh.FromPolygons([[.. corners[first..], .. corners[..first]]]))
                .Sum(t => (t[1] - t[0]).Cross(t[2] - t[0]).Length / 2)));
    }

    static IEnumerable<Vec3[]> Triangles(Mesh mesh) =>
        mesh.Triangles.Select(vertex => Vec3.From(mesh.Positions[vertex])).Chunk(3);
}
