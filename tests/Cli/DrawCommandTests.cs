using System.Globalization;
using System.Xml.Linq;

namespace Pure.Tests;

public sealed class DrawCommandTests : IDisposable
{
    readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("--view front --scale 10", 60, 0)]
    [InlineData("--view top --scale 10 --hidden dashed", 120, 0)]
    [InlineData("--view front --paper 100 --margin 0", 300, 0)]
    [InlineData("--projection cabinet --scale 1 --hidden dashed", 9 + 6, 3 + 2)]
    [InlineData("--projection cavalier --scale 1 --method wireframe", 28, 0)]
    [InlineData("--projection cavalier --scale 1 --method back-faces --hidden dashed", 21, 7)]
    public void The_options_reach_the_lines(string options, double visible, double hidden)
    {
        var svg = XElement.Parse(shop.Run($"draw ~/box.obj -o - {options}").Succeeded().Output);

        Assert.Equal(visible, LengthOf(svg, "visible"), 1e-3);
        Assert.Equal(hidden, LengthOf(svg, "hidden"), 1e-3);
    }

    [Fact]
    public void A_sheet_holds_four_views() => Assert.Equal(
        6 + 12 + 10 + 21 * Math.Sqrt(2.0 / 3),
        LengthOf(XElement.Parse(shop.Run("draw ~/box.obj -o - --sheet --scale 1").Succeeded().Output), "visible"),
        1e-3);

    [Fact]
    public void The_extension_or_the_format_option_picks_the_format()
    {
        foreach (string output in (string[])["a.DXF", "a.hpgl", "a.png --size 300x200", "out/ --format dxf", "out/"])
            shop.Run($"draw ~/box.obj -o ~/{output}").Succeeded();

        Assert.Equal(["a.DXF", "a.hpgl", "a.png", "box.obj", "out/box.dxf", "out/box.svg"], shop.Files());
        Assert.EndsWith("EOF\n", File.ReadAllText(shop.PathOf("a.DXF")));
        Assert.StartsWith("IN;", File.ReadAllText(shop.PathOf("a.hpgl")));
        Assert.Equal((300, 200), (shop.Picture("a.png").Width, shop.Picture("a.png").Height));
    }

    [Theory]
    [InlineData("-o ~/a.jpg", ".svg")]
    [InlineData("-o ~/a.svg --format dxf", "--format")]
    [InlineData("-o ~/a.svg --scale 1 --projection perspective", "--scale")]
    [InlineData("-o ~/a.svg --scale 1 --paper 100", "--paper")]
    [InlineData("-o ~/a.svg --scale 0", "--scale")]
    [InlineData("-o ~/a.svg --crease 200", "--crease")]
    [InlineData("-o ~/a.svg --sheet --view top", "--view")]
    [InlineData("-o ~/a.svg --first-angle", "--sheet")]
    [InlineData("-o ~/a.svg --method wireframe --hidden dashed", "--hidden")]
    public void Wrong_usage_writes_nothing(string options, string word)
    {
        shop.Run($"draw ~/box.obj {options}").Failed(2, word);

        Assert.Equal(["box.obj"], shop.Files());
    }

    [Fact]
    public void The_input_is_never_replaced()
    {
        shop.Run("draw ~/box.obj -o ~/box.obj --format svg").Failed(1, "input");

        Assert.Equal(Workshop.Box, File.ReadAllText(shop.PathOf("box.obj")));
    }

    [Fact]
    public void An_empty_drawing_comes_with_a_warning() =>
        Assert.Contains("empty", shop.Run("draw ~/box.obj -o - --eye 0,0,9 --target 0,0,20").Succeeded().Error);

    static double LengthOf(XElement svg, string group) =>
        svg.Elements().Single(each => (string?)each.Attribute("id") == group).Elements().Sum(path => new Stroke(
            from corner in path.Attribute("d")!.Value.Split(' ').Chunk(3)
            select new Point2(
                double.Parse(corner[1], CultureInfo.InvariantCulture),
                double.Parse(corner[2], CultureInfo.InvariantCulture))).Length);
}
