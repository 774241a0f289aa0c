using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>A block of ETC1S as its indices into the codebook.</summary>
readonly record struct Etc1sBlock(ushort Endpoint, ushort Selector);

/// <summary>
/// What all levels of a BasisLZ texture share (KTX 2.0, "BasisLZ Global Data"). An ETC1S block has four shades of one
/// colour, its endpoint, and a choice among them for each texel, its selector. The file lists each of those once.
/// </summary>
sealed class Etc1sCodebook
{
    const int Header = 20, ImageEntry = 20, Shades = 4;

    readonly ReadOnlyMemory<byte> data;
    readonly Rgba[] shades;
    readonly SliceCodes codes;

    /// <summary>Two bits for each texel.</summary>
    readonly uint[] selectors;

    public Etc1sCodebook(ReadOnlyMemory<byte> data)
    {
        this.data = data;
        shades = new Rgba[Shades * (ushort)Field(0)];
        selectors = new uint[Field(0) >> 16];

        // The entries of the images come first, and the lengths of all that follows them are known.
        long start = data.Length - Field(4) - Field(8) - Field(12) - Field(16);
        ReadEndpoints(data.Part(start, Field(4)).Span);
        ReadSelectors(data.Part(start + Field(4), Field(8)).Span);
        var bits = new BasisBits(data.Part(start + Field(4) + Field(8), Field(12)).Span);
        codes = new(bits.ReadCode(), bits.ReadCode(), bits.ReadCode(), bits.ReadCode(), bits.Read(13));
        bits.CheckEnd();
    }

    /// <summary>Reads one image, whose colours are one slice of its level's bytes and whose alpha is another.</summary>
    public BlockPixels Read(
        long image, int width, int height, ReadOnlyMemory<byte> level, CancellationToken cancellation)
    {
        long entry = Header + ImageEntry * image;
        int slices = Field(entry + 16) > 0 ? 2 : 1;
        var format = new BlockFormat(slices * Unsafe.SizeOf<Etc1sBlock>(), Decode);
        var blocks = GC.AllocateUninitializedArray<byte>((int)format.BytesOf(width, height));
        for (int slice = 0; slice < slices; slice++)
        {
            var bytes = level.Part(Field(entry + 4 + 8 * slice), Field(entry + 8 + 8 * slice));
            var reader = new Etc1sSlice(bytes.Span, codes, shades.Length / Shades, selectors.Length);
            reader.Read(
                MemoryMarshal.Cast<byte, Etc1sBlock>(blocks.AsSpan())[slice..], slices, BlockPixels.Blocks(width),
                BlockPixels.Blocks(height), cancellation);
        }

        return new(width, height, blocks, format);
    }

    long Field(long at) => BinaryPrimitives.ReadUInt32LittleEndian(data.Part(at, 4).Span);

    /// <summary>Each endpoint is stored as its difference from the last.</summary>
    void ReadEndpoints(ReadOnlySpan<byte> bytes)
    {
        // ETC1's intensity tables: how far the two inner and the two outer shades lie from the colour.
        ReadOnlySpan<byte> inner = [2, 5, 9, 13, 18, 24, 33, 47], outer = [8, 17, 29, 42, 60, 80, 106, 183];
        var bits = new BasisBits(bytes);
        BasisCode[] colorCodes = [bits.ReadCode(), bits.ReadCode(), bits.ReadCode()];
        var intensityCode = bits.ReadCode();
        bool isGrey = bits.Read(1) == 1;
        int[] color = [16, 16, 16];
        byte Level(int channel, int offset) =>
            (byte)Math.Clamp(BlockBits.Replicate(color[isGrey ? 0 : channel], 5, 8) + offset, 0, 255);
        for (int at = 0, intensity = 0; at < shades.Length;)
        {
            intensity = (intensity + bits.Read(intensityCode)) % 8;
            foreach (ref int value in color.AsSpan(0, isGrey ? 1 : 3))
                value = (value + bits.Read(colorCodes[value switch { <= 9 => 0, <= 21 => 1, _ => 2 }])) % 32;
            ReadOnlySpan<int> offsets = [-outer[intensity], -inner[intensity], inner[intensity], outer[intensity]];
            foreach (int offset in offsets)
                shades[at++] = new(Level(0, offset), Level(1, offset), Level(2, offset));
        }

        bits.CheckEnd();
    }

    /// <summary>Each row of a selector is stored as it is, or as the bits in which it differs from the last.</summary>
    void ReadSelectors(ReadOnlySpan<byte> bytes)
    {
        var bits = new BasisBits(bytes);
        if (bits.Read(2) != 0)
            throw ImageFault.Unsupported("BasisLZ with selectors that are not in the file");
        var changeCode = bits.Read(1) == 1 ? null : bits.ReadCode();
        for (int i = 0; i < selectors.Length; i++)
        {
            bool isPlain = changeCode is null || i == 0;
            selectors[i] = isPlain ? 0 : selectors[i - 1];
            for (int row = 0; row < BlockPixels.Side; row++)
                selectors[i] ^= (uint)(byte)(isPlain ? bits.Read(8) : bits.Read(changeCode!)) << 8 * row;
        }

        bits.CheckEnd();
    }

    [MethodImpl(Kernel)]
    void Decode(ReadOnlySpan<byte> block, Span<Rgba> texels)
    {
        var slices = MemoryMarshal.Cast<byte, Etc1sBlock>(block);
        var colors = shades.AsSpan(Shades * slices[0].Endpoint, Shades);
        uint choices = selectors[slices[0].Selector];
        for (int i = 0; i < texels.Length; i++, choices >>= 2)
            texels[i] = colors[(int)(choices % Shades)];
        if (slices is not [_, var alpha])
            return;
        colors = shades.AsSpan(Shades * alpha.Endpoint, Shades);
        choices = selectors[alpha.Selector];
        var bytes = MemoryMarshal.AsBytes(texels);
        for (int i = 3; i < bytes.Length; i += 4, choices >>= 2)
            bytes[i] = colors[(int)(choices % Shades)].G;
    }
}
