using System.Text.Json;

namespace Pure.Tests;

public sealed class InfoTests : IDisposable
{
    readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Json_gives_the_size_of_what_is_drawn()
    {
        var info = shop.Run("info ~/box.obj --json").Succeeded().Json;
        Assert.Equal("obj", info.GetProperty("format").GetString());
        Assert.Equal(12, info.GetProperty("triangles").GetInt32());
        Assert.Equal(2 * (2 * 1 + 2 * 4 + 1 * 4), info.GetProperty("area").GetDouble(), tolerance: 1e-9);
        Assert.Equal([0, 0, 0], Numbers(info.GetProperty("bounds").GetProperty("min")));
        Assert.Equal([2, 1, 4], Numbers(info.GetProperty("bounds").GetProperty("max")));
        Assert.Equal(0, info.GetProperty("warnings").GetArrayLength());
    }

    [Fact]
    public void Text_gives_the_same_for_standard_input()
    {
        shop.StandardInput = Workshop.Box;
        string text = shop.Run("info -").Succeeded().Output;
        Assert.Matches(@"triangles +12\n", text);
        Assert.Matches(@"size +2, 1, 4\n", text);
    }

    [Fact]
    public void A_warning_is_a_message_and_a_member_but_no_failure()
    {
        shop.Write("bare.obj", $"mtllib lost.mtl\n{Workshop.Box}");
        var ran = shop.Run("info ~/bare.obj --json").Succeeded();
        Assert.Matches(@"\Awarning: .*bare\.obj: .*lost\.mtl", ran.Error);
        Assert.Contains("lost.mtl", ran.Json.GetProperty("warnings")[0].GetString());
    }

    [Fact]
    public void Assets_names_another_folder_to_look_in()
    {
        shop.Write("models/bare.obj", $"mtllib paint.mtl\n{Workshop.Box}");
        shop.Write("library/paint.mtl", "newmtl red\nKd 1 0 0\n");
        Assert.Equal("", shop.Run("info ~/models/bare.obj --assets ~/library").Succeeded().Error);
        shop.Run("info ~/models/bare.obj --assets ~/nowhere").Failed(1, "nowhere");
    }

    static double[] Numbers(JsonElement array) => [.. array.EnumerateArray().Select(number => number.GetDouble())];
}
