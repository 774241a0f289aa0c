using System.IO.Compression;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp.PixelFormats;
using Image = SixLabors.ImageSharp.Image;

namespace Pure.Tests;

/// <summary>PNG files written here, straight from the specification's formulas.</summary>
public class PngTests
{
    const int Grey = 0, Rgb = 2, Indexed = 3, GreyAlpha = 4, RgbAlpha = 6;

    /// <summary>The pass of each pixel in a square of 8 × 8.</summary>
    const string Adam7 = "1646264677777777565656567777777736463646777777775656565677777777";

    [Theory]
    [InlineData(Grey, 1), InlineData(Grey, 2), InlineData(Grey, 4), InlineData(Grey, 8), InlineData(Grey, 16)]
    [InlineData(Indexed, 1), InlineData(Indexed, 2), InlineData(Indexed, 4), InlineData(Indexed, 8)]
    [InlineData(Rgb, 8), InlineData(Rgb, 16), InlineData(GreyAlpha, 8), InlineData(GreyAlpha, 16)]
    [InlineData(RgbAlpha, 8), InlineData(RgbAlpha, 16)]
    public void Every_type_is_read_at_any_size_interlaced_or_not(int type, int depth)
    {
        var random = new Random(depth);
        int channels = type switch { Rgb => 3, GreyAlpha => 2, RgbAlpha => 4, _ => 1 };
        byte[] palette = [.. Enumerable.Range(0, 3 * 256).Select(_ => (byte)random.Next(256))];
        foreach (var (width, height, isInterlaced, hasKey) in
            from width in new[] { 1, 2, 3, 4, 5, 9, 70 }
            from height in new[] { 1, 4, 11 }
            from variant in Enumerable.Range(0, 4)
            select (width, height, variant % 2 == 1, variant >= 2 && type is Grey or Rgb or Indexed))
        {
            int[][] pixels = [.. Enumerable.Range(0, width * height).Select(_ =>
                Enumerable.Range(0, channels).Select(_ => random.Next(1 << depth)).ToArray())];
            byte[] data = Compressed(Rows(pixels, width, isInterlaced).SelectMany(pass => Filtered(pass, depth)));
            byte[] header = [.. Big(width), .. Big(height), .. Packed([depth, type, 0, 0, isInterlaced ? 1 : 0], 8)];
            byte[] file =
            [
                0x89, .. "PNG\r\n\x1A\n"u8, .. Chunk("IHDR"u8, header),
                .. type == Indexed ? Chunk("PLTE"u8, palette[..(3 << depth)]) : [],
                .. hasKey ? Chunk("tRNS"u8, type == Indexed ? [77] : Packed(pixels[0], 16)) : [],
                .. Chunk("IDAT"u8, []), .. Chunk("IDAT"u8, data[..1]), .. Chunk("IDAT"u8, data[1..]),
                .. Chunk("IEND"u8, []),
            ];

            byte Level(int sample) => (byte)Math.Round(255.0 * sample / ((1 << depth) - 1));
            Rgba Expected(int[] pixel) => type == Indexed
                ? new(palette[3 * pixel[0]], palette[3 * pixel[0] + 1], palette[3 * pixel[0] + 2],
                    (byte)(hasKey && pixel[0] == 0 ? 77 : 255))
                : new(Level(pixel[0]), Level(pixel[channels / 3]), Level(pixel[channels / 3 * 2]),
                    channels % 2 == 0 ? Level(pixel[^1]) : (byte)(hasKey && pixel.SequenceEqual(pixels[0]) ? 0 : 255));
            Assert.Equal(pixels.Select(Expected), ImageFile.Load(file).Value().Pixels.ToArray());
        }
    }

    [Theory]
    [InlineData(20, "damaged at byte 8"), InlineData(-17, "compressed data")]
    public void A_changed_byte_is_noticed(int at, string cause)
    {
        byte[] file = Samples.Png(Samples.Red, Samples.Green);
        file[(at + file.Length) % file.Length] ^= 1;
        Assert.Contains(cause, ImageFile.Load(file).Refusal().Cause);
    }

    [Fact]
    public void Runs_of_every_length_are_written_so_that_another_decoder_reads_them()
    {
        var picture = new Picture(new PixelMap<Rgba>(
            300, 300, (x, y) => x < y ? new((byte)(y % 2 * x), 7, 7, 0) : new((byte)(x * x * y), (byte)x, 0)));
        using var image = Image.Load<Rgba32>(picture.Encode());
        var pixels = new Rgba[300 * 300];
        image.CopyPixelDataTo(MemoryMarshal.AsBytes(pixels.AsSpan()));
        Assert.Equal(picture, new(300, 300, pixels));
    }

    /// <summary>For each pass, the pixels of each of its rows.</summary>
    static IEnumerable<int[][][]> Rows(int[][] pixels, int width, bool isInterlaced) =>
        from each in pixels.Index()
        group each by isInterlaced ? Adam7[each.Index / width % 8 * 8 + each.Index % width % 8] : '1' into pass
        orderby pass.Key
        select pass.GroupBy(each => each.Index / width, each => each.Item).Select(row => row.ToArray()).ToArray();

    /// <summary>The rows take the five filters in turn.</summary>
    static IEnumerable<byte> Filtered(int[][][] pass, int depth)
    {
        byte[][] rows = [.. pass.Select(row => Packed([.. row.SelectMany(pixel => pixel)], depth))];
        int step = Math.Max(1, pass[0][0].Length * depth / 8);
        int At(int x, int y) => x < 0 || y < 0 ? 0 : rows[y][x];
        for (int y = 0; y < rows.Length; y++)
        {
            int filter = (y + rows[0].Length) % 5;
            yield return (byte)filter;
            for (int x = 0; x < rows[y].Length; x++)
            {
                int[] near = [At(x - step, y), At(x, y - 1), At(x - step, y - 1)];
                int paeth = near.MinBy(value => Math.Abs(near[0] + near[1] - near[2] - value));
                yield return (byte)(At(x, y) - new[] { 0, near[0], near[1], (near[0] + near[1]) / 2, paeth }[filter]);
            }
        }
    }

    static byte[] Packed(int[] samples, int depth) =>
    [
        .. samples.SelectMany(sample => Enumerable.Range(1, depth).Select(bit => sample >> depth - bit & 1))
            .Chunk(8).Select(bits => (byte)bits.Select((bit, i) => bit << 7 - i).Sum()),
    ];

    static byte[] Compressed(IEnumerable<byte> bytes)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionMode.Compress))
            zlib.Write([.. bytes]);
        return packed.ToArray();
    }

    /// <summary>gzip ends in the same checksum, and then a length.</summary>
    static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
            gzip.Write([.. type, .. data]);
        return [.. Big(data.Length), .. type, .. data, .. Big(BitConverter.ToInt32(packed.ToArray().AsSpan(^8)))];
    }

    static byte[] Big(int value) => Packed([value], 32);
}
