using System.Runtime.InteropServices;
using System.Text;
using static Pure.Tests.Samples;

namespace Pure.Tests;

public class StlTests
{
    const string Facet = "facet normal 0 0 1 outer loop vertex 0 0 0 vertex 2 0 0 vertex 0 3 0 endloop endfacet";

    [Fact]
    public void A_binary_file_may_start_with_solid_and_its_equal_corners_are_welded()
    {
        var model = Read(Binary("solid facet normal", 2, 0, 0));
        Assert.Equal((6, 4, Vec3.UnitZ), (model.Area(), model.OnlyPart().Mesh.Positions.Length, model.Scene.Up));
        Assert.Equal(Material.Default, model.OnlyPart().Material);
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void A_count_left_at_zero_is_taken_from_the_length()
    {
        var model = Read(Binary("", 0, 0, 0));
        model.AssertWarns("read the 2");
        Assert.Equal(6, model.Area());
    }

    [Fact]
    public void Bytes_after_the_last_triangle_are_a_warning() =>
        Read([.. Binary("", 2, 0, 0), 1, 2, 3], "a.stl").AssertWarns("3 bytes");

    [Theory]
    [InlineData("solid part", 183)]
    [InlineData("", 134)]
    [InlineData("", 82)]
    public void A_cut_off_binary_file_is_refused(string header, int length) =>
        Refusal(Binary(header, 2, 0, 0)[..length], "a.stl").AssertSays($"byte {length}", "cut off");

    [Fact]
    public void A_file_with_no_triangles_is_refused() => Assert.All(
        [Binary("", 0), Bytes("solid a\nendsolid a\n")],
        file => Refusal(file, "a.stl").AssertSays("", "nothing to draw"));

    [Fact]
    public void VisCam_colours_have_blue_lowest_and_the_top_bit_set() => Assert.Equal(
        [Blue, Red, Material.Default.Color.ToRgba()],
        Read(Binary("", 3, 0x801F, 0xFC00, 0x001F)).OnlyPart().Mesh.FaceColors.ToPixels());

    [Fact]
    public void Materialise_colours_have_red_lowest_and_the_top_bit_clear() => Assert.Equal(
        [Red, Blue, Green],
        Read(Binary("COLOR=\0ÿ\0ÿ", 3, 0x001F, 0x7C00, 0x8000)).OnlyPart().Mesh.FaceColors.ToPixels());

    [Theory]
    [InlineData("COLOR=\0ÿ\0ÿ", 0x8000)]
    [InlineData("COLOR=\0ÿ\0ÿ", 0)]
    [InlineData("COLOR=ÿ\0\0ÿ,MATERIAL=\0ÿ\0ÿ", 0x8000)]
    [InlineData("", 0x83E0)]
    public void A_part_in_one_colour_gets_a_material(string header, ushort word)
    {
        var (mesh, material, _) = Read(Binary(header, 2, word, word)).OnlyPart();
        Assert.Equal((Green, 0), (material.Color.ToRgba(), mesh.FaceColors.Length));
    }

    [Fact]
    public void Each_solid_is_a_named_part() => Assert.Equal(
        ["left half", "right #2"],
        Read($"solid left half\n{Facet}\nendsolid\nsolid right #2\n{Facet}\nendsolid x")
            .Parts().Select(part => part.Name));

    [Theory]
    [InlineData("normal 0 0 1", "normal NaN -1.#IND00 ****")]
    [InlineData("normal 0 0 1", "")]
    [InlineData("end", "end ")]
    [InlineData("\n", " ")]
    public void Loose_wording_is_understood(string usual, string odd)
    {
        var model = Read($"solid a\n{Facet}\n{Facet}\nendsolid a".Replace(usual, odd));
        Assert.Equal((6, 0), (model.Area(), model.Warnings.Length));
    }

    [Fact]
    public void A_loop_may_have_more_than_three_corners() =>
        Assert.Equal(6, Read($"solid\n{Facet.Replace("vertex 0 3", "vertex 2 3 0 vertex 0 3")}\nendsolid").Area());

    [Fact]
    public void A_missing_endsolid_is_a_warning() => Read($"solid\n{Facet}\n").AssertWarns("may be cut off");

    [Fact]
    public void A_loop_of_two_corners_is_refused() =>
        Refusal($"solid\n{Facet.Replace("vertex 0 3 0", "")}\nendsolid").AssertSays("line 2", "expected 'vertex'");

    /// <summary>The halves of a rectangle in turn, one for each attribute word. One zero has a sign.</summary>
    static byte[] Binary(string header, uint count, params ushort[] words)
    {
        float[][] halves = [[0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0], [0, 0, 1, 2, -0f, 0, 2, 3, 0, 0, 3, 0]];
        return
        [
            .. Encoding.Latin1.GetBytes(header.PadRight(80)), .. BitConverter.GetBytes(count),
            .. words.SelectMany((word, i) =>
                (byte[])[.. MemoryMarshal.AsBytes(halves[i % 2].AsSpan()), .. BitConverter.GetBytes(word)]),
        ];
    }
}
