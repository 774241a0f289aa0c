using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Jpeg;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Tiff;

/// <summary>Unpacks the strips or tiles of a TIFF, each compressed alone, into a byte for each sample.</summary>
/// <param name="tiff">The image's fields.</param>
/// <param name="width">The pixels in a row of a segment.</param>
/// <param name="channels">The samples of a pixel in a segment.</param>
sealed class TiffSegments(TiffDirectory tiff, int width, int channels)
{
    const int Uncompressed = 1, LzwCoded = 5, Jpeg = 7, Deflate = 8, OldDeflate = 32_946, PackBits = 32_773;
    const int Zstandard = 50_000, Differences = 2, FloatDifferences = 3, FloatFormat = 3;

    readonly long depth = tiff[Tag.BitsPerSample] ?? 1, predictor = tiff[Tag.Predictor] ?? 1;

    public static bool HoldJpeg(TiffDirectory tiff) => tiff[Tag.Compression] == Jpeg;

    int RowSamples => width * channels;

    /// <summary>The samples of a segment, row by row. Those of fewer than eight bits keep their values.</summary>
    public byte[] Read(ReadOnlyMemory<byte> packed, int rows, CancellationToken cancellation)
    {
        bool isFloat = tiff[Tag.SampleFormat] == FloatFormat;
        if ((depth, isFloat) is not ((1 or 2 or 4 or 8 or 16, false) or (16 or 32, true)))
            throw ImageFault.Unsupported($"a TIFF with this kind of {depth}-bit sample");
        if (HoldJpeg(tiff))
            return ReadJpeg(packed, rows, cancellation);

        int stride = (int)((RowSamples * depth + 7) / 8);
        byte[] bytes = Unpack(packed, stride * rows, cancellation);
        if (depth == 8 && predictor != Differences)
            return bytes;
        var samples = new byte[RowSamples * rows];
        for (int y = 0; y < rows; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (isFloat)
                ReadFloats(bytes.AsSpan(y * stride, stride), samples.AsSpan(y * RowSamples, RowSamples));
            else
                ReadWholeNumbers(bytes.AsSpan(y * stride, stride), samples.AsSpan(y * RowSamples, RowSamples));
        }

        return samples;
    }

    /// <summary>Runs of one byte, and runs of bytes as they are (section 9).</summary>
    static void UnpackBits(ReadOnlyMemory<byte> packed, Span<byte> bytes)
    {
        for (int at = 0; !bytes.IsEmpty;)
        {
            int code = (sbyte)packed.Part(at++, 1).Span[0];
            if (code == sbyte.MinValue)
                continue;
            int count = Math.Min(bytes.Length, 1 + Math.Abs(code));
            var run = packed.Part(at, code < 0 ? 1 : count).Span;
            if (code < 0)
                bytes[..count].Fill(run[0]);
            else
                run.CopyTo(bytes);
            at += run.Length;
            bytes = bytes[count..];
        }
    }

    byte[] Unpack(ReadOnlyMemory<byte> packed, int length, CancellationToken cancellation)
    {
        long compression = tiff[Tag.Compression] ?? Uncompressed;
        if (compression is Deflate or OldDeflate or Zstandard)
        {
            using var data = compression == Zstandard ? Decompressor.Zstandard(packed) : Decompressor.Zlib(packed);
            return data.Read(length, cancellation);
        }

        var bytes = GC.AllocateUninitializedArray<byte>(length);
        if (compression == Uncompressed)
            packed.Part(0, length).CopyTo(bytes);
        else if (compression == LzwCoded)
            Lzw.UnpackTiff(packed.Span, bytes, cancellation);
        else if (compression == PackBits)
            UnpackBits(packed, bytes);
        else
            throw ImageFault.Unsupported($"a TIFF with compression {compression}");
        return bytes;
    }

    /// <summary>With a predictor, each sample is stored less that of the pixel before (section 14).</summary>
    [MethodImpl(Kernel)]
    void ReadWholeNumbers(Span<byte> row, Span<byte> samples)
    {
        var words = MemoryMarshal.Cast<byte, ushort>(row);
        if (depth == 16 && !tiff.IsLittleEndian)
            BinaryPrimitives.ReverseEndianness(words, words);
        for (int i = channels; predictor == Differences && depth >= 8 && i < samples.Length; i++)
        {
            if (depth == 16)
                words[i] += words[i - channels];
            else
                row[i] += row[i - channels];
        }

        for (int i = 0; i < samples.Length; i++)
            samples[i] = depth == 16 ? PackedSamples.Narrow(words[i]) : (byte)PackedSamples.At(row, i, (int)depth);
    }

    /// <summary>Their predictor sorts a row's bytes by significance first (Adobe's TIFF Technical Note 3).</summary>
    void ReadFloats(Span<byte> row, Span<byte> samples)
    {
        int size = (int)depth / 8;
        for (int i = channels; predictor == FloatDifferences && i < row.Length; i++)
            row[i] += row[i - channels];
        for (int i = 0; i < samples.Length; i++)
        {
            int bits = 0;
            for (int high = 0; high < size; high++)
            {
                int stored = i * size + (tiff.IsLittleEndian ? size - 1 - high : high);
                bits = bits << 8 | row[predictor == FloatDifferences ? high * samples.Length + i : stored];
            }

            float value = size == 2
                ? (float)BitConverter.Int16BitsToHalf((short)bits)
                : BitConverter.Int32BitsToSingle(bits);
            samples[i] = value > 0 ? (byte)(255 * Math.Min(value, 1) + 0.5f) : byte.MinValue;
        }
    }

    /// <summary>Each segment is a JPEG file, less the tables that all share (TIFF Technical Note 2).</summary>
    byte[] ReadJpeg(ReadOnlyMemory<byte> packed, int rows, CancellationToken cancellation)
    {
        if (channels is not (1 or 3))
            throw ImageFault.Unsupported($"a TIFF with {channels} channels of JPEG");
        var tables = tiff.Bytes(Tag.JpegTables).Span;
        var file = tables.Length < 4 || packed.Length < 2 ? packed : (byte[])[.. tables[..^2], .. packed.Span[2..]];
        var jpeg = new JpegReader(file) { IsYCbCr = tiff[Tag.Photometric] == TiffReader.YCbCr };
        if (jpeg.Width != width || jpeg.Height < rows || jpeg.Height > Math.Max(2 * rows, tiff.Required(Tag.Height)))
            throw ImageFault.Damaged("a JPEG within it has the wrong size");
        var pixels = new Rgba[width * rows];
        jpeg.Read(cancellation)[0].Read(new(0, 0, width, rows), pixels, width);
        var samples = new byte[RowSamples * rows];
        for (int i = 0; i < pixels.Length; i++)
            MemoryMarshal.AsBytes(pixels.AsSpan(i))[..channels].CopyTo(samples.AsSpan(i * channels));
        return samples;
    }
}
