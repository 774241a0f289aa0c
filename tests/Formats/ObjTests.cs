using System.Numerics;
using static Pure.Tests.Samples;

namespace Pure.Tests;

public class ObjTests
{
    const string Square = Corners + "v 2 3 0\n";

    [Theory]
    [InlineData(Corners + "f -3 -2 -1\nv 9 9 9\n")]
    [InlineData("f 1 2 3\n" + Corners)]
    [InlineData(Corners + "f 1// 2/ +3 # a comment\n")]
    [InlineData(Corners + "f 1 \\\n2\\ \r\n 3\n")]
    [InlineData("# from C:\\models\\\n" + Triangle)]
    [InlineData("g one \\\n two\nusemtl\n" + Triangle)]
    [InlineData("v 0, 0, 0\nv 2.0, 0.0, 0.0 1\nv 0 3 0#top\nf 1 2 3")]
    public void A_triangle_may_be_written_in_many_ways(string text)
    {
        var model = Read(text);
        Assert.Equal([new(0, 0, 0), new(2, 0, 0), new(0, 3, 0)], model.CornerPoints());
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void Corners_share_a_vertex_only_if_they_share_all_their_data()
    {
        var mesh = Read(Square + "vt 0 0\nvt 1 0.25\nvn 0 0 1\nf 1/1/1 2/2/1 3/1/1\nf 2/-1/-1 4/1 3/2/1\n")
            .OnlyPart().Mesh;
        Assert.Equal([0, 1, 2, 1, 3, 4], mesh.Indices.ToArray());
        Assert.Equal([new(0, 1), new(1, 0.75f), new(0, 1), new(0, 1), new(1, 0.75f)], mesh.TexCoords.ToArray());
        Assert.Equal([1, 1, 1, 0, 1], mesh.Normals.Select(normal => normal.Z));
    }

    [Fact]
    public void A_normal_that_is_no_number_keeps_its_place() => Assert.Equal(
        Vector3.UnitZ, Read(Corners + "vn nan x\nvn 0 0 1\nf 1//2 2//1 3//1\n").OnlyPart().Mesh.Normals[0]);

    [Theory]
    [InlineData("f 1/7 2/8 3/9")]
    [InlineData("f 1//-1 2//-1 3//-1")]
    public void Missing_normals_and_texture_coordinates_are_a_warning(string face)
    {
        var model = Read(Corners + face);
        model.AssertWarns("does not have");
        Assert.Equal(3, model.Area());
    }

    [Theory]
    [InlineData("f 1 2 4\n", "no vertex 4")]
    [InlineData("f 0 1 2\n", "no vertex 0")]
    [InlineData("f -4 1 2\n", "index -4")]
    [InlineData("f 1 2 99999999999999999999999\n", "no vertex")]
    [InlineData("f 1 2 three\n", "found 'three'")]
    [InlineData("f 1 2", "cut off")]
    [InlineData("\0\0\0\0", "binary data")]
    public void A_bad_face_is_refused_with_its_line(string face, string cause) =>
        Refusal(Triangle + face, "a.obj").AssertSays("line 5", cause);

    [Theory]
    [InlineData("f 1 2\n", "too few corners")]
    [InlineData("cstype bspline\ndeg 3\ncurv 0 1 1 2 3\nend\n", "free-form")]
    [InlineData("shadow_obj a.obj\n", "'shadow_obj'")]
    public void What_cannot_be_drawn_is_a_warning(string statements, string warning)
    {
        var model = Read(Triangle + statements);
        model.AssertWarns(warning);
        Assert.Equal(3, model.OnlyPart().Mesh.Indices.Length);
    }

    [Fact]
    public void Lines_and_points_are_meshes_of_their_own() => Assert.Equal(
        [(Topology.Polygons, 1), (Topology.Lines, 3), (Topology.Points, 2)],
        Read(Triangle + "l 1 2 3\np 1 2\nl 3 1\n").Parts().Select(part => (part.Mesh.Topology, part.Mesh.FaceCount)));

    [Fact]
    public void Vertices_alone_are_a_point_cloud()
    {
        var model = Read(Corners);
        model.AssertWarns("drawn as points");
        Assert.Equal((Topology.Points, 3), (model.OnlyPart().Mesh.Topology, model.OnlyPart().Mesh.FaceCount));
        Assert.True(model.OnlyPart().Material.PointSize > 0);
    }

    [Fact]
    public void Smoothing_groups_last_until_they_change() => Assert.Equal(
        [0, 2, 2, 0, 1],
        Read(Triangle + "s 2\nf 1 2 3\nf 1 2 3\ns off\nf 1 2 3\ns on\nf 1 2 3\n")
            .OnlyPart().Mesh.SmoothingGroups.ToArray());

    [Theory]
    [InlineData("1 0 0", "0.2 0.4 0.6")]
    [InlineData("255 0 0", "51 102 153")]
    public void Vertex_colours_are_sRGB_on_either_scale(string first, string second) => Assert.Equal(
        [Red, new(51, 102, 153), Material.Default.Color.ToRgba()],
        Read($"v 0 0 0 {first}\nv 1 0 0 {second}\nv 0 1 0\nf 1 2 3").OnlyPart().Mesh.Colors.ToPixels());

    [Theory]
    [InlineData("o")]
    [InlineData("g")]
    public void Objects_or_groups_are_named_parts(string keyword) => Assert.Equal(
        [("lid", 2), ("box", 1)],
        Read($"{keyword} lid\n{Triangle}{keyword} box\n{Corners}f 4 5 6\n{keyword} lid\nf 3 2 1\n")
            .Parts().Select(part => (part.Name, part.Mesh.FaceCount)));

    [Fact]
    public void Groups_of_one_surface_stay_together_so_that_its_normals_are_smooth() =>
        Assert.Equal(2, Read(Square + "g a\nf 1 2 3\ng b\nf 2 4 3\n").OnlyPart().Mesh.FaceCount);

    [Fact]
    public void A_file_of_many_pieces_reads_the_same_on_any_number_of_threads()
    {
        const int Count = 30_000;
        byte[] file = Bytes(string.Concat(Enumerable.Range(0, Count).Select(i =>
            $"v {i} 0 0\r\nv {i} 1 0\r\nv {i} 0 2\r\nvt {i} 0\r\ns {i / 7}\r\nf -3/-1 -2/1 \\\r\n-1/{i + 1}\r\n")));
        Model On(int threads) =>
            SceneFile.Load(file, options: new() { Execution = new() { Threads = threads } }).Value();
        var (model, mesh) = (On(5), On(1).OnlyPart().Mesh);
        Assert.Equal((Count, mesh), (model.Area(), model.OnlyPart().Mesh));
        Assert.Equal(Enumerable.Range(0, Count).Select(i => i / 7), mesh.SmoothingGroups);
        Assert.Equal(
            Enumerable.Range(0, Count).SelectMany(i => new float[] { i, 0, i }),
            mesh.Indices.Select(vertex => mesh.TexCoords[vertex].X));
        Refusal([.. file, .. "v x\r\n"u8, .. file, .. "v y"u8]).AssertSays($"line {7 * Count + 1}", "'x'");
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Plain_triangles_read_as_those_that_the_full_parser_takes(string ending)
    {
        var numbers = Enumerable.Range(1, 1200);
        string vertices = string.Concat(numbers.Select(i => $"v {i}.{i * 7919} 0.{i:D9} -{i % 7}{ending}"));
        string Faces(string gap) =>
            string.Concat(numbers.Select(i => $"f{gap}{i} {1201 - i} {i % 9 + 1}{(i % 50 == 0 ? " 77" : "")}{ending}"));
        Assert.Equal(Read(vertices + Faces("\t")), Read(vertices + Faces(" ")));
        Refusal($"{vertices}f 1 2 3{ending}f 1 2 1201{ending}{Faces(" ")}").AssertSays("line 1202", "no vertex 1201");
    }

    [Fact]
    public void Reading_allocates_for_the_lists_and_not_for_each_line()
    {
        const int Count = 200_000;
        byte[] file = Bytes(string.Concat(Enumerable.Repeat("v 1.5 2.5 3.5\nf 1 1 1\n# remark\n", Count)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        SceneFile.Load(file, options: new() { Execution = new() { Threads = 1 } }).Value();

        // A position as doubles and as floats, and three indices twice. The smallest object would add 24 bytes.
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / Count, 24 + 12 + 2 * 12, 60 + 23);
    }
}
