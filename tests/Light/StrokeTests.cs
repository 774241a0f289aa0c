using static Pure.Tests.Wall;

namespace Pure.Tests;

/// <summary>Lines, points and the edges of polygons.</summary>
public class StrokeTests
{
    static readonly RenderSettings Fine =
        Perspective with { Sampling = new() { Pattern = SamplePattern.Jittered, Count = 64 } };

    [Theory]
    [InlineData(1, 0), InlineData(3, 90), InlineData(2.5, 30), InlineData(6, 135)]
    public void A_line_is_as_wide_as_it_is_told_at_any_angle(double width, double angle)
    {
        double Area(float half) => new Scene(
            new Node(Line(new(-half, 0, 0), new(half, 0, 0)), Flat with { StrokeWidth = width })
                .Transformed(Transform.Rotate(Vec3.UnitZ, angle))).Render(Fine).Covered();

        // The difference leaves out the ends.
        Assert.Equal(width, (Area(1.5f) - Area(0.5f)) / 32, 0.02 * width);
    }

    [Theory]
    [InlineData(4, 0), InlineData(4, -20), InlineData(10, 2)]
    public void A_point_is_a_square_of_the_same_side_at_any_distance(int side, float z)
    {
        var dot = new Mesh([new(0, 0, z)], [0]) { Topology = Topology.Points, Colors = [new(0.5f, 0.2f, 0)] };
        var picture = new Scene(new Node(dot, new() { StrokeWidth = side })).Render(Perspective);
        picture.Shows(point => point.FromCenter() < side * PixelSize / 2 ? new Vec3(0.5, 0.2, 0) : null);
        Assert.Equal(side * side, picture.Covered());
    }

    [Theory]
    [InlineData(1), InlineData(7), InlineData(8), InlineData(33), InlineData(4096)]
    public void Each_point_of_a_cloud_has_its_own_place_and_normal(int count)
    {
        static Vec3 Normal(Point3 point) => new Vec3(point.X, point.Y, 2).Normalized();
        var places = Pixels.Select(pixel => At(pixel.X, pixel.Y)).ToArray();
        int[] chosen = [.. Enumerable.Range(0, count).Select(i => i * 1237 % places.Length)];
        var cloud = new Mesh([.. places.Select(p => p.ToVector3()), new(float.NaN)], [places.Length, .. chosen])
        {
            Topology = Topology.Points,
            Normals = [.. places.Select(point => Normal(point).ToVector3()), default],
        };
        var light = new Vec3(1, 2, 6).Normalized();
        var settings = Perspective.Under(Lighting.Lambert, new DirectionalLight(light, Color.White));
        var picture = new Scene(new Node(cloud, Chalk with { StrokeWidth = 1 })).Render(settings);
        var shown = chosen.Select(index => places[index]).ToHashSet();
        picture.Shows(point => shown.Contains(point) ? One * Normal(point).Dot(light) : null);
        Assert.Equal(count, picture.Covered());
    }

    [Fact]
    public void A_line_is_hidden_where_it_passes_behind_a_face() =>
        new Scene(new Node(Square(), Flat with { Color = Color.Black }),
            new Node(Line(new(-3, 0, -1), new(3, 0, 1)), Flat with { StrokeWidth = 4 }))
            .Render(Perspective).Shows(point => point.X > 0 && Math.Abs(point.Y) < 2 * PixelSize ? One : default);

    [Fact]
    public void Colours_along_a_line_are_perspective_correct() =>
        new Scene(new Node(
            Line(new(-1, 0, 2), new(4, 0, -4)) with { Colors = [Color.Black, Color.White] },
                Flat with { StrokeWidth = 2 }))
            .Render(Perspective)
            .Shows(point => Math.Abs(point.Y) < PixelSize ? One * ((4 + 2 * point.X) / (20 - 6 * point.X)) : null);

    [Fact]
    public void A_wireframe_has_the_sides_of_polygons_and_no_diagonals()
    {
        var picture = new Scene(new Node(Square(1))).Render(Fine with { Edges = EdgeStyle.Wireframe });
        Assert.Equal(4 * 32, picture.Covered(), 2.0);
        Assert.Equal(0, picture.Crop(new(18, 18, 28, 28)).Covered());
    }

    [Theory]
    [InlineData(0, 1), InlineData(40, 1), InlineData(75, 1), InlineData(60, 3)]
    public void Edges_never_sink_into_their_own_faces(double tilt, double width)
    {
        var tiles = from x in Enumerable.Range(-1, 3)
                    from y in Enumerable.Range(-1, 3)
                    select new Node(Square(0.5f), Flat with { Color = Color.Black }).Moved(x, y, 0);
        var world = new Scene(Node.Group(tiles).Transformed(Transform.Euler(tilt, 10, 25))).ModelTransform();
        var ink = Flat with { StrokeWidth = width };
        var settings =
            Perspective.With(look => look with { Background = Color.Black }) with { Sampling = Sampling.Default };
        Assert.Equal(world.Wireframe(ink).Render(settings), world.WithEdges(ink).Render(settings));
    }

    [Fact]
    public void The_edges_at_the_back_of_a_solid_stay_hidden() =>
        new Scene(new Node(Shapes.Box(2, 2, 2), Flat)).Render(Perspective with { Edges = EdgeStyle.Overlay })
            .Shows(point => point.FromCenter() < 1.25 ? One : null);

    static Mesh Line(System.Numerics.Vector3 from, System.Numerics.Vector3 to) =>
        new([from, to], [0, 1]) { Topology = Topology.Lines };
}
