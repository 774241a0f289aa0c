using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>
/// Reads KTX 2.0: a texture with its mip levels, each in a GPU's format and perhaps compressed once more for storage.
/// Of an array, a cube or a volume it reads the first image.
/// </summary>
sealed class KtxReader : IImageReader
{
    // Where the header has each field.
    const int FormatAt = 12, WidthAt = 20, HeightAt = 24, DepthAt = 28, LayersAt = 32, FacesAt = 36, LevelsAt = 40;
    const int SchemeAt = 44, DescriptorAt = 48, KeysAt = 56, GlobalDataAt = 64, LevelIndexAt = 80, LevelEntry = 24;

    const int NoScheme = 0, BasisLZ = 1, Zstandard = 2, Zlib = 3, UastcModel = 166, Etc1sModel = 163;

    readonly ReadOnlyMemory<byte> file;

    public KtxReader(ReadOnlyMemory<byte> file)
    {
        this.file = file;
        if (!file.Part(4, 8).Span.StartsWith(" 20"u8))
            throw ImageFault.Unsupported("a KTX file that is not of version 2");
    }

    public int Width => (int)Field(WidthAt);

    public int Height => (int)Math.Max(1, Field(HeightAt));

    /// <summary>The data format descriptor's, which names the formats that Vulkan lacks.</summary>
    int ColorModel => file.Part(Field(DescriptorAt) + 12, 1).Span[0];

    public PixelSource[] Read(CancellationToken cancellation)
    {
        long count = Math.Max(1, Field(LevelsAt));
        if (count > 1 + BitOperations.Log2((uint)Math.Max(Width, Height)))
            throw ImageFault.Damaged(LevelsAt, $"its size does not allow {count} mip levels");
        var codebook = (Field(SchemeAt), Field(FormatAt)) is (BasisLZ, 0) && ColorModel == Etc1sModel
            ? new Etc1sCodebook(Section(GlobalDataAt))
            : null;
        string swizzle = ValueOf("KTXswizzle\0"u8) is { Length: 4 } letters ? letters : "rgba";
        bool isBottomUp = ValueOf("KTXorientation\0"u8) is [_, 'u', ..];

        var levels = new PixelSource[count];
        long image = 0;
        for (int level = 0; level < count; level++)
        {
            int width = Math.Max(1, Width >> level);
            int height = Math.Max(1, Height >> level);
            var bytes = Section(LevelIndexAt + LevelEntry * level);
            levels[level] = codebook?.Read(image, width, height, bytes, cancellation)
                ?? ReadLevel(width, height, bytes, cancellation);
            if (isBottomUp || swizzle != "rgba")
                levels[level] = new RearrangedPixels(levels[level], swizzle, isBottomUp);
            image += Math.Max(1, Field(LayersAt)) * Field(FacesAt) * Math.Max(1, Field(DepthAt) >> level);
        }

        return levels;
    }

    long Field(long at) => BinaryPrimitives.ReadUInt32LittleEndian(file.Part(at, 4).Span);

    /// <summary>The bytes that an offset and a length of 64 bits each point to.</summary>
    ReadOnlyMemory<byte> Section(int at) =>
        file.Part(Field(at) | Field(at + 4) << 32, Field(at + 8) | Field(at + 12) << 32);

    string? ValueOf(ReadOnlySpan<byte> key)
    {
        for (long at = Field(KeysAt); at + 4 <= Field(KeysAt) + Field(KeysAt + 4); at += 4 + (Field(at) + 3) / 4 * 4)
        {
            var pair = file.Part(at + 4, Field(at)).Span;
            if (pair.StartsWith(key))
                return Encoding.Latin1.GetString(pair[key.Length..].TrimEnd((byte)0));
        }

        return null;
    }

    /// <summary>The numbers are those of VkFormat, which has a linear and an sRGB one of most.</summary>
    PixelSource ReadLevel(int width, int height, ReadOnlyMemory<byte> stored, CancellationToken cancellation)
    {
        using var data = Field(SchemeAt) switch
        {
            NoScheme => new Decompressor(new PartsStream([stored])),
            Zstandard => Decompressor.Zstandard(stored),
            Zlib => Decompressor.Zlib(stored),
            var other => throw ImageFault.Unsupported($"this KTX2 format with supercompression scheme {other}"),
        };
        BlockPixels Blocks(BlockFormat format) =>
            new(width, height, data.Read(format.BytesOf(width, height), cancellation), format);
        PackedPixels Plain(int channels, int bytesEach) =>
            ReadPlain(new(width, height, channels), bytesEach, data, cancellation);

        return Field(FormatAt) switch
        {
            0 when ColorModel == UastcModel => Blocks(Uastc.Format),
            9 or 15 => Plain(1, 1),
            16 or 22 => new RearrangedPixels(Plain(2, 1), "ra01", isBottomUp: false),
            23 or 29 => Plain(3, 1),
            30 or 36 => new RearrangedPixels(Plain(3, 1), "bgra", isBottomUp: false),
            37 or 43 => Plain(4, 1),
            44 or 50 => new RearrangedPixels(Plain(4, 1), "bgra", isBottomUp: false),
            70 => Plain(1, 2),
            84 => Plain(3, 2),
            91 => Plain(4, 2),
            131 or 132 => new RearrangedPixels(Blocks(S3tc.Bc1), "rgb1", isBottomUp: false),
            133 or 134 => Blocks(S3tc.Bc1),
            135 or 136 => Blocks(S3tc.Bc2),
            137 or 138 => Blocks(S3tc.Bc3),
            139 => Blocks(S3tc.Bc4),
            141 => Blocks(S3tc.Bc5),
            145 or 146 => Blocks(Bc7.Format),
            0 => throw ImageFault.Unsupported($"KTX2 in colour model {ColorModel}"),
            var other => throw ImageFault.Unsupported($"KTX2 in Vulkan format {other}"),
        };
    }

    static PackedPixels ReadPlain(PackedPixels image, int bytesEach, Decompressor data, CancellationToken cancellation)
    {
        var wide = new byte[bytesEach == 2 ? 2 * image.Rows.Stride : 0];
        for (int y = 0; y < image.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = image.Rows.From(y)[..image.Rows.Stride];
            data.Read(bytesEach == 1 ? row : wide);
            for (int i = 0; i < wide.Length; i += 2)
                row[i / 2] = PackedSamples.Narrow(BinaryPrimitives.ReadUInt16LittleEndian(wide.AsSpan(i)));
        }

        return image;
    }
}
