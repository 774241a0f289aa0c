using System.Collections;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace Pure.Tests;

/// <summary>WebP files, written bit by bit from RFC 9649, that claim more than they hold.</summary>
public class WebPClaimTests
{
    [Theory]
    [InlineData(65_536, 0)]
    [InlineData(65_536, 200_000)]
    [InlineData(4000, 100)]
    public void Groups_of_codes_beyond_reason_are_refused_before_their_memory_is_taken(int groups, int padding)
    {
        byte[] file = Riff(Chunk("VP8L"u8, [0x2F, 0, 0, 0, 0, .. Stream(groups, written: 1), .. new byte[padding]]));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains($"promises {groups} groups", ImageFile.Load(file).Refusal().Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Fact]
    public void Groups_that_are_there_are_read() => Assert.Equal(
        new Rgba(1, 2, 3, 4),
        ImageFile.Load(Riff(Chunk("VP8L"u8, [0x2F, 0, 0, 0, 0x10, .. Stream(300, written: 300)]))).Value()[0, 0]);

    [Fact]
    public void The_alpha_of_a_lossy_image_is_checked_too()
    {
        using var image = new Image<Rgb24>(1, 1);
        var lossy = new MemoryStream();
        image.Save(lossy, new WebpEncoder { FileFormat = WebpFileFormatType.Lossy });
        byte[] file = Riff(
        [
            .. Chunk("VP8X"u8, [0x10, .. new byte[9]]), .. Chunk("ALPH"u8, [1, .. Stream(65_536, written: 1)]),
            .. lossy.ToArray()[12..],
        ]);
        Assert.Contains("promises 65536 groups", ImageFile.Load(file).Refusal().Cause);
    }

    [Fact]
    public void A_chunk_longer_than_its_file_is_cut_off() => Assert.Contains(
        "cut off", ImageFile.Load(Riff([.. "VP8L"u8, 0, 0, 0, 0x70, 0x2F, 0, 0, 0, 0, 0])).Refusal().Cause);

    static byte[] Riff(byte[] chunks) => Chunk("RIFF"u8, [.. "WEBP"u8, .. chunks]);

    static byte[] Chunk(ReadOnlySpan<byte> name, byte[] data) =>
        [.. name, .. BitConverter.GetBytes(data.Length), .. data, .. new byte[data.Length % 2]];

    /// <summary>One pixel, of the last of some groups. Every code has one symbol, and so takes no bits.</summary>
    static byte[] Stream(int groups, int written)
    {
        var bits = new List<bool>();
        void Write(int value, int count) =>
            bits.AddRange(Enumerable.Range(0, count).Select(i => (value >> i) % 2 == 1));
        void WriteGroup(int red, int green, int blue, int alpha)
        {
            foreach (int symbol in (int[])[green, red, blue, alpha, 0])
                Write(0b101 | symbol << 3, 11);
        }

        // No transform and no cache; then an image of groups, in the least blocks and with no cache.
        Write(0b0_000_1_0_0, 7);
        WriteGroup((groups - 1) / 256, (groups - 1) % 256, 0, 0);
        for (int group = 0; group < written; group++)
            WriteGroup(1, 2, 3, 4);
        byte[] bytes = new byte[bits.Count / 8 + 8];
        new BitArray(bits.ToArray()).CopyTo(bytes, 0);
        return bytes;
    }
}
