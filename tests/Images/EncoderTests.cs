using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using SixLabors.ImageSharp.PixelFormats;
using Image = SixLabors.ImageSharp.Image;

namespace Pure.Tests;

public class EncoderTests
{
    static readonly Picture Smooth = new(new PixelMap<Rgba>(301, 530, (x, y) =>
        new((byte)(x * 255 / 300), (byte)(y * 255 / 529), (byte)(128 + 100 * Math.Sin(x * y / 2000.0)))));

    static readonly PixelMap<float> Depths = new(41, 37, (x, y) => 0.37f * x + 2 * y);

    public static TheoryData<ImageFormat> Formats => [.. Enum.GetValues<ImageFormat>()];

    [Theory]
    [InlineData(1, 1), InlineData(5000, 3), InlineData(67, 1100)]
    public void A_WebP_keeps_the_colour_under_transparent_pixels(int width, int height)
    {
        var picture = new Picture(new PixelMap<Rgba>(
            width, height, (x, y) => y % 3 == 2 ? new(9, 8, 7, 0) : new((byte)(x * x), (byte)y, 200, (byte)(x & y))));
        Assert.Equal(picture, ImageFile.Load(picture.Encode(ImageFormat.WebP)).Value());
    }

    [Fact]
    public void Another_decoder_finds_a_JPEG_close_to_its_picture()
    {
        using var image = Image.Load<Rgba32>(Smooth.Encode(ImageFormat.Jpeg));
        int[] errors =
        [
            .. from y in Enumerable.Range(0, Smooth.Height)
               from x in Enumerable.Range(0, Smooth.Width)
               select Math.Abs(image[x, y].R - Smooth[x, y].R) + Math.Abs(image[x, y].B - Smooth[x, y].B),
        ];
        Assert.InRange(errors.Average() / 2, 0, 2);
    }

    [Theory, MemberData(nameof(Formats))]
    public async Task Writing_asynchronously_makes_no_synchronous_call_and_gives_the_same_bytes(ImageFormat format)
    {
        var expected = new MemoryStream();
        Write(format, expected, new() { Threads = 1 });
        var response = new Response();
        await (IsForPictures(format) ? Smooth.WriteAsync(response, format) : Depths.WriteAsync(response, format));
        Assert.Equal(expected.ToArray(), response.Received.ToArray());
    }

    [Theory, MemberData(nameof(Formats))]
    public async Task Every_encoder_can_be_cancelled(ImageFormat format)
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => Write(format, Stream.Null, new() { Cancellation = cancelled }));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => IsForPictures(format)
            ? Smooth.WriteAsync(new Response(), format, cancelled)
            : Depths.WriteAsync(new Response(), format, cancelled));
    }

    [Theory]
    [InlineData(ImageFormat.Png), InlineData(ImageFormat.Jpeg)]
    public void An_encoder_stops_midway(ImageFormat format)
    {
        var tall = new Picture(new PixelMap<Rgba>(1024, 1100, (x, y) => new((byte)x, (byte)y, 0)));
        using var source = new CancellationTokenSource();
        var stream = new Impatient(source);
        Assert.Throws<OperationCanceledException>(() =>
            tall.Write(stream, format, new() { Threads = 1, Cancellation = source.Token }));
        Assert.InRange(stream.Length, 1, tall.Encode(format).Length - 1);
    }

    [Fact]
    public void Depths_are_scaled_into_a_grey_PNG_of_16_bits()
    {
        var scaled = ScaledDepths.Of(new(7, 1, [0, 0.0001f, 1.2344f, 1.2346f, 65.535f, 65.536f, 1e9f]), 1000);
        var file = new MemoryStream();
        scaled.Values.Write(file, ImageFormat.Png);
        using var image = Image.Load<L16>(file.ToArray());
        Assert.Equal(
            [0, 1, 1234, 1235, 65535, 65535, 65535], Enumerable.Range(0, 7).Select(x => image[x, 0].PackedValue));
        Assert.Equal(2, scaled.Overflows);
        Assert.Throws<ArgumentOutOfRangeException>(() => ScaledDepths.Of(Depths, 0));
    }

    [Fact]
    public void An_OpenEXR_file_holds_each_channel_by_name()
    {
        float[] depths = Depths.ToArray();
        Assert.Equal(depths, ExrChannel<float, float>(Depths, "Z"));
        Assert.Equal(depths.Select(depth => (int)depth), ExrChannel<int, int>(Depths.Map(depth => (int)depth), "id"));
        Assert.Equal(depths, ExrChannel<Vector3, float>(Depths.Map(depth => new Vector3(depth, 1, 2)), "R"));
        var light = Depths.Map(depth => new Color(0, 1, 2 * depth, 0.5f));
        Assert.Equal(depths, ExrChannel<Color, float>(light, "B"));
        Assert.All(ExrChannel<Color, float>(light, "A"), alpha => Assert.Equal(0.5f, alpha));
    }

    [Fact]
    public void Radiance_in_a_PFM_is_the_light_over_black()
    {
        var file = new MemoryStream();
        new PixelMap<Color>(1, 1, [new Color(8, 4, 2, 0.25f)]).Write(file, ImageFormat.Pfm);
        Assert.Equal(new Color(2, 1, 0.5f), ImageFile.LoadLinear(file.ToArray()).Value()[0, 0]);
    }

    [Fact]
    public void A_format_that_does_not_fit_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Smooth.Encode(ImageFormat.Exr));
        Assert.Throws<ArgumentException>(() => Depths.Write(Stream.Null, ImageFormat.Png));
        Assert.Throws<ArgumentException>(() => Depths.Map(depth => (long)depth).Write(Stream.Null, ImageFormat.Npy));
    }

    static bool IsForPictures(ImageFormat format) => format <= ImageFormat.Gif;

    static void Write(ImageFormat format, Stream stream, Execution execution)
    {
        if (IsForPictures(format))
            Smooth.Write(stream, format, execution);
        else
            Depths.Write(stream, format, execution);
    }

    /// <summary>Writes a map, and reads one channel back by "OpenEXR File Layout".</summary>
    static TValue[] ExrChannel<T, TValue>(PixelMap<T> map, string wanted)
        where T : unmanaged, IEquatable<T> where TValue : unmanaged
    {
        var stream = new MemoryStream();
        map.Write(stream, ImageFormat.Exr);
        var file = new BinaryReader(new MemoryStream(stream.ToArray()));
        string Name() => Encoding.ASCII.GetString(
            [.. Enumerable.Repeat(0, 99).Select(_ => file.ReadByte()).TakeWhile(letter => letter != 0)]);
        Assert.Equal([0x76, 0x2F, 0x31, 1, 2, 0, 0, 0], file.ReadBytes(8));
        Assert.Equal(("channels", "chlist"), (Name(), Name()));
        file.ReadInt32();
        var channels = new List<string>();
        for (string name = Name(); name != ""; file.ReadBytes(16), name = Name())
            channels.Add(name);
        while (Name() != "" && Name() != "")
            file.ReadBytes(file.ReadInt32());

        var values = new List<TValue>();
        foreach (long offset in Enumerable.Range(0, (map.Height + 15) / 16).Select(_ => file.ReadInt64()).ToList())
        {
            file.BaseStream.Position = offset;
            var raw = new byte[4 * channels.Count * map.Width * Math.Min(16, map.Height - file.ReadInt32())];
            byte[] stored = file.ReadBytes(file.ReadInt32());
            values.AddRange(MemoryMarshal.Cast<byte, TValue>(stored.Length == raw.Length ? stored : Unzip(stored, raw))
                .ToArray().Chunk(map.Width).Where((_, row) => channels[row % channels.Count] == wanted)
                .SelectMany(row => row));
        }

        return [.. values];
    }

    static byte[] Unzip(byte[] stored, byte[] room)
    {
        new ZLibStream(new MemoryStream(stored), CompressionMode.Decompress).ReadExactly(room);
        for (int i = 1; i < room.Length; i++)
            room[i] += (byte)(room[i - 1] - 128);
        return [.. Enumerable.Range(0, room.Length).Select(i => room[i % 2 == 0 ? i / 2 : (room.Length + i) / 2])];
    }

    /// <summary>Refuses synchronous calls, as ASP.NET Core's response does.</summary>
    sealed class Response : MemoryStream
    {
        public List<byte> Received { get; } = [];

        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken)
        {
            await Task.Yield();
            Received.AddRange(buffer.Span);
        }

        public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void WriteByte(byte value) => throw new InvalidOperationException();

        public override void Flush() => throw new InvalidOperationException();
    }

    /// <summary>Cancels when it has had more than a header.</summary>
    sealed class Impatient(CancellationTokenSource source) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            if (Length > 0)
                source.Cancel();
            base.Write(buffer, offset, count);
        }
    }
}
