using System.IO.Compression;
using System.Reflection;
using System.Runtime.Loader;
using static Pure.Tests.Samples;

namespace Pure.Tests;

public class DecoderTests
{
    static readonly string Folder = Repository.PathOf("tests/Images/Fixtures");

    public static TheoryData<string> Fixtures =>
        [.. Directory.GetFiles(Folder, "*.png").Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory, MemberData(nameof(Fixtures))]
    public void A_file_gives_what_another_decoder_makes_of_it(string name)
    {
        var texture = TextureOf(Fixture(name));
        Rgba[] pixels = [.. texture.MipLevels.Prepend(texture.Picture).SelectMany(level => level.Pixels.ToArray())];
        var expected = ImageFile.Load(Fixture(name + ".png")).Value().Pixels.ToArray();
        Assert.Equal(expected.Length, pixels.Length);

        // JPEG leaves rounding open: a level in each of luma and chroma, which blue multiplies by 1.77.
        int slack = name.EndsWith(".jpg", StringComparison.Ordinal) || name == "jpeg.tif" ? 3 : 0;
        Assert.InRange(expected.Zip(pixels, Distance).Max(), 0, slack);
    }

    [Theory, MemberData(nameof(Fixtures))]
    public void A_texture_from_a_file_equals_and_draws_as_one_made_of_its_pictures(string name)
    {
        var fromFile = TextureOf(Fixture(name));
        var rebuilt = new Texture(fromFile.Picture, fromFile.MipLevels);
        Assert.Equal(
            (fromFile, fromFile.GetHashCode(), fromFile.Fingerprint, fromFile.HasAlpha),
            (rebuilt, rebuilt.GetHashCode(), rebuilt.Fingerprint, rebuilt.HasAlpha));
        Picture Floor(Texture texture) => new Scene(
            new Node(Shapes.Plane(6, 16), Wall.Flat with { ColorMap = new(texture) }).Moved(0, -1, 0))
            .Render(Wall.Perspective);
        Assert.Equal(Floor(rebuilt), Floor(fromFile));
    }

    [Theory, MemberData(nameof(Fixtures))]
    public void Half_a_file_is_a_warning_at_load(string name)
    {
        byte[] file = Fixture(name);
        ModelWith(file[..(file.Length / 2)]).AssertWarns("cannot be read: the image is cut off");
    }

    [Theory]
    [InlineData("baseline-420.jpg"), InlineData("etc1s.ktx2"), InlineData("bc7.dds"), InlineData("interlaced.gif")]
    [InlineData("palette.tif")]
    public void The_size_of_any_image_is_limited(string name) => Assert.Contains(
        "MaxTextureSide", ImageFile.Load(Fixture(name), limits: new() { MaxTextureSide = 16 }).Refusal().Cause);

    [Fact]
    public void A_JPEG_with_a_gap_in_its_scan_is_a_warning_at_load()
    {
        byte[] file = Fixture("baseline-420.jpg");
        ModelWith([.. file[..^150], .. file[^2..]]).AssertWarns("cannot be read");
    }

    [Theory]
    [InlineData(29, 0, "", 1, 2, 3, 255)]
    [InlineData(43, 3, "", 1, 2, 3, 4)]
    [InlineData(44, 0, "", 3, 2, 1, 4)]
    [InlineData(16, 0, "", 1, 2, 0, 255)]
    [InlineData(9, 3, "", 1, 1, 1, 255)]
    [InlineData(37, 0, "KTXswizzle\0ag01\0", 4, 2, 0, 255)]
    public void A_KTX2_may_hold_plain_pixels(int format, int scheme, string pair, byte r, byte g, byte b, byte a) =>
        Assert.Equal(new Rgba(r, g, b, a), ImageFile.Load(Ktx(format, scheme, pair, 1, [1, 2, 3, 4])).Value()[0, 0]);

    [Fact]
    public void A_KTX2_may_hold_its_bottom_row_first() => Assert.Equal(
        [9, 7],
        ImageFile.Load(Ktx(9, 0, "KTXorientation\0ru\0", 2, [7, 9])).Value().Pixels.ToArray().Select(grey => grey.R));

    [Fact]
    public void A_format_that_we_lack_is_named() =>
        Assert.Contains("Vulkan format 157", ImageFile.Load(Ktx(157, 0, "", 1, new byte[16])).Refusal().Cause);

    [Fact]
    public void The_two_channels_of_BC5_are_a_normal()
    {
        // (0.6, 0, 0.8) is a unit vector.
        byte[] file = [.. Fixture("bc1.dds")[..128], 204, .. new byte[7], 128, .. new byte[7 + 11 * 16]];
        "ATI2"u8.CopyTo(file.AsSpan(84));
        Assert.InRange(Distance(new(204, 128, 229), ImageFile.Load(file).Value()[0, 0]), 0, 1);
    }

    [Theory]
    [InlineData(ImageFormat.Png, "Succ"), InlineData(ImageFormat.Jpeg, "Succ"), InlineData(ImageFormat.Gif, "Succ")]
    [InlineData(ImageFormat.WebP, "WebP needs version 2 of SixLabors.ImageSharp, which this application lacks")]
    public void Without_ImageSharp_only_its_own_formats_fail(ImageFormat format, string outcome)
    {
        var library = new HostWithoutImageSharp().LoadFromAssemblyPath(typeof(ImageFile).Assembly.Location);
        var load = library.GetType(typeof(ImageFile).FullName!)!.GetMethods()
            .Single(method => method.Name == nameof(ImageFile.Load) && method.GetParameters().Length == 3);
        ReadOnlyMemory<byte> file = Opening.Swatch(Color.White).Encode(format);
        Assert.Contains(outcome, load.Invoke(null, [file, "image", null])!.ToString());
    }

    static byte[] Fixture(string name) => File.ReadAllBytes(Path.Join(Folder, name));

    static int Distance(Rgba a, Rgba b) =>
        new[] { a.R - b.R, a.G - b.G, a.B - b.B, a.A - b.A }.Max(difference => Math.Abs(difference));

    /// <summary>The name is wrong on purpose: content decides.</summary>
    static Model ModelWith(byte[] image) => Read(
        $"mtllib a.mtl\nusemtl m\nvt 0 0\n{Corners}f 1/1 2/1 3/1\n", "a.obj",
        ("a.mtl", Bytes("newmtl m\nmap_Kd a.png\n")), ("a.png", image));

    static Texture TextureOf(byte[] image) => ModelWith(image).OnlyPart().Material.ColorMap!.Texture;

    /// <summary>A KTX2 file one pixel wide, with one level and at most one key and value.</summary>
    static byte[] Ktx(int format, int scheme, string pair, int height, byte[] level)
    {
        const int Zlib = 3, KeysAt = 104;
        if (scheme == Zlib)
        {
            var packed = new MemoryStream();
            using (var zlib = new ZLibStream(packed, CompressionMode.Compress))
                zlib.Write(level);
            level = packed.ToArray();
        }

        int[] fields =
        [
            format, 1, 1, height, 0, 0, 1, 1, scheme, 0, 0, KeysAt, 4 + pair.Length, 0, 0, 0, 0,
            KeysAt + 4 + pair.Length, 0, level.Length, 0, 0, 0, pair.Length,
        ];
        byte[] signature = [0xAB, .. "KTX 20"u8, 0xBB, 13, 10, 26, 10];
        return [.. signature, .. fields.SelectMany(BitConverter.GetBytes), .. Bytes(pair), .. level];
    }

    sealed class HostWithoutImageSharp : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) =>
            name.Name == "SixLabors.ImageSharp" ? throw new FileNotFoundException() : null;
    }
}
