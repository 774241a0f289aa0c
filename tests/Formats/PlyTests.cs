using System.Numerics;
using static Pure.Tests.Samples;

namespace Pure.Tests;

public class PlyTests
{
    const string Vertices = "element vertex 4|float x|float y|float z", Square = "0 0 0\n2 0 0\n0 3 0\n2 3 0\n";
    const string Face = "|element face 1|list uchar int vertex_indices";

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Binary_data_may_start_with_a_line_feed(string end)
    {
        string header = Header("element vertex 1|uchar x|char y|short z", "binary_big_endian").Replace("\n", end);
        Assert.Equal([new(10, -1, -254)], Read([.. Bytes(header), 10, 255, 255, 2]).CornerPoints());
    }

    [Fact]
    public void Elements_and_properties_come_in_any_order()
    {
        var model = Read(Header("element face 1|int flags|list uchar uint vertex_index|element vertex 3|float z|"
            + "list uchar float weights|double y|int x") + "7 3 2 1 0\n1 0 2 3\n4 2 .5 .5 5 6\n7 1 1 8 9\n");
        Assert.Equal([new(9, 8, 7), new(6, 5, 4), new(3, 2, 1)], model.CornerPoints());
    }

    [Theory]
    [InlineData("|float quality", " 1", "vertex property 'quality'")]
    [InlineData("|float nx|uchar red|uchar green", " 1 2 3", "vertex properties 'nx', 'red', 'green'")]
    [InlineData("|int c|int d|int e|int f|int h|int i|int j", " 1 2 3 4 5 6 7", "'f', 'h' and 2 more")]
    public void Properties_that_are_not_drawn_are_named(string properties, string values, string warning) =>
        Assert.Contains(warning, Assert.Single(
            Read(Header("element vertex 1|float x|float y|float z" + properties) + "0 0 0" + values).Warnings));

    [Theory]
    [InlineData("|int flags", " 1", "face property 'flags'")]
    [InlineData("|list uchar float texcoord", " 2 0 0", "two for each corner")]
    [InlineData("|list uchar float texcoord|int texnumber", " 6 0 0 1 0 0 1 4", "number of a texture")]
    public void What_is_lost_of_a_face_is_a_warning(string properties, string values, string warning) =>
        Assert.Contains(
            warning, Assert.Single(Read(Header(Vertices + Face + properties) + Square + "3 0 1 2" + values).Warnings));

    [Fact]
    public void Strips_alternate_restart_and_skip_their_joints() => Assert.Equal(
        [0, 1, 2, 2, 1, 3, 3, 0, 1],
        Read(Header(Vertices + "|element tristrips 1|list int int vertex_indices") + Square + "9 0 1 2 3 -1 0 0 3 1")
            .OnlyPart().Mesh.Indices.ToArray());

    [Theory]
    [InlineData("uchar", "51 102 255")]
    [InlineData("ushort", "13107 26214 65535")]
    [InlineData("float", "0.2 0.4 1")]
    [InlineData("float", "51 102 255")]
    public void A_point_cloud_has_colours_of_any_type(string type, string color)
    {
        var mesh = Read(Header($"element vertex 1|float x|float y|float z|{type} red|{type} green|{type} blue")
            + "1 2 3 " + color).OnlyPart().Mesh;
        Assert.Equal((Topology.Points, new Rgba(51, 102, 255)), (mesh.Topology, mesh.Colors[0].ToRgba()));
    }

    [Theory]
    [InlineData(128, 128, AlphaMode.Blend)]
    [InlineData(255, 255, AlphaMode.Auto)]
    [InlineData(0, 255, AlphaMode.Auto)]
    public void A_face_colour_is_blended_unless_every_alpha_is_full_or_zero(int given, byte alpha, AlphaMode mode)
    {
        var (mesh, material, _) = Read(Header(Vertices + Face + "|uchar red|uchar green|uchar blue|uchar alpha")
            + Square + $"3 0 1 2 255 0 0 {given}").OnlyPart();
        Assert.Equal((Red with { A = alpha }, mode), (mesh.FaceColors[0].ToRgba(), material.AlphaMode));
    }

    [Fact]
    public void Vertices_carry_normals_and_coordinates_for_the_texture_file()
    {
        var (mesh, material, _) = Read(
            Header("comment TextureFile my red.png|element vertex 1|float x|float y|float z|float nx|float ny|float nz|"
                + "float s|float t" + Face) + "0 0 0 0 1 0 0.5 0.25\n3 0 0 0",
            "a.ply", ("my red.png", Png(Red))).OnlyPart();
        Assert.Equal((Vector3.UnitY, new Vector2(0.5f, 0.75f)), (mesh.Normals[0], mesh.TexCoords[0]));
        Assert.Equal(Red, material.ColorMap!.Texture.Picture[0, 0]);
    }

    [Fact]
    public void Faces_carry_coordinates_and_the_number_of_their_texture()
    {
        var parts = Read(
            Header($"comment TextureFile r.png|comment TextureFile b.png|{Vertices}|element face 2|"
                + "list uchar int vertex_indices|list uchar float texcoord|int texnumber")
                + Square + "3 0 1 2 6 0 0 1 0 0 1 1\n3 1 3 2 6 .5 0 1 1 0 1 0\n",
            "a.ply", ("r.png", Png(Red)), ("b.png", Png(Blue))).Parts();
        Assert.Equal([Blue, Red], parts.Select(part => part.Material.ColorMap!.Texture.Picture[0, 0]));
        Assert.Equal([new(0.5f, 1), new(1, 0), new(0, 0)], parts[1].Mesh.TexCoords.ToArray());
    }

    [Fact]
    public void Edges_are_lines() => Assert.Equal(
        [new(2, 0, 0), new(2, 3, 0)],
        Read(Header(Vertices + "|element edge 1|int vertex1|int vertex2") + Square + "1 3").CornerPoints());

    [Theory]
    [InlineData("|element camera 1|float focal", "3 0 1 2\n35", "'camera'")]
    [InlineData("|element nothing 2000000000", "3 0 1 2", "'nothing'")]
    [InlineData("", "3 0 1 2 255 0 0", "no property for")]
    [InlineData("", "3 0 1 2\n3 1 3 2", "after the last element")]
    public void What_is_passed_over_is_a_warning(string more, string data, string warning) =>
        Read(Header(Vertices + Face + more) + Square + data).AssertWarns(warning);

    [Theory]
    [InlineData(Vertices + Face, Square + "3 0 1 4", "line 14", "no vertex 4")]
    [InlineData(Vertices + Face, Square + "-3 0 1 2", "line 14", "-3 entries")]
    [InlineData(Vertices + Face, Square + "2000000000 0 1 2", "line 14", "cut off")]
    [InlineData(Vertices + Face, "0 0\n" + Square + "3 0 1 2", "line 11", "do not fit")]
    [InlineData("element vertex 2000000000|float x|float y", "1 2", "line 7", "cut off")]
    [InlineData("element vertex -1", "", "line 3", "a count")]
    [InlineData("element vertex 1|real x", "", "line 4", "'real'")]
    [InlineData("element vertex 1|float p", "1", "header", "'x'")]
    [InlineData("element face 0", "", "header", "'vertex'")]
    public void A_bad_file_is_refused_with_its_place(string header, string data, string place, string cause) =>
        Refusal(Header(header) + data).AssertSays(place, cause);

    /// <summary>Bars part the lines, and the word "property" is left out.</summary>
    static string Header(string lines, string format = "ascii") => $"ply\nformat {format} 1.0\n"
        + string.Concat(lines.Split('|')
            .Select(line => line[..4] is "elem" or "comm" ? $"{line}\n" : $"property {line}\n"))
        + "end_header\n";
}
