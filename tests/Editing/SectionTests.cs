using System.Numerics;

namespace Pure.Tests;

public sealed class SectionTests
{
    static readonly Plane3 BehindZ = new(Vec3.UnitZ, 0);

    static readonly Mesh Box = Shapes.Box(2, 2, 2);

    [Fact]
    public void A_cavity_is_a_hole_in_the_cap_and_is_not_counted_in_the_volume()
    {
        var cavity = Drawn.Loose(Shapes.Box()).Select(corners => Enumerable.Reverse(corners).ToArray());
        var hollow = new Scene(Drawn.Polygons([.. Drawn.Loose(Box), .. cavity]));

        var half = hollow.Section(BehindZ).ModelTransform();

        Assert.Equal(7, hollow.ModelTransform().Volume().IfNone(0), 1e-6);
        Assert.Equal(3.5, half.Volume().IfNone(0), 1e-6);
        Assert.Equal(12 + 3 + (4 - 1), half.Area(), 1e-6);
    }

    [Fact]
    public void An_open_mesh_is_just_cut_while_a_solid_in_the_same_mesh_is_capped()
    {
        var lidless = Drawn.Loose(Shapes.Box())[..^2];
        var scene = new Scene(Drawn.Polygons([.. Drawn.Loose(Box), .. lidless]));

        Assert.False(scene.ModelTransform().IsClosed());
        Assert.Equal(12 + 4 + 2.5, scene.Section(BehindZ).ModelTransform().Area(), 1e-6);
    }

    [Fact]
    public void The_inside_of_an_open_single_sided_mesh_shows_and_what_is_not_opened_keeps_its_material()
    {
        var paint = Wall.Flat with { Color = new(1, 0, 0), SingleSided = true };
        var lidless = Mesh.FromPolygons(Drawn.Loose(Box).Where(face => face.Any(corner => corner.Y < 0)));
        var scene = new Scene(new Node(lidless, paint) { Children = [new Node(Box).Moved(9, 0, 0)] });

        var half = scene.Section(BehindZ);

        half.Render(Wall.Parallel).Shows(point => point.FromCenter() < 1 ? Vec3.UnitX : null);
        Assert.Equal(
            [paint with { SingleSided = false }, paint], half.ModelTransform().Instances.Select(each => each.Material));
        Assert.Equal(scene, scene.Section(new Plane3(Vec3.UnitZ, 5)));
    }

    [Fact]
    public void A_few_faces_that_are_wound_wrongly_change_neither_the_volume_nor_the_cap()
    {
        var faces = Drawn.Loose(Box).Select((face, index) => index % 5 == 0 ? [face[0], face[2], face[1]] : face);

        Assert.Equal(4, new Scene(Drawn.Polygons(faces)).Section(BehindZ).ModelTransform().Volume().IfNone(0), 1e-6);
    }

    [Fact]
    public void A_solid_with_hairline_cracks_is_capped_but_not_called_closed()
    {
        var cracked = new Scene(Drawn.Polygons(Box.Positions.Chunk(4).Select((side, index) =>
            side.Select(corner => Point3.From(corner * (1 + 1e-5f * index))).ToArray())));

        Assert.False(cracked.ModelTransform().IsClosed());
        Assert.Equal(12 + 4, cracked.Section(BehindZ).ModelTransform().Area(), 1e-2);
    }

    [Fact]
    public void Sheets_lines_and_nothing_are_not_closed()
    {
        Point3[] triangle = [new(0, 0, 0), new(1, 0, 0), new(0, 1, 0)];

        Assert.False(Mesh.FromPolygons(triangle, [triangle[2], triangle[1], triangle[0]]).IsClosed());
        Assert.False((Box with { Topology = Topology.Lines, FaceSizes = [] }).IsClosed());
        Assert.False(new Scene().ModelTransform().IsClosed());
    }

    [Fact]
    public void Each_placing_of_a_node_is_cut_where_it_stands_and_keeps_its_name()
    {
        var part = new Node(Box) { Name = "part" };
        var scene = new Scene(Node.Group(part.Moved(0, 0, -5), part.Moved(3, 0, 0.5), part.Moved(0, 0, 5)));

        var parts = scene.Section(BehindZ).Nodes[0].Children;

        Assert.Same(Box, parts[0].Mesh);
        Assert.Equal(2, parts[1].Mesh!.Volume().IfNone(0), 1e-6);
        Assert.Null(parts[2].Mesh);
        Assert.All(parts, node => Assert.Equal("part", node.Name));
    }

    [Fact]
    public void Attributes_are_interpolated_to_the_cut_and_the_cap_is_flat()
    {
        var painted = Box with
        {
            Colors = [.. Box.Positions.Select(position => Color.Gray(position.Z + 1))],
            TexCoords = [.. Box.Positions.Select(position => new Vector2(position.X, position.Z))],
        };

        var half = new Scene(new Node(painted)).Section(new Plane3(Vec3.UnitZ, 0.5)).Nodes[0].Mesh!;

        Assert.Equal(5, half.CutFaces.Count(cut => cut == 0));
        Assert.All(half.Triangles.Index(), corner =>
        {
            var position = half.Positions[corner.Item];
            if (half.CutFaces[half.FaceOf(corner.Index / 3)] != 0)
                Assert.Equal(Vector3.UnitZ, half.Normals[corner.Item]);
            else
                Assert.Equal(new Vector2(position.X, position.Z), half.TexCoords[corner.Item]);
            Assert.Equal(position.Z + 1, half.Colors[corner.Item].R, 1e-6);
        });
    }

    [Fact]
    public void Lines_are_shortened_and_points_are_left_out()
    {
        var ends = new Mesh([new(0, 0, -1), new(4, 0, 3)], [0, 1]);
        Mesh Cut(Topology topology) =>
            new Scene(new Node(ends with { Topology = topology })).Section(BehindZ).Nodes[0].Mesh!;

        Assert.Equal<Vector3>([new(0, 0, -1), new(1, 0, 0)], Cut(Topology.Lines).Positions);
        Assert.Equal<Vector3>([new(0, 0, -1)], Cut(Topology.Points).Positions);
    }

    [Fact]
    public void A_plane_needs_a_normal() =>
        Assert.Throws<ArgumentException>(() => new Scene().Section(new Plane3(default, 1)));

    [Fact]
    public void Each_part_is_hatched_its_own_way_within_its_cap()
    {
        var scene = new Scene(new Node(Box), new Node(Box).Moved(2, 0, 0)).Section(BehindZ);

        var drawing = scene.Draw(Drawn.From(Orbit.Front) with { Scale = 10, AllEdges = true });

        drawing.HasLengths(140, 0, 1e-3);
        var lines = drawing.Hatching.SelectMany(stroke => stroke.Segments)
            .ToLookup(line => line.From.X + line.To.X < 60);
        static double Slope(Segment2 line) => (line.To.Y - line.From.Y) / (line.To.X - line.From.X);
        Assert.All(lines[true], line => Assert.Equal(-1, Slope(line), 1e-6));
        Assert.All(lines[false], line => Assert.Equal(1, Slope(line), 1e-6));
        Assert.Equal(lines[true].Sum(line => line.Length), lines[false].Sum(line => line.Length), 5.0);
        Assert.All(lines[true], line => Assert.InRange(line.From.X, 10 - 1e-6, 30 + 1e-6));
        Assert.NotEmpty(lines[true]);
    }

    [Theory]
    [InlineData(ProjectionKind.Orthographic)]
    [InlineData(ProjectionKind.Perspective)]
    public void Hatching_is_parallel_and_even_on_the_paper_and_hidden_like_any_line(ProjectionKind projection)
    {
        var scene = new Scene(new Node(Shapes.Torus())).Section(BehindZ);
        Drawing From(Orbit orbit) => scene.Draw(Drawn.From(orbit, projection) with { Scale = null });

        var rows = From(Orbit.ThreeQuarter).Hatching.SelectMany(stroke => stroke.Points)
            .Select(point => Math.Round(point.X + point.Y, 4)).Distinct().Order().ToList();

        Assert.InRange(rows.Count, 10, 100);
        Assert.Equal(rows[1] - rows[0], rows[^1] - rows[^2], 1e-3);
        Assert.Empty(From(Orbit.Back).Hatching);
    }

    [Theory]
    [InlineData(DrawingFormat.Svg, "id=\"hatching\"")]
    [InlineData(DrawingFormat.Dxf, "HATCHING")]
    [InlineData(DrawingFormat.Hpgl, "SP3;")]
    public void Files_keep_the_hatching_apart(DrawingFormat format, string mark)
    {
        var scene = new Scene(new Node(Box));
        string Text(Scene shown) => System.Text.Encoding.UTF8.GetString(shown.Draw(new()).Encode(format));

        Assert.Contains(mark, Text(scene.Section(BehindZ)), StringComparison.Ordinal);
        Assert.DoesNotContain(mark, Text(scene), StringComparison.Ordinal);
    }
}
