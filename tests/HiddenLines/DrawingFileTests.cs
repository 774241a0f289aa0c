using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Pure.Tests;

public sealed class DrawingFileTests
{
    const string Hostile = "</title><script>&\"\n  0\nEOF\u001b\ud800é";

    // On 200 mm paper a dash is 1.8 mm and a gap 0.9 mm, so the hidden stroke has room for just three dashes.
    static readonly Drawing Sample = new(200, 100)
    {
        Visible = [new(new(10, 10), new(60.25, 10), new(60.25, 90), new(10, 10))],
        Hidden = [new(new(100, 50), new(103.6, 50), new(103.6, 53.6))],
    };

    [Fact]
    public void Svg_holds_two_groups_of_absolute_paths_in_millimetres()
    {
        var svg = XElement.Parse(Text(Sample, DrawingFormat.Svg));
        string? PathIn(string id) =>
            (string?)svg.Elements().Single(group => (string?)group.Attribute("id") == id)
                .Elements().Single().Attribute("d");

        Assert.Equal(
            ["200mm", "100mm", "0 0 200 100"],
            new[] { "width", "height", "viewBox" }.Select(name => svg.Attribute(name)!.Value));
        Assert.Equal("M 10 10 L 60.25 10 L 60.25 90 L 10 10", PathIn("visible"));
        Assert.Equal("M 100 50 L 103.6 50 L 103.6 53.6", PathIn("hidden"));
        Assert.Empty(svg.DescendantsAndSelf().Attributes("transform"));
    }

    [Fact]
    public void Names_stay_text_in_Svg()
    {
        var named = Drawn.From(Orbit.Front).Draw(Drawn.Cube with { Name = Hostile }) with { Title = Hostile };

        var svg = XElement.Parse(Text(named, DrawingFormat.Svg));

        Assert.Equal(
            ["title", "desc", "g", "g", "path"],
            svg.Descendants().Select(each => each.Name.LocalName).OrderBy(name => name == "path"));
        Assert.All(svg.Elements().Take(2), each => Assert.Equal("</title><script>&\"   0 EOF \ufffdé", each.Value));
    }

    [Fact]
    public void Dxf_holds_polylines_on_two_layers_with_Y_up_whatever_the_names()
    {
        string text = Text(Sample with { Title = Hostile, PartNames = [Hostile] }, DrawingFormat.Dxf);
        var groups = text.TrimEnd().Split('\n').Chunk(2)
            .Select(pair => (Code: int.Parse(pair[0], CultureInfo.InvariantCulture), Value: pair[1])).ToList();
        var vertices = groups.Index().Where(group => group.Item == (0, "VERTEX"))
            .Select(vertex => string.Join(' ', groups.Skip(vertex.Index + 1).Take(3).Select(group => group.Value)));

        Assert.Equal(
            [
                "VISIBLE 10 90", "VISIBLE 60.25 90", "VISIBLE 60.25 10",
                "HIDDEN 100 50", "HIDDEN 103.6 50", "HIDDEN 103.6 46.4",
            ],
            vertices);
        Assert.Single(groups, (70, "129"));
        Assert.Equal(groups.Count - 1, groups.IndexOf((0, "EOF")));
        Assert.True(Ascii.IsValid(text));
    }

    [Fact]
    public void Hpgl_counts_fortieths_of_a_millimetre_and_draws_each_dash() => Assert.Equal(
        "IN;PA;SP1;PU400,3600;PD2410,3600,2410,400,400,3600;PU;SP2;"
            + "PU4000,2000;PD4072,2000;PU4108,2000;PD4144,2000,4144,1964;PU4144,1928;PD4144,1856;PU;SP0;",
        Text(Sample, DrawingFormat.Hpgl).Replace("\n", ""));

    [Fact]
    public void Tiny_paper_keeps_its_digits_and_has_no_exponent() => Assert.Contains(
        "M 0 0 L 0.000001234567 0.000002",
        Text(new(4e-6, 4e-6) { Visible = [new(new(-1e-20, 0), new(1.234567e-6, 2e-6))] }, DrawingFormat.Svg));

    [Fact]
    public void The_picture_is_black_on_the_strokes_and_white_off_them()
    {
        var picture = Sample.ToPicture(2000);

        Assert.Equal((2000, 1000), (picture.Width, picture.Height));
        Assert.Equal([0, 255, 255], new[] { picture[300, 100].R, picture[300, 104].R, picture[1022, 500].R });
        Assert.InRange(picture[1009, 500].R, 0, 128);
    }

    [Fact]
    public void Saving_takes_the_format_from_the_extension_in_any_case()
    {
        using var shop = new Workshop();

        Sample.Save(shop.PathOf("a.DXF")).ThrowIfFail();

        Assert.Equal(Sample.Encode(DrawingFormat.Dxf), File.ReadAllBytes(shop.PathOf("a.DXF")));
        Assert.True(Sample.Save(shop.PathOf("a.txt")).IsFail);
        Assert.Equal(["a.DXF", "box.obj"], shop.Files());
    }

    static string Text(Drawing drawing, DrawingFormat format) => Encoding.UTF8.GetString(drawing.Encode(format));
}
