using System.Text;

namespace Pure.Tests;

public sealed class OutputTests : IDisposable
{
    readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("a.png", "", "PNG")]
    [InlineData("a.JPEG", "", "JFIF")]
    [InlineData("a.webp", "", "WEBP")]
    [InlineData("a.gif", "", "GIF89a")]
    [InlineData("a.pfm", "--pass depth", "Pf")]
    [InlineData("a.pfm", "--pass normal", "PF")]
    [InlineData("a.npy", "--pass id", "NUMPY")]
    [InlineData("a.thumb", "--format webp", "WEBP")]
    public void The_extension_picks_the_format(string name, string options, string signature)
    {
        var ran = shop.Run($"render ~/box.obj --size 8 -o ~/new/{name} {options}").Succeeded();
        Assert.Equal(("", ""), (ran.Output, ran.Error));
        Assert.Equal([name], shop.Files("new"));
        Assert.Contains(signature, Encoding.Latin1.GetString(File.ReadAllBytes(shop.PathOf($"new/{name}")), 0, 16));
    }

    [Fact]
    public void Pipes_carry_the_same_bytes_as_files()
    {
        shop.Run("render ~/box.obj --size 16 -o ~/box.png").Succeeded();
        shop.StandardInput = Workshop.Box;
        Assert.Equal(File.ReadAllBytes(shop.PathOf("box.png")), shop.Run("render - --size 16 -o -").Succeeded().Bytes);
    }

    [Fact]
    public void A_picture_is_not_poured_onto_a_screen()
    {
        shop.OnScreen = true;
        shop.Run("render ~/box.obj -o -").Failed(2, "terminal");
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("solid cut\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1")]
    public void A_missing_empty_or_cut_off_file_leaves_the_output_alone(string? content)
    {
        if (content is not null)
            shop.Write("bad.stl", content);
        shop.Write("out/bad.png", "old");
        shop.Run("render ~/bad.stl -o ~/out/bad.png").Failed(1, "bad.stl");
        Assert.Equal("old", File.ReadAllText(shop.PathOf("out/bad.png")));
        Assert.Equal(["bad.png"], shop.Files("out"));
    }

    [Fact]
    public void An_output_that_cannot_be_made_is_named() =>
        shop.Run("render ~/box.obj --size 8 -o ~/box.obj/a.png").Failed(1, "a.png");

    [Theory]
    [InlineData("render ~/box.obj --format png -o ~/box.obj", "box.obj")]
    [InlineData("render ~/box.obj --format png -o ~/new/../box.obj", "box.obj")]
    [InlineData("render ~/skinned.obj -o ~/skin.png", "skin.png")]
    public void An_input_is_never_replaced(string line, string input)
    {
        WriteSkinnedModel();
        byte[] before = File.ReadAllBytes(shop.PathOf(input));
        shop.Run($"{line} --size 8").Failed(1, "is an input");
        Assert.Equal(before, File.ReadAllBytes(shop.PathOf(input)));
    }

    [Fact]
    public void A_texture_in_another_folder_is_never_replaced()
    {
        WriteSkinnedModel();
        shop.Write("deep/above.obj", "mtllib ../skinned.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        shop.Run("render ~/deep/above.obj --assets ~/ -o ~/skin.png --size 8").Failed(1, "is an input");
    }

    [Fact]
    public void One_model_s_picture_never_replaces_the_texture_of_another()
    {
        WriteSkinnedModel();
        shop.Write("skin.obj", Workshop.Box);
        Assert.Equal(1, shop.Run("render ~/ -o ~/ --size 8").Status);
        Assert.Equal((1, 8), (shop.Picture("skin.png").Width, shop.Picture("skinned.png").Width));
    }

    [Theory]
    [InlineData("spin.png", "spin-0000.png spin-0001.png")]
    [InlineData("##_spin.jpg", "00_spin.jpg 01_spin.jpg")]
    [InlineData("spin%03d.png", "spin000.png spin001.png")]
    [InlineData("spin.gif", "spin.gif")]
    [InlineData("", "box.gif")]
    public void A_sequence_goes_to_a_GIF_or_to_numbered_files(string name, string files)
    {
        shop.Run($"render ~/box.obj --size 8 --turntable 2 -o ~/out/{name}").Succeeded();
        Assert.Equal(files.Split(' '), shop.Files("out"));
    }

    [Fact]
    public void Control_characters_never_reach_the_terminal()
    {
        const string Name = "a\u001b]0;x\a\u009b\r\n\u202e.obj";
        shop.Write("named.obj", $"mtllib \u001b[2J.mtl\n{Workshop.Box}");
        shop.OnScreen = true;
        Ran[] runs =
        [
            shop.Run("info", Name), shop.Run("info ~/named.obj"), shop.Run("render x --view", Name),
            shop.Run("render --json", Name),
        ];
        static bool IsRaw(char c) => (char.IsControl(c) && c != '\n') || c == '\u202e';
        Assert.All(runs, ran => Assert.Single(ran.Error.TrimEnd().Split('\n')));
        Assert.All(runs, ran => Assert.DoesNotContain(ran.Output + ran.Error, IsRaw));
        Assert.Equal(Name, runs[^1].Json.GetProperty("input").GetString());
    }

    void WriteSkinnedModel()
    {
        shop.Write("skinned.obj", "mtllib skinned.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
        shop.Write("skinned.mtl", "newmtl m\nmap_Kd SKIN.png\n");
        new Picture(1, 1, (_, _) => Color.White).Save(shop.PathOf("skin.png")).ThrowIfFail();
    }
}
