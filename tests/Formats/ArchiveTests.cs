using System.Formats.Tar;
using System.IO.Compression;
using static Pure.Tests.Samples;
using static Pure.Tests.ThreeMfBuilder;

namespace Pure.Tests;

public class ArchiveTests
{
    const string Textured = $"mtllib a.mtl\nusemtl m\n{Triangle}", Larger = Triangle + "f 3 2 1\n";

    static readonly byte[] Library = Bytes("newmtl m\nmap_Kd C:\\maps\\Oak.png");

    [Fact]
    public void A_zip_opens_as_its_model_past_folders_and_other_files()
    {
        var model = Read(Zip(
            ("__MACOSX/thing/source/._a.obj", new byte[5000]), ("thing/", []), ("thing/README.txt", new byte[9000]),
            ("thing/info.json", Bytes($"{{\"version\": 1, \"about\": \"{new string('x', 999)}\"}}")),
            ("thing/source/a.obj", Bytes(Textured)), ("thing/source/a.mtl", Library),
            ("other/oak.png", Png(Blue)), ("thing/textures/oak.png", Png(Red))));
        Assert.Equal(Red, model.OnlyPart().Material.ColorMap!.Texture.Picture[0, 0]);
        Assert.Equal("obj", model.Format);
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void The_largest_model_is_read_unless_an_entry_is_named()
    {
        byte[] zip = Zip(("parts/small.obj", Bytes(Triangle)), ("parts/large.obj", Bytes(Larger)));
        Assert.Equal(6, Read(zip).Area());
        Read(zip).AssertWarns("'parts/small.obj'");
        Assert.All(
            ["parts/small.obj", "Small.obj"], name => Assert.Equal(3, zip.Opened(new() { Entry = name }).Area()));
        SceneFile.Load(zip, options: new() { Entry = "x.obj" }).Refusal().AssertSays("", "'parts/large.obj'");
        SceneFile.Load(Bytes(Triangle), options: new() { Entry = "x.obj" }).Refusal().AssertSays("", "not an archive");
    }

    [Fact]
    public void An_archive_within_an_archive_takes_textures_from_around_it()
    {
        byte[] inner = Zip(("a.obj", Bytes(Textured)), ("a.mtl", Library));
        var model = Read(Zip(("source/a.zip", inner), ("textures/oak.png", Png(Green))));
        Assert.Equal(Green, model.OnlyPart().Material.ColorMap!.Texture.Picture[0, 0]);
    }

    [Fact]
    public void A_model_in_a_zip_cannot_reach_the_disk()
    {
        using var folder = new SampleFolder();
        folder.Add("a.mtl", "newmtl m\nKd 1 0 0");
        string path = folder.Add("a.zip", Zip(("../../a.obj", Bytes(Textured))));
        SceneFile.Load(path).Value().AssertWarns("'a.mtl' was not found");
        Assert.Equal(["a.mtl", "a.zip"], folder.Entries.Order());
    }

    [Fact]
    public void A_gzip_file_stands_in_its_models_place()
    {
        using var folder = new SampleFolder();
        folder.Add("a.mtl", "newmtl m\nKd 1 0 0");
        var model = SceneFile.Load(folder.Add("a.obj.gz", Gzip(Bytes(Textured)))).Value();
        Assert.Equal(Red, model.OnlyPart().Material.Color.ToRgba());
    }

    [Fact]
    public void A_gzip_file_may_be_padded_or_joined_but_not_cut_short()
    {
        byte[] whole = Gzip(Bytes(Larger));
        Assert.Equal(Read(Larger), Read([.. whole, .. new byte[512]]));
        Assert.Equal(Read(Larger), Read([.. Gzip(Bytes(Triangle)), .. Gzip(Bytes("f 3 2 1\n"))]));
        Assert.All([1, 4, 9, 12], lost => Assert.Contains("cut short", Refusal(whole[..^lost]).Cause));
    }

    [Fact]
    public void A_tar_in_a_gzip_file_holds_a_model_with_its_materials()
    {
        var tar = new MemoryStream();
        using (var writer = new TarWriter(tar))
        {
            foreach (var (name, text) in new[] { ("x/a.obj", Textured), ("x/a.mtl", "newmtl m\nKd 0 0 1") })
            {
                var content = new MemoryStream(Bytes(text));
                writer.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = content });
            }
        }

        Assert.Equal(Blue, Read(Gzip(tar.ToArray())).OnlyPart().Material.Color.ToRgba());
    }

    [Fact]
    public void Limits_bound_the_unpacking()
    {
        byte[] blanks = Bytes(Triangle + new string('\n', 1_000_000));
        Assert.All(
            [Gzip(blanks), Zip(("a.obj", blanks))],
            packed => Assert.Contains("MaxUnzippedBytes", packed.Refused(new() { MaxUnzippedBytes = 100_000 })));
        Assert.Contains("MaxGraphDepth", Gzip(Gzip(Gzip(blanks))).Refused(new() { MaxGraphDepth = 2 }));
    }

    [Fact]
    public void A_fault_is_placed_within_the_archive() =>
        Refusal(Zip(("x/a.obj", Bytes(Corners + "f 1 2 9\n")))).AssertSays("x/a.obj, line 4", "no vertex 9");

    [Fact]
    public void A_file_that_does_not_match_its_checksum_is_a_warning()
    {
        const int ChecksumInDirectory = 16;
        byte[] zip = Zip(("a.obj", Bytes(Triangle)));
        zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + ChecksumInDirectory] ^= 1;
        Assert.Contains("'a.obj' does not match its checksum", Assert.Single(Read(zip).Warnings));
    }

    [Fact]
    public void An_archive_with_no_model_says_what_it_has() =>
        Refusal(Zip(("scene.usdc", [1]))).AssertSays("", "'scene.usdc'");

    [Fact]
    public async Task A_stream_that_forbids_blocking_reads_is_read_asynchronously()
    {
        Assert.Equal(Read(Triangle), (await SceneFile.LoadAsync(new RequestBody(Bytes(Triangle)))).Value());
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => SceneFile.LoadAsync(new RequestBody(Bytes(Triangle)), cancellation: new(canceled: true)));
    }

    static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionMode.Compress))
            writer.Write(bytes);
        return packed.ToArray();
    }

    sealed class RequestBody(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => throw new InvalidOperationException();

        public override int Read(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var chunk = new byte[buffer.Length];
            int count = base.Read(chunk, 0, chunk.Length);
            chunk.CopyTo(buffer);
            return new(count);
        }
    }
}
