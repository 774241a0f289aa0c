using System.Text.RegularExpressions;

namespace Pure.Tests;

public sealed partial class UsageTests : IDisposable
{
    const string Identity = "1,0,0,0,0,1,0,0,0,0,1,0";

    readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("", "expected a command")]
    [InlineData("paint x.obj", "expected a command")]
    [InlineData("render", "missing")]
    [InlineData("info a.obj b.obj", "takes one input")]
    [InlineData("render x.obj --sise 5", "did you mean --size?")]
    [InlineData("render x.obj --fov", "needs a value")]
    [InlineData("render x.obj -o --edges", "needs a value")]
    [InlineData("render x.obj --edges=off", "takes no value")]
    [InlineData("render x.obj --size 8 --size 9", "twice")]
    [InlineData("render x.obj -", "only input")]
    [InlineData("render x.obj -o x.tiff", "must end in")]
    [InlineData("render x.obj y.obj -o x.png", "needs a folder")]
    [InlineData("render x.obj y.obj -o -", "needs a folder")]
    public void Wrong_usage_is_one_line_and_status_2(string line, string words) => shop.Run(line).Failed(2, words);

    [Theory]
    [InlineData("--size", "0")]
    [InlineData("--size", "10x")]
    [InlineData("--size", "1,024")]
    [InlineData("--size", "99999")]
    [InlineData("--fov", "35,5")]
    [InlineData("--fov", "180")]
    [InlineData("--fov", "NaN")]
    [InlineData("--eye", "1,2")]
    [InlineData("--eye", "1,2,1e999")]
    [InlineData("--orbit", "1,2,0")]
    [InlineData("--up", "w")]
    [InlineData("--light", "0,0,0")]
    [InlineData("--color", "blurple")]
    [InlineData("--samples", "1.5")]
    [InlineData("--threads", "0")]
    [InlineData("--region", "0,0,0,1")]
    [InlineData("--shard", "4/3")]
    [InlineData("--shard", "0/0")]
    [InlineData("--views", "front,,top")]
    [InlineData("--intrinsics", "0,1,1,1")]
    [InlineData("--pose", "2,0,0,0,0,2,0,0,0,0,2,0")]
    [InlineData("--pose", "1,0,0,0,0,1,0,0,0,0,-1,0")]
    [InlineData("--pose", "1,0,0,0,0,1,0,0,0,0,1,0,5,6,7,1")]
    public void A_bad_value_is_named_before_any_file_is_read(string option, string value) =>
        shop.Run("render missing.obj", option, value).Failed(2, option, $"'{value}'");

    [Theory]
    [InlineData("--view top", "--eye 1,2,3")]
    [InlineData("--view top", "--orbit 1,2")]
    [InlineData("--orbit 1,2", "--camera 0")]
    [InlineData("--eye 1,2,3", "--pose " + Identity)]
    [InlineData("--target 1,2,3", "--pose " + Identity)]
    [InlineData("--eye 1,2,3", "--target 1,2,3")]
    [InlineData("--fov 40", "--intrinsics 1,1,0,0")]
    [InlineData("--fov 40", "--projection orthographic")]
    [InlineData("--near 2", "--far 1")]
    [InlineData("--edges", "--wireframe")]
    [InlineData("--light 1,1,1", "--environment sky.hdr")]
    [InlineData("--light 1,1,1", "--lighting unlit")]
    [InlineData("--background red", "--show-environment")]
    [InlineData("--shadows on", "--environment sky.hdr")]
    [InlineData("--ground", "--shadows off")]
    [InlineData("--pass depth", "--samples 4")]
    [InlineData("--pass id", "--exposure 1")]
    [InlineData("--filter voronoi", "--filter-width 2")]
    [InlineData("--views top,iso", "--view top")]
    [InlineData("--views top,iso", "--turntable 4")]
    [InlineData("--views top,iso", "--region 0,0,1,1")]
    [InlineData("--time 1", "--fps 10")]
    [InlineData("--clip 0", "--turntable 4")]
    [InlineData("-o -", "--json")]
    public void Options_that_contradict_each_other_are_both_named(string one, string other) =>
        shop.Run($"render missing.obj {one} {other}").Failed(2, one.Split(' ')[0], other.Split(' ')[0]);

    [Theory]
    [InlineData("-o ~/x.png --format jpg", "--format")]
    [InlineData("-o ~/x.npy", "--pass")]
    [InlineData("-o ~/x.jpg --background transparent", "opaque")]
    [InlineData("-o ~/x.gif --turntable 2 --fps 60", "at most 50")]
    [InlineData("-o - --turntable 2 --format png", "GIF")]
    [InlineData("-o ~/x.png --size 8 --region 4,4,5,4", "8x8")]
    [InlineData("-o ~/x.png --seed 3", "--pattern")]
    [InlineData("-o ~/x.png --show-environment", "--environment")]
    [InlineData("-o ~/x.png --columns 2", "--views")]
    [InlineData("-o ~/x.png --near -1", "perspective")]
    [InlineData("-o ~/x.png --size 8 --pattern grid --samples 5", "square")]
    public void An_option_that_cannot_be_honoured_is_refused_and_nothing_is_written(string options, string words)
    {
        shop.Run($"render ~/box.obj {options}").Failed(2, words);
        Assert.Equal(["box.obj"], shop.Files());
    }

    [Fact]
    public void Every_example_in_the_help_is_well_formed()
    {
        var commands = Examples(shop.Run("--help")).Select(example => example.Split(' ')[0]).ToArray();
        Assert.Contains("render", commands);
        foreach (string example in commands.SelectMany(command => Examples(shop.Run($"{command} --help"))))
            shop.Run(example).Failed(1, "no such file");
    }

    [Theory]
    [InlineData("render")]
    [InlineData("info")]
    [InlineData("bench")]
    public void The_manual_names_every_option(string command)
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/cli.md"));
        var options = OptionName().Matches(shop.Run($"{command} --help").Output).Select(match => match.Value);
        Assert.All(options, option => Assert.Contains(option, manual));
    }

    static IEnumerable<string> Examples(Ran help) =>
        help.Succeeded().Output.Split("Examples:\n")[1].TrimEnd().Split('\n').Select(line => line["  pure ".Length..]);

    [GeneratedRegex("--[a-z-]+")]
    private static partial Regex OptionName();
}
