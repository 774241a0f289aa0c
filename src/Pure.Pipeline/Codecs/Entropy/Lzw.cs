using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Entropy;

/// <summary>
/// Lempel, Ziv and Welch's compression. Each code stands for an earlier run of bytes, and defines a new code for that
/// run with the next byte. So a run is kept simply as the part of the output where it first appeared.
/// </summary>
static class Lzw
{
    const int LongestCode = 12, Codes = 1 << LongestCode;

    /// <summary>Fills a span. GIF packs its codes lowest bit first.</summary>
    public static void UnpackGif(
        ReadOnlySpan<byte> packed, int literalBits, Span<byte> bytes, CancellationToken cancellation) =>
        Unpack(packed, literalBits, isTiff: false, bytes, cancellation);

    /// <summary>Fills a span. TIFF packs its codes highest bit first, and widens them one code early.</summary>
    public static void UnpackTiff(ReadOnlySpan<byte> packed, Span<byte> bytes, CancellationToken cancellation) =>
        Unpack(packed, literalBits: 8, isTiff: true, bytes, cancellation);

    [MethodImpl(Kernel)]
    static void Unpack(
        ReadOnlySpan<byte> packed, int literalBits, bool isTiff, Span<byte> bytes, CancellationToken cancellation)
    {
        Span<Run> runs = stackalloc Run[Codes];
        int clear = 1 << literalBits;
        int next = clear + 2;
        var last = default(Run);
        long position = 0;
        for (int done = 0; done < bytes.Length;)
        {
            int width = Math.Min(LongestCode, int.Log2(isTiff ? next + 1 : next) + 1);
            int code = CodeAt(packed, position, width, isTiff);
            position += width;
            if (code == clear + 1 || position > 8L * packed.Length)
                throw ImageFault.CutOff();
            if (code == clear)
            {
                cancellation.ThrowIfCancellationRequested();
                next = clear + 2;
                last = default;
                continue;
            }

            if (last.Length > 0 && next < Codes)
                runs[next++] = last with { Length = last.Length + 1 };
            if (code >= next)
                throw ImageFault.Damaged("it uses an LZW code that it has not defined");
            last = new(done, code < clear ? 1 : Math.Min(runs[code].Length, bytes.Length - done));

            // The newest run may end in its own first byte, so it is copied one byte at a time.
            for (int i = 0; i < last.Length; i++)
                bytes[done++] = code < clear ? (byte)code : bytes[runs[code].Start + i];
        }
    }

    [MethodImpl(Inline)]
    static int CodeAt(ReadOnlySpan<byte> packed, long position, int width, bool isHighestFirst)
    {
        var rest = packed[(int)(position / 8)..];
        int first = rest.Length > 0 ? rest[0] : 0;
        int second = rest.Length > 1 ? rest[1] : 0;
        int third = rest.Length > 2 ? rest[2] : 0;
        int used = (int)(position % 8);
        int bits = isHighestFirst
            ? (first << 16 | second << 8 | third) >> 24 - used - width
            : (third << 16 | second << 8 | first) >> used;
        return bits & (1 << width) - 1;
    }

    readonly record struct Run(int Start, int Length);
}
