using System.IO.Compression;
using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Foundation;
using static Pure.Tests.Samples;

namespace Pure.Tests;

public sealed class SceneFileTests : IDisposable
{
    readonly SampleFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_path_a_stream_and_bytes_give_equal_models()
    {
        var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionMode.Compress))
            writer.Write(Bytes(Triangle));
        using var cannotSeek = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        Assert.Equal(Read(Triangle), SceneFile.Load(folder.Add("a.OBJ", Triangle)).Value());
        Assert.Equal(Read(Triangle), SceneFile.Load(cannotSeek).Value());
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\uFEFF \r\n", "empty")]
    [InlineData("\n<!DOCTYPE html>\n<html>\nv 1 2 3\n", "web page")]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "Git LFS")]
    [InlineData("#usda 1.0\n", "USD")]
    [InlineData("; sliced\nG28\nG1 X1\n", "G-code")]
    public void A_file_that_is_something_else_is_called_what_it_is(string text, string truth) =>
        Assert.All(SceneFile.Extensions, extension => Refusal(text, "a" + extension).AssertSays("", truth));

    [Fact]
    public void An_unknown_format_lists_the_known_ones() => Refusal("Dear reader,", "a.txt").AssertSays("", ".stl");

    [Theory]
    [InlineData("lost.stl", "no such file")]
    [InlineData("lost/a.stl", "no such file")]
    [InlineData(".", "a folder")]
    public void A_path_that_is_no_file_is_an_error(string name, string cause)
    {
        var error = SceneFile.Load(folder.PathOf(name)).Refusal();
        error.AssertSays("", cause);
        Assert.Equal(folder.PathOf(name), error.File);
    }

    [Theory]
    [InlineData(Triangle + "f 1 2 3 1\n")]
    [InlineData("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n5 0 1 2 0 1\n")]
    [InlineData("OFF\n3 0 0\n0 0 0\n1 0 0\n0 1 0\n")]
    [InlineData("solid\nfacet vertex 0 0 0 vertex 1 0 0 vertex 2 1 0 vertex 1 2 0 vertex 0 1 0 endfacet endsolid")]
    public void The_limit_on_triangles_is_exact(string three)
    {
        Assert.True(SceneFile.Load(Bytes(three), options: Within(new() { MaxTriangles = 3 })).IsSucc);
        SceneFile.Load(Bytes(three), options: Within(new() { MaxTriangles = 2 }))
            .Refusal().AssertSays("", "MaxTriangles");
    }

    [Fact]
    public void The_limit_on_size_holds_for_every_kind_of_input()
    {
        var options = Within(new() { MaxFileBytes = Triangle.Length - 1 });
        Assert.All(
            [
                SceneFile.Load(folder.Add("a.obj", Triangle), options),
                SceneFile.Load(Bytes(Triangle), options: options),
                SceneFile.Load(new MemoryStream(Bytes(Triangle)), options: options),
            ],
            result => result.Refusal().AssertSays("", "MaxFileBytes"));
    }

    [Fact]
    public void The_limit_on_texture_counts_all_textures_together()
    {
        folder.Add("a.png", Png(Red, Red));
        folder.Add("b.png", Png(Blue, Blue));
        folder.Add("a.mtl", "newmtl a\nmap_Kd a.png\nmap_Ks b.png\nmap_Ke a.png");
        string path = folder.Add("a.obj", $"mtllib a.mtl\nusemtl a\n{Triangle}");
        Assert.True(SceneFile.Load(path, Within(new() { MaxTexturePixels = 4 })).IsSucc);
        SceneFile.Load(path, Within(new() { MaxTexturePixels = 3 })).Refusal().AssertSays("", "MaxTexturePixels");
        SceneFile.Load(path, Within(new() { MaxTextureSide = 1 })).Refusal().AssertSays("", "MaxTextureSide");
    }

    [Fact]
    public void A_graph_is_measured_as_placed_without_being_flattened()
    {
        static string Fault(Node leaf, int levels, int copies) => Assert.Throws<BadFileException>(() => SceneSize.Check(
            new(new(Enumerable.Range(0, levels)
                .Aggregate(leaf, (node, _) => Node.Group(Enumerable.Repeat(node, copies))))),
            new() { MaxTriangles = 1000 })).Message;
        Assert.Contains("MaxTriangles", Fault(Read(Triangle).Scene.Nodes[0], levels: 10, copies: 2));
        Assert.Contains("MaxNodes", Fault(new(), levels: 100, copies: 10));
        Assert.Contains("MaxGraphDepth", Fault(new(), levels: 100_000, copies: 1));
    }

    [Fact]
    public void A_flood_of_warnings_is_cut_short()
    {
        var warnings = Read(Triangle + string.Concat(Enumerable.Range(0, 500).Select(i => $"word{i}\n"))).Warnings;
        Assert.Equal((101, "and 400 more warnings"), (warnings.Length, warnings[^1]));
    }

    [Fact]
    public void Reading_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() =>
        SceneFile.Load(Bytes(Triangle), options: new() { Execution = new() { Cancellation = new(canceled: true) } }));

    static LoadOptions Within(Limits limits) => new() { Limits = limits };
}
