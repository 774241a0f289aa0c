namespace Pure.Tests;

public sealed class CompareAndExplainTests : IDisposable
{
    const string Front = "~/box.obj --size 32 --projection orthographic --eye 1,0.5,10 --target 1,0.5,0";

    readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Compare_gives_up_on_what_is_not_done_in_time()
    {
        var rows = shop.Run("compare ~/box.obj --size 32 --time-limit 1e-9 --json").Succeeded().Json
            .GetProperty("algorithms");
        Assert.All(rows.EnumerateArray(), row => Assert.Contains("--time-limit", row.GetProperty("error").GetString()));
    }

    [Fact]
    public void Compare_lists_all_seven_and_goes_on_past_those_that_refuse()
    {
        var rows = shop.Run("compare ~/box.obj --size 32 --edges --json").Succeeded().Json
            .GetProperty("algorithms").EnumerateArray().ToList();

        Assert.Equal(
            ["zbuffer", "scanline", "watkins", "warnock", "painter", "bsp", "raycast"],
            rows.Select(row => row.GetProperty("name").GetString()));
        Assert.All(rows[..4], row => Assert.Equal(0, row.GetProperty("differingPixels").GetInt32()));
        Assert.All(rows[5..], row => Assert.Contains("no area", row.GetProperty("error").GetString()));
    }

    [Fact]
    public void Explain_gives_the_pixel_that_render_draws_and_both_walls_behind_it()
    {
        shop.Run($"render {Front} -o ~/box.png").Succeeded();
        var story = shop.Run($"explain {Front} --pixel 10,15 --json").Succeeded().Json;

        Assert.Equal(shop.Picture("box.png")[10, 15].ToString(), story.GetProperty("color").GetString());
        Assert.Equal(
            [(1, 6), (0, 10)],
            story.GetProperty("fragments").EnumerateArray().Select(fragment =>
                (fragment.GetProperty("face").GetInt32(), Math.Round(fragment.GetProperty("depth").GetDouble(), 3))));
    }

    [Theory]
    [InlineData("10,15", "It wins because it is the nearest.")]
    [InlineData("0,0", "No surface shows here")]
    public void Explain_says_why(string pixel, string reason) =>
        Assert.Contains(reason, shop.Run($"explain {Front} --pixel {pixel}").Succeeded().Output);

    [Theory]
    [InlineData("explain ~/box.obj", "needs --pixel")]
    [InlineData("explain ~/box.obj --size 8 --pixel 8,0", "8x8")]
    [InlineData("explain ~/box.obj --pixel -1,0", "from 0,0")]
    [InlineData("explain ~/box.obj --pixel 1,1 --sample 4", "below 4")]
    [InlineData("render ~/box.obj -o ~/a.png --algorithm watkins --pattern random", "rows of samples")]
    [InlineData("render ~/box.obj -o ~/a.pfm --algorithm bsp --pass depth --edges", "no area")]
    public void Wrong_usage_is_one_line(string line, string cause) => shop.Run(line).Failed(2, cause);
}
