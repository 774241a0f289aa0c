using System.Numerics;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>
/// Writes baseline JPEG with colour at full size, as the picture looks over white. Each row of blocks is a restart
/// interval, so rows are coded apart, on all threads. The Huffman codes are fitted to a sample of the rows.
/// </summary>
static class JpegWriter
{
    const int Side = Dct.Side, LongestSide = 65_500, RowsForEachSampled = 4;
    const int EndOfBlock = 0x00, SixteenZeros = 0xF0;

    /// <summary>There are four codes: for the DC and the AC coefficients, of luma and then of chroma.</summary>
    const int Codes = 4;

    /// <summary>The steps of T.81's tables K.1 and K.2, at what other programs call quality 92.</summary>
    static readonly float[][] Steps =
    [
        Scaled(
        [
            16, 11, 10, 16, 24, 40, 51, 61, 12, 12, 14, 19, 26, 58, 60, 55, 14, 13, 16, 24, 40, 57, 69, 56,
            14, 17, 22, 29, 51, 87, 80, 62, 18, 22, 37, 56, 68, 109, 103, 77, 24, 35, 55, 64, 81, 104, 113, 92,
            49, 64, 78, 87, 103, 121, 120, 101, 72, 92, 95, 98, 112, 100, 103, 99,
        ]),
        Scaled(
        [
            17, 18, 24, 47, 99, 99, 99, 99, 18, 21, 26, 66, 99, 99, 99, 99, 24, 26, 56, 99, 99, 99, 99, 99,
            47, 66, .. Enumerable.Repeat(99, 38),
        ]),
    ];

    public static IEnumerable<byte[]> Encode(Picture picture, Execution execution)
    {
        if (Math.Max(picture.Width, picture.Height) > LongestSide)
            throw new ArgumentException($"A JPEG image can have at most {LongestSide} pixels along a side.");
        byte[][] lengths = FitCodes(picture, execution);
        var words = Array.ConvertAll(lengths, code => Huffman.Words(code));
        yield return Header(picture, lengths);
        foreach (byte[] row in PixelRows.InStrips(picture.Height, Side, execution, (top, bottom) =>
            Pack(Symbols(picture, top), words, bottom == picture.Height ? Marker.EndOfImage : RestartAfter(top))))
        {
            yield return row;
        }
    }

    static Marker RestartAfter(int top) => Marker.FirstRestart + (byte)(top / Side % 8);

    static float[] Scaled(int[] rowByRow) =>
        [.. Enumerable.Range(0, Dct.Size).Select(i => (rowByRow[i % Side * Side + i / Side] * 16 + 50) / 100)];

    static byte[][] FitCodes(Picture picture, Execution execution)
    {
        // Every symbol that could occur gets a word. A rarer one, 256, takes the word of all ones, which is forbidden.
        static int Least(int code, int symbol) =>
            symbol == 256 ? 1
            : code % 2 == 0 ? (symbol <= 11 ? 2 : 0)
            : symbol % 16 is >= 1 and <= 10 || symbol is EndOfBlock or SixteenZeros ? 2 : 0;
        static int[] LeastCounts(int code) => [.. Enumerable.Range(0, 257).Select(symbol => Least(code, symbol))];
        int[][] counts = [.. Enumerable.Range(0, Codes).Select(LeastCounts)];
        foreach (var symbols in PixelRows.InStrips(
            picture.Height, Side * RowsForEachSampled, execution, (top, _) => Symbols(picture, top)))
        {
            foreach (var symbol in symbols.Span)
                counts[symbol.Code][symbol.Value] += 2;
        }

        return Array.ConvertAll(counts, code => Huffman.Lengths(code, Huffman.LongestWord)[..256]);
    }

    static byte[] Header(Picture picture, byte[][] lengths)
    {
        static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];
        static byte[] Segment(Marker marker, byte[] data) => [0xFF, (byte)marker, .. Word(data.Length + 2), .. data];
        static byte[] StepTable(int table) =>
            [(byte)table, .. Zigzag.Indices.ToArray().Select(index => (byte)Steps[table][index])];
        byte[] CodeTable(int code) =>
        [
            (byte)(code % 2 << 4 | code / 2),
            .. Enumerable.Range(1, Huffman.LongestWord).Select(length => (byte)lengths[code].Count((byte)length)),
            .. Enumerable.Range(0, 256).Where(symbol => lengths[code][symbol] > 0)
                .OrderBy(symbol => lengths[code][symbol]).Select(symbol => (byte)symbol),
        ];

        byte[] components = [3, 1, 0x11, 0, 2, 0x11, 1, 3, 0x11, 1];
        return
        [
            0xFF, (byte)Marker.StartOfImage,
            .. Segment(Marker.Jfif, [.. "JFIF\0"u8, 1, 1, 0, 0, 1, 0, 1, 0, 0]),
            .. Segment(Marker.QuantizationTables, [.. StepTable(0), .. StepTable(1)]),
            .. Segment(Marker.BaselineFrame, [8, .. Word(picture.Height), .. Word(picture.Width), .. components]),
            .. Segment(Marker.HuffmanTables, [.. Enumerable.Range(0, Codes).SelectMany(CodeTable)]),
            .. Segment(Marker.RestartInterval, Word((picture.Width + Side - 1) / Side)),
            .. Segment(Marker.StartOfScan, [3, 1, 0x00, 2, 0x11, 3, 0x11, 0, Dct.Size - 1, 0]),
        ];
    }

    /// <summary>The symbols of one row of blocks (T.81, F.1.2).</summary>
    [MethodImpl(Kernel)]
    static GrowableArray<Symbol> Symbols(Picture picture, int top)
    {
        var symbols = new GrowableArray<Symbol>();
        var rows = new Rgba[Side * picture.Width];
        for (int y = 0; y < Side; y++)
            picture.Pixels.CopyRow(Math.Min(top + y, picture.Height - 1), rows.AsSpan(y * picture.Width));
        Span<float> samples = stackalloc float[3 * Dct.Size];
        Span<int> block = stackalloc int[Dct.Size];
        Span<int> lastDc = [0, 0, 0];
        for (int left = 0; left < picture.Width; left += Side)
        {
            for (int i = 0; i < Dct.Size; i++)
            {
                var pixel = rows[i / Side * picture.Width + Math.Min(left + i % Side, picture.Width - 1)];
                ToYCbCr(PixelRows.OverWhite(pixel), samples[i..]);
            }

            for (int component = 0; component < 3; component++)
            {
                int table = Math.Min(component, 1);
                Dct.Forward(samples[(component * Dct.Size)..], Side, Steps[table], block);
                symbols.Add(Symbol.Of(2 * table, zeros: 0, block[0] - lastDc[component]));
                lastDc[component] = block[0];
                AddAc(block, 2 * table + 1, symbols);
            }
        }

        return symbols;
    }

    /// <summary>JFIF's conversion (ITU-T T.871, section 7), into three blocks of samples about zero.</summary>
    [MethodImpl(Inline)]
    static void ToYCbCr(Rgba pixel, Span<float> samples)
    {
        float luma = 0.299f * pixel.R + 0.587f * pixel.G + 0.114f * pixel.B;
        samples[0] = luma - 128;
        samples[Dct.Size] = (pixel.B - luma) * (1 / 1.772f);
        samples[2 * Dct.Size] = (pixel.R - luma) * (1 / 1.402f);
    }

    [MethodImpl(Inline)]
    static void AddAc(ReadOnlySpan<int> block, int code, GrowableArray<Symbol> symbols)
    {
        int zeros = 0;
        foreach (byte index in Zigzag.Indices[1..])
        {
            if (block[index] == 0)
            {
                zeros++;
                continue;
            }

            for (; zeros >= 16; zeros -= 16)
                symbols.Add(new((byte)code, SixteenZeros, 0));
            symbols.Add(Symbol.Of(code, zeros, block[index]));
            zeros = 0;
        }

        if (zeros > 0)
            symbols.Add(new((byte)code, EndOfBlock, 0));
    }

    [MethodImpl(Kernel)]
    static byte[] Pack(GrowableArray<Symbol> symbols, Codeword[][] words, Marker end)
    {
        var bytes = new GrowableArray<byte>();
        ulong pending = 0;
        int count = 0;
        void Put(int bits, int length)
        {
            pending = pending << length | (uint)bits;
            for (count += length; count >= 8; count -= 8)
            {
                // A zero after each 0xFF tells it from a marker.
                bytes.Add((byte)(pending >> count - 8));
                if (bytes[bytes.Count - 1] == 0xFF)
                    bytes.Add(0);
            }
        }

        foreach (var symbol in symbols.Span)
        {
            var word = words[symbol.Code][symbol.Value];
            Put(word.Bits << symbol.Size | symbol.Extra, word.Length + symbol.Size);
        }

        int padding = (8 - count) % 8;
        Put((1 << padding) - 1, padding);
        return [.. bytes.Span, 0xFF, (byte)end];
    }

    /// <summary>A count of zeros and the size in bits of the coefficient after them; then those bits.</summary>
    readonly record struct Symbol(byte Code, byte Value, ushort Extra)
    {
        public int Size => Value % 16;

        [MethodImpl(Inline)]
        public static Symbol Of(int code, int zeros, int coefficient)
        {
            int size = 32 - BitOperations.LeadingZeroCount((uint)Math.Abs(coefficient));
            int extra = coefficient < 0 ? coefficient + (1 << size) - 1 : coefficient;
            return new((byte)code, (byte)(zeros * 16 + size), (ushort)extra);
        }
    }
}
