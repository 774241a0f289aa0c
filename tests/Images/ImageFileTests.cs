using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using SixLabors.ImageSharp.PixelFormats;
using static Pure.Tests.Samples;
using Image = SixLabors.ImageSharp.Image;

namespace Pure.Tests;

public sealed class ImageFileTests : IDisposable
{
    readonly SampleFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(ImageFormat.Png, 1, 1)]
    [InlineData(ImageFormat.Png, 701, 300)]
    [InlineData(ImageFormat.WebP, 70, 65)]
    public void A_lossless_file_reads_back_equal(ImageFormat format, int width, int height)
    {
        var picture = Pattern(width, height);
        Assert.Equal(picture, ImageFile.Load(picture.Encode(format)).Value());
    }

    [Fact]
    public void Noise_that_cannot_be_compressed_reads_back_equal()
    {
        var pixels = new Rgba[300 * 300];
        new Random(1).NextBytes(MemoryMarshal.AsBytes(pixels.AsSpan()));
        Assert.Equal(new Picture(300, 300, pixels), ImageFile.Load(new Picture(300, 300, pixels).Encode()).Value());
    }

    [Fact]
    public void The_strips_of_a_PNG_make_one_zlib_stream_on_any_number_of_threads()
    {
        var picture = Pattern(2000, 600);
        var joined = new MemoryStream();
        var raw = new MemoryStream();
        byte[] file = picture.Encode(execution: new() { Threads = 1 });
        Assert.Equal(file, picture.Encode(execution: new() { Threads = 3 }));
        for (int at = 8, length; at < file.Length; at += length + 12)
        {
            length = System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at));
            joined.Write(file, at + 8, file.AsSpan(at + 4).StartsWith("IDAT"u8) ? length : 0);
        }

        // Inflating to the end checks the Adler-32.
        new ZLibStream(new MemoryStream(joined.ToArray()), CompressionMode.Decompress).CopyTo(raw);
        Assert.Equal(600 * (1 + 4 * 2000), raw.Length);
    }

    [Theory]
    [InlineData(0, 255)]
    [InlineData(128, 187)]
    [InlineData(255, 0)]
    public void A_JPEG_shows_black_over_white_blended_in_linear_light(byte alpha, int level) => Assert.InRange(
        ImageFile.Load(new Picture(1, 1, [new Rgba(0, 0, 0, alpha)]).Encode(ImageFormat.Jpeg)).Value()[0, 0].G,
        level - 1, level + 1);

    [Fact]
    public void A_GIF_keeps_few_colours_exactly_and_its_length_in_time()
    {
        var random = new Random(1);
        Picture Noise() => new(150, 100, [.. Enumerable.Range(0, 15_000).Select(_ => (byte)random.Next(256))
            .Select(level => level == 0 ? default : new Rgba(level, (byte)(7 * level), 9))]);
        Picture[] frames = [Noise(), Noise(), new(150, 100, (_, _) => Color.Transparent)];
        ImageFile.SaveGif(frames, folder.PathOf("a.gif"), framesPerSecond: 30).Value();

        using var gif = Image.Load<Rgba32>(folder.PathOf("a.gif"));
        Assert.Equal(frames, Enumerable.Range(0, gif.Frames.Count).Select(i => PictureOf(gif.Frames[i])));
        Assert.Equal([3, 4, 3], Enumerable.Range(0, 3).Select(i => SixLabors.ImageSharp.MetadataExtensions
            .GetGifMetadata(gif.Frames[i].Metadata).FrameDelay));
    }

    [Fact]
    public void A_GIF_comes_close_to_many_colours()
    {
        var picture = new Picture(new PixelMap<Rgba>(256, 256, (x, y) => new((byte)x, (byte)y, 0)));
        using var gif = Image.Load<Rgba32>(picture.Encode(ImageFormat.Gif));

        // 255 cells over the plane are 16 levels wide, but for one of 32.
        Assert.All(PictureOf(gif.Frames[0]).Pixels.ToArray().Zip(picture.Pixels.ToArray()), pair =>
            Assert.InRange(
                Math.Max(Math.Abs(pair.Item1.R - pair.Item2.R), Math.Abs(pair.Item1.G - pair.Item2.G)), 0, 16));
    }

    [Fact]
    public void A_PFM_holds_its_bottom_row_first()
    {
        new PixelMap<float>(2, 2, [1, 2, 3, 4]).Save(folder.PathOf("a.pfm")).Value();
        Assert.Equal(
            [.. "Pf\n2 2\n-1.0\n"u8, .. MemoryMarshal.AsBytes<float>([3, 4, 1, 2])],
            File.ReadAllBytes(folder.PathOf("a.pfm")));
        Assert.Equal(
            [1, 2, 3, 4], ImageFile.LoadLinear(folder.PathOf("a.pfm")).Value().Map(color => color.G).ToArray());
    }

    [Fact]
    public void An_NPY_has_an_aligned_header_and_its_top_row_first()
    {
        var normals = new MemoryStream();
        var ids = new MemoryStream();
        new PixelMap<Vector3>(1, 2, [new Vector3(1, 2, 3), new Vector3(4, 5, 6)]).Write(normals, ImageFormat.Npy);
        new PixelMap<int>(2, 1, [7, 8]).Write(ids, ImageFormat.Npy);
        static byte[] Header(string type, string shape) => Encoding.Latin1.GetBytes(
            $"\u0093NUMPY\u0001\0v\0{{'descr': '{type}', 'fortran_order': False, 'shape': {shape}, }}"
                .PadRight(127) + "\n");
        Assert.Equal(
            [.. Header("<f4", "(2, 1, 3)"), .. MemoryMarshal.AsBytes<float>([1, 2, 3, 4, 5, 6])], normals.ToArray());
        Assert.Equal([.. Header("<i4", "(1, 2)"), 7, 0, 0, 0, 8, 0, 0, 0], ids.ToArray());
    }

    [Fact]
    public void A_Radiance_row_may_be_packed_in_either_way()
    {
        byte[] runs = [2, 2, 0, 8, 136, 128, 2, 64, 32, 134, 0, 136, 0, 136, 130];
        byte[] repeats = [0, 0, 128, 128, 1, 1, 1, 7];
        byte[] file = [.. "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n+Y 2 +X 8\n"u8, .. runs, .. repeats];
        var map = ImageFile.LoadLinear(file).Value();
        Assert.Equal(
            [new(2, 1, 0), new(2, 0.5f, 0), new(2, 0, 0), new(0, 0, 0.5f)],
            new[] { map[0, 1], map[1, 1], map[7, 1], map[7, 0] });
        ImageFile.LoadLinear(file.AsMemory(..^1)).Refusal().AssertSays($"byte {file.Length - 1}", "cut off");
    }

    [Fact]
    public void An_ordinary_image_is_decoded_to_linear_light() =>
        Assert.Equal(0.2159, ImageFile.LoadLinear(Png(new Rgba(128, 0, 0))).Value()[0, 0].R, 1e-4);

    [Theory]
    [InlineData("#?RADIANCE\n\n-Y 99999 +X 99999\n", "MaxTextureSide")]
    [InlineData("PF\n99999 99999\n-1\n", "MaxTextureSide")]
    [InlineData("PF\n9999 9999\n-1\n", "cut off")]
    [InlineData("GIF89a", "cut off")]
    [InlineData("no picture", "not a PNG")]
    [InlineData("BM", "damaged")]
    [InlineData("<html>", "web page")]
    public void A_bad_image_is_an_error(string text, string cause) =>
        Assert.Contains(cause, ImageFile.LoadLinear(Bytes(text)).Refusal().Cause);

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Jpeg)]
    [InlineData(ImageFormat.WebP)]
    public void A_cut_off_image_is_an_error(ImageFormat format)
    {
        byte[] file = Pattern(64, 64).Encode(format);
        Assert.Contains("the image is", ImageFile.Load(file.AsMemory(0, file.Length * 3 / 4)).Refusal().Cause);
    }

    [Fact]
    public void A_failed_save_leaves_the_old_file_and_nothing_else()
    {
        string path = folder.Add("a.npy", "old");
        Pattern(2, 2).Save(path).Refusal().AssertSays("", "PNG");
        AtomicFile.Save(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left on device");
        }).Refusal().AssertSays("", "No space");
        Assert.Throws<OperationCanceledException>(() =>
            AtomicFile.Save(path, _ => throw new OperationCanceledException()));
        Pattern(2, 2).Save(folder.PathOf("lost/a.png")).Refusal().AssertSays("", "folder does not exist");
        Pattern(2, 2).Save(folder.PathOf("a.bmp")).Refusal().AssertSays("", "extension");
        Assert.Equal(("old", "a.npy"), (File.ReadAllText(path), Assert.Single(folder.Entries)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("old")]
    public void A_save_replaces_the_old_file(string old)
    {
        Pattern(2, 2).Save(folder.Add("a.PNG", old)).Value();
        Assert.Equal(Pattern(2, 2), ImageFile.Load(folder.PathOf(Assert.Single(folder.Entries))).Value());
    }

    static Picture Pattern(int width, int height) =>
        new(new PixelMap<Rgba>(width, height, (x, y) => new((byte)x, (byte)(x * y), (byte)y, (byte)(x + y | 1))));

    static Picture PictureOf(SixLabors.ImageSharp.ImageFrame<Rgba32> frame) => new(new PixelMap<Rgba>(
        frame.Width, frame.Height,
        (x, y) => frame[x, y] is { A: > 0 } pixel ? new(pixel.R, pixel.G, pixel.B) : default));
}
