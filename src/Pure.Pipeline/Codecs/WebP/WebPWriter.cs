using System.Buffers.Binary;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.WebP;

/// <summary>
/// Writes lossless WebP (RFC 9649). Each pixel becomes its difference from a prediction, and each channel of that has
/// a Huffman code. A first pass over the picture counts the symbols, and a second writes them.
/// </summary>
static class WebPWriter
{
    const int LongestSide = 16_383, StripPixels = 64 * 1024, LongestWord = 15, HeaderRoom = 4096;

    /// <summary>The distance symbol that means the pixel to the left.</summary>
    const int LeftPixel = 1;

    public static ReadOnlySpan<byte> CodeLengthOrder =>
        [17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

    public static IEnumerable<byte[]> Encode(Picture picture, Execution execution)
    {
        if (Math.Max(picture.Width, picture.Height) > LongestSide)
            throw new ArgumentException($"A WebP image can have at most {LongestSide} pixels along a side.");
        IEnumerable<T> EachStrip<T>(Func<WebPStrip, T> work) => PixelRows.InStrips(
            picture.Height, Math.Max(8, StripPixels / picture.Width), execution,
            (top, bottom) => work(new(picture, top, bottom)));

        var counts = EachStrip(strip => strip.CountSymbols()).Aggregate(Sum);
        var (header, codes) = Header(picture, counts);
        yield return Riff([header, .. EachStrip(strip => strip.Pack(codes))]);
    }

    static int[][] Sum(int[][] total, int[][] more)
    {
        for (int code = 0; code < total.Length; code++)
        {
            for (int symbol = 0; symbol < total[code].Length; symbol++)
                total[code][symbol] += more[code][symbol];
        }

        return total;
    }

    static (PackedBits Header, Codeword[][] Codes) Header(Picture picture, int[][] counts)
    {
        const int Signature = 0x2F, SubtractGreen = 2, Predictor = 0, LargestBlocks = 7, ClampedGradient = 12;
        var bits = new BitWriter(new byte[HeaderRoom]);
        bits.Write(Signature, 8);
        bits.Write(picture.Width - 1, 14);
        bits.Write(picture.Height - 1, 14);
        bits.Write(1, 1); // Alpha may be used.
        bits.Write(0, 3); // The version.

        bits.Write(1, 1);
        bits.Write(SubtractGreen, 2);
        bits.Write(1, 1);
        bits.Write(Predictor, 2);
        bits.Write(LargestBlocks, 3);

        // The predictors are an image of their own, with no cache, whose one colour takes no bits.
        bits.Write(0, 1);
        foreach (int symbol in (int[])[ClampedGradient, 0, 0, 0, 0])
            WriteOnlySymbol(ref bits, symbol);

        bits.Write(0, 3); // No more transforms, no colour cache, and one group of codes.
        var codes = new Codeword[counts.Length][];
        for (int code = 0; code < codes.Length; code++)
            codes[code] = WriteCode(ref bits, counts[code]);
        WriteOnlySymbol(ref bits, LeftPixel);
        return (new(bits.Written.ToArray(), bits.BitCount), codes);
    }

    static Codeword[] WriteCode(ref BitWriter bits, ReadOnlySpan<int> counts)
    {
        if (counts.Count(0) == counts.Length - 1)
        {
            WriteOnlySymbol(ref bits, counts.IndexOfAnyExcept(0));
            return new Codeword[counts.Length];
        }

        byte[] lengths = Huffman.Lengths(counts, LongestWord);
        bits.Write(0, 1); // Not a simple code.
        var ownCode = CodeLengths.WriteOwnCode(ref bits, lengths, CodeLengthOrder);
        bits.Write(0, 1); // Every symbol's length follows.
        CodeLengths.Write(ref bits, lengths, ownCode);
        return Huffman.ReversedWords(lengths);
    }

    static void WriteOnlySymbol(ref BitWriter bits, int symbol)
    {
        const int SimpleWithOneSymbolOfEightBits = 0b101;
        bits.Write(SimpleWithOneSymbolOfEightBits, 3);
        bits.Write(symbol, 8);
    }

    static byte[] Riff(PackedBits[] parts)
    {
        const int Headers = 20;
        long length = (parts.Sum(part => part.Count) + 7) / 8;
        var file = new byte[Headers + length + length % 2 + sizeof(ulong)];
        "RIFF....WEBPVP8L"u8.CopyTo(file);
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(4), (uint)(Headers - 8 + length + length % 2));
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(16), (uint)length);
        var bits = new BitWriter(file.AsSpan(Headers));
        foreach (var part in parts)
            bits.Append(part.Bytes, part.Count);
        return file[..^sizeof(ulong)];
    }
}
