using static Pure.Tests.Samples;
using static Pure.Tests.ThreeMfBuilder;

namespace Pure.Tests;

/// <summary>Layers, tile styles and foreign markup, as the 3MF specifications give them.</summary>
public class SpecificationTests
{
    [Theory]
    [InlineData("5 7", "0", "", 255, 0, 0, 0, 0, 255)]
    [InlineData("7 5", "1", "", 187, 188, 0, 0, 188, 0)]
    [InlineData("5 7 8", "0", "", 255, 0, 0, 255, 0, 0)]
    [InlineData("7 5", "2", "multiply", 128, 0, 0, 0, 0, 0)]
    [InlineData("5 9", "0", "", 255, 0, 0, 0, 0, 255)]
    public void Layers_blend_in_linear_light(string groups, string color, string method, params int[] leftAndRight)
    {
        // Texture 7 is red on the left and clear on the right, and 8 is its mirror image. 9 is red, and ends halfway.
        static string Group(int id, int texture, int left, int right) => $"""
            <m:texture2dgroup id="{id}" texid="{texture}">
            <m:tex2coord u="{left}" v="0"/><m:tex2coord u="{right}" v="0"/>
            <m:tex2coord u="{right}" v="1"/><m:tex2coord u="{left}" v="1"/></m:texture2dgroup>
            """;
        var corners = Enumerable.Range(0, 4)
            .Select(corner => groups.Split(' ').Select(id => id == "5" ? color : $"{corner}"))
            .Select(indices => $"<m:multi pindices='{string.Join(' ', indices)}'/>");
        string part = Part($"""
            <m:colorgroup id="5"><m:color color="#0000FF"/><m:color color="#00FF0080"/><m:color color="#808080"/>
            </m:colorgroup>
            <m:texture2d id="2" path="/a.png" filter="nearest"/><m:texture2d id="3" path="/b.png" tilestyleu="none"/>
            {Group(7, 2, 0, 1)}{Group(8, 2, 1, 0)}{Group(9, 3, 0, 2)}
            <m:multiproperties id="6" pids="{groups}" blendmethods="{method}">
            {string.Concat(corners)}</m:multiproperties>
            <object id="1" pid="6" pindex="0">{Square("p1='0' p2='1' p3='2'", "p1='0' p2='2' p3='3'")}</object>
            """);
        var picture = Read(Zip((Root, Bytes(part)), ("a.png", Png(Red, default)), ("b.png", Png(Red)))).Scene
            .Resolve(new() { Viewport = new(64, 64), Viewpoint = new() { Orbit = Orbit.Top } }).Albedo();
        Rgba left = picture[16, 24], right = picture[48, 36];
        Assert.Equal(leftAndRight, new int[] { left.R, left.G, left.B, right.R, right.G, right.B });
    }

    [Theory]
    [InlineData("<vertex ", "<vertex q:x='500' ")]
    [InlineData("</build>", "<q:item objectid='1'/></build>")]
    [InlineData("<resources>", "<resources><q:object id='abc'/>")]
    [InlineData("<item ", "<item q:path='elsewhere' ")]
    public void Markup_of_another_namespace_is_passed_over(string plain, string marked)
    {
        string part = Part($"<object id='1'>{Square()}</object>", attributes: "xmlns:q='urn:other'");
        Assert.Equal(Package(part).Opened(), Package(part.Replace(plain, marked)).Opened());
    }

    [Fact]
    public void A_slice_stack_is_a_warning() => Package(Part(
            $"<object id='1' s:slicestackid='2'>{Square()}</object>",
            attributes: "xmlns:s='http://schemas.microsoft.com/3dmanufacturing/slice/2015/07'"))
        .Opened().AssertWarns("slice stack");
}
