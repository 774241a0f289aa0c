using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>Reads the first image of a DirectDraw Surface, in blocks or as plain pixels.</summary>
sealed class DdsReader(ReadOnlyMemory<byte> file) : IImageReader
{
    // Where the header has each field.
    const int HeightAt = 12, WidthAt = 16, FlagsAt = 80, CodeAt = 84, BitsAt = 88, MasksAt = 92, DxgiFormatAt = 128;

    const int Header = 128, HeaderOfDx10 = 148;
    const uint HasAlpha = 0x3, HasCode = 0x4, IsLuminance = 0x2_0000;

    public int Width => (int)Field(WidthAt);

    public int Height => (int)Field(HeightAt);

    public PixelSource[] Read(CancellationToken cancellation)
    {
        if ((Field(FlagsAt) & HasCode) == 0)
            return [Plain(Header, (int)(Field(BitsAt) / 8), Masks(), cancellation)];
        string code = Encoding.Latin1.GetString(file.Part(CodeAt, 4).Span);
        PixelSource image = code switch
        {
            "DXT1" => Blocks(Header, S3tc.Bc1),
            "DXT2" or "DXT3" => Blocks(Header, S3tc.Bc2),
            "DXT4" or "DXT5" => Blocks(Header, S3tc.Bc3),
            "ATI1" or "BC4U" => Blocks(Header, S3tc.Bc4),
            "ATI2" or "BC5U" => Blocks(Header, S3tc.Bc5),
            "DX10" => ReadDxgi(cancellation),
            _ => throw ImageFault.Unsupported($"the DDS format {Wording.Quote(Wording.OneLine(code))}"),
        };
        return [image];
    }

    /// <summary>The numbers are those of DXGI_FORMAT, which has a typeless, a linear and an sRGB one of most.</summary>
    PixelSource ReadDxgi(CancellationToken cancellation) => Field(DxgiFormatAt) switch
    {
        >= 70 and <= 72 => Blocks(HeaderOfDx10, S3tc.Bc1),
        >= 73 and <= 75 => Blocks(HeaderOfDx10, S3tc.Bc2),
        >= 76 and <= 78 => Blocks(HeaderOfDx10, S3tc.Bc3),
        79 or 80 => Blocks(HeaderOfDx10, S3tc.Bc4),
        82 or 83 => Blocks(HeaderOfDx10, S3tc.Bc5),
        >= 97 and <= 99 => Blocks(HeaderOfDx10, Bc7.Format),
        24 => Plain(HeaderOfDx10, 4, [0x3FF, 0xF_FC00, 0x3FF0_0000, 0xC000_0000], cancellation),
        >= 27 and <= 29 => Plain(HeaderOfDx10, 4, [0xFF, 0xFF00, 0xFF_0000, 0xFF00_0000], cancellation),
        49 => Plain(HeaderOfDx10, 2, [0xFF, 0xFF00, 0, 0], cancellation),
        61 => Plain(HeaderOfDx10, 1, [0xFF, 0xFF, 0xFF, 0], cancellation),
        87 or 90 or 91 => Plain(HeaderOfDx10, 4, [0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000], cancellation),
        88 or 92 or 93 => Plain(HeaderOfDx10, 4, [0xFF_0000, 0xFF00, 0xFF, 0], cancellation),
        var other => throw ImageFault.Unsupported($"DDS in DXGI format {other}"),
    };

    uint Field(int at) => BinaryPrimitives.ReadUInt32LittleEndian(file.Part(at, 4).Span);

    uint[] Masks()
    {
        uint alpha = (Field(FlagsAt) & HasAlpha) != 0 ? Field(MasksAt + 12) : 0;
        return (Field(FlagsAt) & IsLuminance) != 0
            ? [Field(MasksAt), Field(MasksAt), Field(MasksAt), alpha]
            : [Field(MasksAt), Field(MasksAt + 4), Field(MasksAt + 8), alpha];
    }

    /// <summary>The blocks are copied, as the file's bytes may be the caller's to change.</summary>
    BlockPixels Blocks(int start, BlockFormat format) =>
        new(Width, Height, file.Part(start, format.BytesOf(Width, Height)).ToArray(), format);

    /// <summary>Pixels in which each channel is the bits of a mask.</summary>
    [MethodImpl(Kernel)]
    PackedPixels Plain(int start, int pixelBytes, uint[] masks, CancellationToken cancellation)
    {
        static byte Level(uint pixel, uint mask, byte absent)
        {
            int shift = BitOperations.TrailingZeroCount(mask);
            ulong most = mask >> shift;
            return mask == 0 ? absent : (byte)((((pixel & mask) >> shift) * 255UL + most / 2) / most);
        }

        if (pixelBytes is < 1 or > 4)
            throw ImageFault.Unsupported($"DDS with {Wording.Count(pixelBytes, "byte")} in a pixel");
        var bytes = file.Part(start, (long)Width * Height * pixelBytes).Span;
        var image = new PackedPixels(Width, Height, channels: 4);
        for (int y = 0, at = 0; y < image.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (ref var color in image.RgbaRow(y))
            {
                uint pixel = 0;
                for (int i = 0; i < pixelBytes; i++)
                    pixel |= (uint)bytes[at++] << 8 * i;
                color = new(
                    Level(pixel, masks[0], 0), Level(pixel, masks[1], 0), Level(pixel, masks[2], 0),
                    Level(pixel, masks[3], byte.MaxValue));
            }
        }

        return image;
    }
}
