using System.Text;
using static Pure.Tests.Samples;

namespace Pure.Tests;

/// <summary>Where the files that a model names are, and are not, looked for.</summary>
public sealed class AssetTests : IDisposable
{
    readonly SampleFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("maps/red.png", @"maps\red.png")]
    [InlineData("maps/red.png", "./MAPS/Red.PNG")]
    [InlineData("maps/red.png", "maps/../maps//red.png")]
    [InlineData("my red.png", "my%20red.png")]
    [InlineData("red.png", @"C:\Users\someone\Desktop\red.png")]
    [InlineData("red.png", @"\\server\share\red.png")]
    [InlineData("red.png", "file:///somewhere/else/red.png")]
    [InlineData("skins/red.png", "/somewhere/else/skins/red.png")]
    [InlineData("Textures/red.png", "red.png")]
    [InlineData("red.png", "../textures/red.png")]
    public void A_texture_in_or_below_the_folder_is_found(string stored, string reference)
    {
        folder.Add($"model/{stored}", Png(Red));
        AssertTextured(Load(Bytes(reference)));
    }

    [Theory]
    [InlineData(1252, "pièce.png")]
    [InlineData(1251, "красный.png")]
    [InlineData(932, "表.png")]
    [InlineData(936, "红色.png")]
    public void A_name_in_a_legacy_code_page_is_found(int codePage, string name)
    {
        folder.Add($"model/{name}", Png(Red));
        AssertTextured(Load(CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(name)));
    }

    [Fact]
    public void A_texture_elsewhere_needs_its_folder_to_be_named()
    {
        string stored = folder.Add("model-private/red.png", Png(Red));
        Assert.All([stored, "../model-private/red.png", @"x\..\..\model-private\red.png"], reference =>
        {
            Load(Bytes(reference)).AssertWarns("--assets");
            AssertTextured(Load(Bytes(reference), new() { AssetFolders = [folder.PathOf("model-private")] }));
        });
    }

    [Fact]
    public void A_warning_does_not_tell_whether_a_file_elsewhere_exists()
    {
        var before = Load(Bytes("../red.png")).Warnings;
        folder.Add("red.png", Png(Red));
        Assert.Equal(Assert.Single(before), Assert.Single(Load(Bytes("../red.png")).Warnings));
    }

    [Fact]
    public void A_symbolic_link_does_not_lead_out_of_the_folder()
    {
        if (OperatingSystem.IsWindows())
            return;
        folder.Add("model/real.png", Png(Red));
        File.CreateSymbolicLink(folder.PathOf("model/out.png"), folder.Add("private/red.png", Png(Red)));
        File.CreateSymbolicLink(folder.PathOf("model/door"), "../private");
        File.CreateSymbolicLink(folder.PathOf("model/loop"), "loop");
        File.CreateSymbolicLink(folder.PathOf("model/in.png"), "real.png");
        Assert.All(["out.png", "door/red.png", "loop"], reference => Load(Bytes(reference)).AssertWarns("outside"));
        AssertTextured(Load(Bytes("in.png")));
    }

    [Fact]
    public void A_library_finds_textures_beside_itself()
    {
        folder.Add("paints/a.mtl", "newmtl a\nmap_Kd red.png");
        folder.Add("paints/red.png", Png(Red));
        folder.Add("red.png", Png(Blue));
        AssertTextured(SceneFile.Load(folder.Add("a.obj", $"mtllib paints/a.mtl\nusemtl a\n{Triangle}")).Value());
    }

    [Fact]
    public void Bytes_have_no_folder_whatever_their_name()
    {
        folder.Add("a.mtl", "newmtl a");
        SceneFile.Load(Bytes($"mtllib a.mtl\n{Triangle}"), folder.PathOf("a.obj")).Value().AssertWarns("--assets");
    }

    [Fact]
    public void A_resolver_is_never_asked_for_a_path_that_leaves_its_root()
    {
        var asked = new List<string>();
        byte[]? Note(string name)
        {
            asked.Add(name);
            return null;
        }

        SceneFile.Load(Bytes($"mtllib ../../a.mtl /b/c.mtl C:\\d.mtl\n{Triangle}"), options: new() { Resolver = Note });
        Assert.Contains("d.mtl", asked);
        Assert.DoesNotContain(asked, name => name.StartsWith('/') || name.Contains("..") || name.Contains(':'));
    }

    [Fact]
    public void A_texture_that_is_a_pointer_says_so()
    {
        folder.Add("model/red.png", "version https://git-lfs.github.com/spec/v1\n");
        Load(Bytes("red.png")).AssertWarns("Git LFS");
    }

    static void AssertTextured(Model model)
    {
        Assert.Empty(model.Warnings);
        Assert.Equal(Red, model.OnlyPart().Material.ColorMap!.Texture.Picture[0, 0]);
    }

    Model Load(byte[] reference, LoadOptions? options = null)
    {
        folder.Add("model/a.mtl", [.. "newmtl a\nmap_Kd "u8, .. reference]);
        return SceneFile.Load(folder.Add("model/a.obj", $"mtllib a.mtl\nusemtl a\n{Triangle}"), options).Value();
    }
}
