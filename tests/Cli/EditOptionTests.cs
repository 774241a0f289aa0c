namespace Pure.Tests;

public sealed class EditOptionTests : IDisposable
{
    readonly Workshop shop = new();

    public EditOptionTests() => shop.Write("pot.json", """
        { "version": 1, "nodes": [
          { "name": "Pot", "mesh": "box", "children": [
            { "name": "Lid", "mesh": { "shape": "box", "size": [1, 0.25, 1] }, "translate": [0, 2, 0] }] },
          { "name": "Mat", "mesh": "plane", "translate": [0, -1, 0] } ] }
        """);

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("", null)]
    [InlineData("--hide Mat", 1.25)]
    [InlineData("--only Pot --hide Lid --hide Mat", 1.0)]
    [InlineData("--only Pot/L* --section 1,0,0,0 --section 0 0 -2 0", 0.0625)]
    public void Info_measures_what_the_options_leave(string options, double? volume)
    {
        var info = shop.Run($"info ~/pot.json --json {options}").Succeeded().Json;
        Assert.Equal(volume is not null, info.GetProperty("isClosed").GetBoolean());
        Assert.Equal(volume, volume is null ? null : Math.Round(info.GetProperty("volume").GetDouble(), 6));
    }

    [Fact]
    public void Info_lists_the_tree()
    {
        var pot = shop.Run("info ~/pot.json --json").Json.GetProperty("parts")[0];
        Assert.Equal(24, pot.GetProperty("triangles").GetInt32());
        Assert.Equal("Pot/Lid", pot.GetProperty("children")[0].GetProperty("path").GetString());
        Assert.EndsWith(
            """
            part       Pot: 24 triangles, volume 1.25
            part         Lid: 12 triangles, volume 0.25
            part       Mat: 2 triangles, not closed

            """.ReplaceLineEndings("\n"),
            shop.Run("info ~/pot.json").Output);
    }

    [Theory]
    [InlineData("render --only Pan", 1, "'Pot/Lid'")]
    [InlineData("draw --hide Pan", 1, "'Pot/Lid'")]
    [InlineData("render --only Lid --hide Lid", 2, "--only")]
    [InlineData("render --section 0,0,0,1", 2, "--section")]
    [InlineData("render --keep-lights", 2, "--light")]
    [InlineData("render --point-shadows --shadows off", 2, "--point-shadows")]
    public void A_mistake_writes_nothing(string line, int status, string words)
    {
        shop.Run($"{line} ~/pot.json -o ~/a.png").Failed(status, words);
        Assert.Equal(["box.obj", "pot.json"], shop.Files());
    }

    [Fact]
    public void Leaving_nothing_gives_a_warning() => Assert.Contains(
        "nothing to draw", shop.Run("render ~/pot.json --section 0,1,0,-5 --size 4 -o ~/a.png").Succeeded().Error);
}
