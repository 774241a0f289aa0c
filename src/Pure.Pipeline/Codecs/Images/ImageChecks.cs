using System.Buffers.Binary;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Pure.Pipeline.Internal.Codecs.WebP;

namespace Pure.Pipeline.Internal.Codecs.Images;

/// <summary>Refuses the images whose claims ImageSharp would believe, by making up rows or reserving memory.</summary>
static class ImageChecks
{
    const int RiffHeader = 12, ChunkHeader = 8;

    /// <summary>Throws if the file is shorter than its headers say.</summary>
    public static void CheckLength(ReadOnlySpan<byte> file)
    {
        bool isCutOff = file switch
        {
            [(byte)'R', (byte)'I', (byte)'F', (byte)'F', ..] => IsWebPCutOff(file),
            [(byte)'B', (byte)'M', ..] => IsBmpCutOff(file),
            _ => false,
        };
        if (isCutOff)
            throw ImageFault.CutOff();
    }

    /// <summary>Throws if a whole WebP file of this size asks for more decoding tables than it can use.</summary>
    public static void CheckTables(ReadOnlySpan<byte> file, int width, int height)
    {
        const int LosslessHeader = 5, CompressionBits = 3, Lossless = 1;
        if (!file.StartsWith("RIFF"u8))
            return;
        foreach (var (start, length) in Chunks(file))
        {
            var data = file.Slice(start + ChunkHeader, (int)length);
            if (file[start..].StartsWith("VP8L"u8) && data.Length >= LosslessHeader)
                new LosslessWebP(data[LosslessHeader..]).CheckGroups(width, height);
            else if (file[start..].StartsWith("ALPH"u8) && !data.IsEmpty && (data[0] & CompressionBits) == Lossless)
                new LosslessWebP(data[1..]).CheckGroups(width, height);
        }
    }

    static bool IsWebPCutOff(ReadOnlySpan<byte> file) => Field(file, 4) > file.Length
        || (Chunks(file) is [.., var last] && last.Start + ChunkHeader + last.Length > file.Length);

    /// <summary>Those up to the one with the colours, after which there is only metadata.</summary>
    static List<(int Start, long Length)> Chunks(ReadOnlySpan<byte> webp)
    {
        var chunks = new List<(int, long)>();
        for (long start = RiffHeader; start + ChunkHeader <= webp.Length;)
        {
            long length = Field(webp, (int)start + 4);
            chunks.Add(((int)start, length));
            if (webp[(int)start..] is [(byte)'V', (byte)'P', (byte)'8', (byte)' ' or (byte)'L', ..])
                break;
            start += ChunkHeader + length + length % 2;
        }

        return chunks;
    }

    /// <summary>The decoder would reserve a palette as long as the header says, or up to the pixels.</summary>
    static bool IsBmpCutOff(ReadOnlySpan<byte> file)
    {
        const int PixelsStart = 10, HeaderLength = 14, PaletteLength = 46, LeastHeaderWithPalette = 36;
        long colors = Field(file, HeaderLength) >= LeastHeaderWithPalette ? Field(file, PaletteLength) : 0;
        return Math.Max(Field(file, PixelsStart), Field(file, HeaderLength)) > file.Length
            || colors > Math.Max(256, file.Length);
    }

    static long Field(ReadOnlySpan<byte> file, int at) =>
        at + 4 <= file.Length ? BinaryPrimitives.ReadUInt32LittleEndian(file[at..]) : 0;
}
