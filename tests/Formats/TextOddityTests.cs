using System.Globalization;
using System.Text;
using static Pure.Tests.Samples;

namespace Pure.Tests;

/// <summary>What holds for every format that is text.</summary>
public class TextOddityTests
{
    static readonly Point3[] Expected = [new(0, 0, 0), new(2.5, 0, 0), new(0, -3, 0)];

    static readonly Dictionary<string, string> Files = new()
    {
        ["obj"] = "# pièce\nv 0 0 0\nv 2.5 0 0\nv 0 -3 0\nf 1 2 3\n",
        ["stl"] = "solid pièce\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2.5 0 0\nvertex 0 -3 0\n"
            + "endloop\nendfacet\nendsolid pièce\n",
        ["ply"] = "ply\nformat ascii 1.0\ncomment pièce\nelement vertex 3\nproperty double x\nproperty float y\n"
            + "property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n"
            + "0 0 0\n2.5 0 0\n0 -3 0\n3 0 1 2\n",
        ["off"] = "OFF\n# pièce\n3 1 0\n0 0 0\n2.5 0 0\n0 -3 0\n3 0 1 2\n",
        ["classroom"] = "10 45 30 2 // pièce\n3\n0 0 0\n2.5 0 0\n0 -3 0\n1\n0 1 2\n",
    };

    static readonly Dictionary<string, Func<string, byte[]>> Oddities = new()
    {
        ["none"] = Bytes,
        ["byte-order mark"] = text => Bytes("\uFEFF" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text),
        ["UTF-16, big-endian, unmarked"] = Encoding.BigEndianUnicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes("\uFEFF" + text),
        ["Latin-1"] = Encoding.Latin1.GetBytes,
        ["CR LF"] = text => Bytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Bytes(text.Replace('\n', '\r')),
        ["CR CR LF"] = text => Bytes(text.Replace("\n", "\r\r\n")),
        ["no last line break"] = text => Bytes(text.TrimEnd()),
        ["DOS end mark"] = text => Bytes(text + "\u001A"),
        ["blank lines and indents"] = text => Bytes("\n \n" + text.Replace("\n", "  \n\n\t ")),
        ["tabs"] = text => Bytes(text.Replace(' ', '\t')),
        ["no-break spaces"] = text => Bytes(text.Replace(' ', '\u00A0')),
        ["upper case"] = text => Bytes(text.ToUpperInvariant()),
        ["lower case"] = text => Bytes(text.ToLowerInvariant()),
        ["decimal commas"] = text => Bytes(text.Replace('.', ',')),
        ["true minus signs"] = text => Bytes(text.Replace('-', '\u2212')),
        ["exponents"] = text => Bytes(text.Replace("2.5", "+.25E+001").Replace("-3", "-30.d-1")),
    };

    public static TheoryData<string> Formats => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_ordinary_oddity_gives_the_clean_result(string format) => Assert.All(Oddities, oddity =>
    {
        var model = Read(oddity.Value(Files[format]));
        Assert.Equal(format, model.Format);
        Assert.Equal(Expected, model.CornerPoints());
        Assert.Empty(model.Warnings);
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_locale_does_not_matter(string format)
    {
        var (usual, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(Expected, Read(Files[format]).CornerPoints());
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Content_outweighs_a_wrong_extension(string format) =>
        Assert.All(SceneFile.Extensions, extension =>
            Assert.Equal(format, Read(Files[format], "a" + extension).Format));

    [Theory]
    [InlineData("obj", 4)]
    [InlineData("stl", 6)]
    [InlineData("ply", 13)]
    [InlineData("off", 6)]
    [InlineData("classroom", 5)]
    public void A_bad_number_is_named_with_its_line(string format, int line) => Assert.All(["\n", "\r\n", "\r"], end =>
        Refusal(Files[format].Replace("-3", "3x").Replace("\n", end)).AssertSays($"line {line}", "found '3x'"));

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_stops_within_a_vertex_is_cut_off(string format) => Assert.Contains(
        "cut off", Refusal(Files[format][..Files[format].IndexOf("-3", StringComparison.Ordinal)]).Cause);

    [Theory]
    [MemberData(nameof(Formats))]
    public void Coordinates_in_the_millions_keep_their_fractions(string format)
    {
        string text = Files[format].Replace("\n0 0 0", "\n5400000.01 0 0").Replace(" 0 0 0", " 5400000.01 0 0")
            .Replace("2.5 0 0", "5400002.51 0 0").Replace("0 -3 0", "5400000.01 -3 0");
        Assert.All(Read(text).CornerPoints().Zip(Expected), pair =>
            Assert.Equal(5400000.01 + pair.Item2.X, pair.Item1.X, 1e-6));
    }

    [Theory]
    [InlineData("nan")]
    [InlineData("-nan(ind)")]
    [InlineData("1.#QNAN0")]
    [InlineData("-1.#IND00")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("1e39")]
    public void A_face_with_a_non_finite_corner_is_left_out_with_a_warning(string number)
    {
        var model = Read($"{Triangle}v 1 {number} 1\nf 1 2 4 3\n");
        model.AssertWarns("1 face with non-finite");
        Assert.Equal(3, model.Area());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_with_no_finite_face_is_refused(string format) =>
        Refusal(Files[format].Replace("2.5", "nan")).AssertSays("", "finite");

    [Fact]
    public void An_error_is_one_line_that_cannot_steer_a_terminal() => Assert.Equal(
        "a?b.obj: line 1: expected a number but found 'x?[2J'", Refusal("v 1 2 x\u009B[2J\n", "a\nb.obj").Message);
}
