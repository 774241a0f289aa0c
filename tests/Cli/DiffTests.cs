namespace Pure.Tests;

public sealed class DiffTests : IDisposable
{
    static readonly Rgba Grey = new(100, 100, 100);

    readonly Workshop shop = new();

    public DiffTests()
    {
        Save("a.png", 2, [Grey, Grey, Grey, new(1, 2, 3, 0)]);
        Save("b.png", 2, [Grey, Grey with { G = 97 }, Grey with { A = 246 }, new(9, 9, 9, 0)]);
        Save("narrow.png", 1, [Grey, Grey, Grey]);
    }

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("~/a.png", 0, 0, 0, 0)]
    [InlineData("~/b.png", 3, 2, 9, 3)]
    [InlineData("~/b.png --tolerance 3", 3, 1, 9, 3)]
    [InlineData("~/b.png --tolerance 9", 0, 0, 9, 3)]
    [InlineData("~/narrow.png --tolerance 255", 3, 3, 255, 153)]
    public void It_counts_and_measures_the_differences(string other, int status, int pixels, int max, double mean)
    {
        var ran = shop.Run($"diff ~/a.png {other} --json");
        double Figure(string name) => ran.Json.GetProperty(name).GetDouble();
        Assert.Equal((status, ""), (ran.Status, ran.Error));
        Assert.Equal(
            (pixels, max, mean), (Figure("differingPixels"), Figure("maxDifference"), Figure("meanDifference")));
    }

    [Fact]
    public void Its_picture_has_colour_just_where_they_differ()
    {
        Assert.StartsWith("2 of 4 pixels differ (50%)", shop.Run("diff ~/a.png ~/b.png -o ~/where.png").Output);
        var pixels = shop.Picture("where.png").Pixels.ToArray();
        Assert.Equal([false, true, true, false], pixels.Select(pixel => pixel.R != pixel.B));
    }

    [Fact]
    public void A_picture_of_16_bits_gives_a_warning()
    {
        shop.Run("render ~/box.obj --size 4 --pass depth --depth-scale 100 -o ~/deep.png").Succeeded();
        Assert.Contains("8 bits", shop.Run("diff ~/deep.png ~/a.png").Error);
    }

    [Fact]
    public void Depths_that_differ_only_in_their_low_bits_are_not_called_the_same()
    {
        new PixelMap<ushort>(1, 1, (_, _) => 5140).Save(shop.PathOf("near.png")).ThrowIfFail();
        new PixelMap<ushort>(1, 1, (_, _) => 5141).Save(shop.PathOf("far.png")).ThrowIfFail();
        var ran = shop.Run("diff ~/near.png ~/far.png");
        Assert.Equal((1, ""), (ran.Status, ran.Output));
        Assert.Contains("the files differ", ran.Error);
        Assert.Equal(0, shop.Run("diff ~/near.png ~/far.png --tolerance 1").Status);
        Assert.Equal(0, shop.Run("diff ~/near.png ~/near.png").Status);
    }

    [Theory]
    [InlineData("~/a.png", 2, "two pictures")]
    [InlineData("~/a.png ~/b.png -o ~/x.npy", 2, "must end in")]
    [InlineData("~/a.png ~/b.png --tolerance 256", 2, "--tolerance")]
    [InlineData("~/a.png ~/box.obj", 1, "box.obj")]
    [InlineData("~/a.png ~/b.png -o ~/b.png", 1, "is an input")]
    public void A_mistake_is_no_difference(string line, int status, string words) =>
        shop.Run($"diff {line}").Failed(status, words);

    void Save(string name, int width, Rgba[] pixels) =>
        new Picture(width, pixels.Length / width, pixels).Save(shop.PathOf(name)).ThrowIfFail();
}
