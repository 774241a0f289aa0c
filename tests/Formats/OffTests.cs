using System.Numerics;
using static Pure.Tests.Samples;

namespace Pure.Tests;

public class OffTests
{
    const string Points = "0 0 0\n2 0 0\n0 3 0\n";

    [Theory]
    [InlineData("OFF3 1 0\n" + Points)]
    [InlineData("# by hand\nOFF 3 1\n" + Points)]
    [InlineData("3 1 0\n" + Points)]
    [InlineData("4OFF\n3 1 0\n0 0 0 1\n4 0 0 2\n0 1.5 0 0.5\n")]
    [InlineData("nOFF\n2\n3 1 0\n0 0\n2 0\n0 3\n")]
    public void A_triangle_may_be_written_in_many_ways(string start) =>
        Assert.Equal([new(0, 0, 0), new(2, 0, 0), new(0, 3, 0)], Read(start + "3 0 1 2", "a.off").CornerPoints());

    [Fact]
    public void A_vertex_has_its_normal_colour_and_texture_coordinates_in_that_order()
    {
        var mesh = Read("STCNOFF\n1 0 0\n1 2 3  0 1 0  255 0 0 255  0.5 0.25\n").OnlyPart().Mesh;
        Assert.Equal(
            (Vector3.UnitY, Red, new Vector2(0.5f, 0.75f)),
            (mesh.Normals[0], mesh.Colors[0].ToRgba(), mesh.TexCoords[0]));
    }

    [Theory]
    [InlineData("255 0 0", 255)]
    [InlineData("1 0 0", 255)]
    [InlineData("1.0 0.0 0.0 0.2", 51)]
    [InlineData("255 0 0 51", 51)]
    public void A_face_may_end_in_a_colour(string color, byte alpha) => Assert.Equal(
        [Material.Default.Color.ToRgba(), Red with { A = alpha }],
        Read($"OFF\n3 2 0\n{Points}3 0 1 2\n3 2 1 0 {color}\n").OnlyPart().Mesh.FaceColors.ToPixels());

    [Fact]
    public void A_place_in_a_colour_map_is_a_warning() =>
        Read($"OFF\n3 1 0\n{Points}3 0 1 2 7\n").AssertWarns("colour map");

    [Fact]
    public void Faces_of_two_corners_or_one_are_lines_and_points() => Assert.Equal(
        [Topology.Lines, Topology.Points],
        Read($"OFF\n3 2 0\n{Points}1 2\n2 0 1\n").Parts().Select(part => part.Mesh.Topology));

    [Theory]
    [InlineData("OFF\n3 1 0\n" + Points + "3 0 1 3\n", "line 6", "no vertex 3")]
    [InlineData("OFF\n3 2 0\n" + Points + "3 0 1 2\n", "line 7", "cut off")]
    [InlineData("OFF\n2000000000 1 0\n" + Points, "line 6", "cut off")]
    [InlineData("OFF BINARY\n", "line 1", "binary OFF")]
    public void A_bad_file_is_refused_with_its_line(string text, string place, string cause) =>
        Refusal(text).AssertSays(place, cause);
}
