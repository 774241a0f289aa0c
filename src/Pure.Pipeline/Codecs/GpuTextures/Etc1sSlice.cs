using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>The Huffman codes of all slices, and how many recent selectors a slice remembers.</summary>
sealed record SliceCodes(
    BasisCode Predictions, BasisCode EndpointSteps, BasisCode Selectors, BasisCode SelectorRuns, int HistoryLength);

/// <summary>
/// Reads the indices of an image's blocks (KTX 2.0, "ETC1S Slice Decoding"). An endpoint is a neighbour's or a step on
/// from the last. A selector is named outright or by its index in a list of recent ones.
/// </summary>
ref struct Etc1sSlice(ReadOnlySpan<byte> bytes, SliceCodes codes, int endpointCount, int selectorCount)
{
    const int Left = 0, Above = 1, AboveLeft = 2, ShortestRun = 3;

    readonly int[] history = new int[codes.HistoryLength];
    BasisBits bits = new(bytes);
    int nextInHistory = codes.HistoryLength / 2;
    int lastPredictions, predictionRepeats, selectorRepeats;

    /// <summary>Fills every so many blocks of a span, row by row.</summary>
    [MethodImpl(Kernel)]
    public void Read(Span<Etc1sBlock> blocks, int step, int columns, int rows, CancellationToken cancellation)
    {
        // One symbol holds the predictions of 2 × 2 blocks, in two bits each.
        var predictions = new int[(columns + 1) / 2];
        for (int y = 0, at = 0, endpoint = 0; y < rows; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int x = 0; x < columns; x++, at += step)
            {
                if (x % 2 == 0 && y % 2 == 0)
                    predictions[x / 2] = ReadPredictions();
                endpoint = (predictions[x / 2] >> 4 * (y % 2) + 2 * (x % 2) & 3) switch
                {
                    Left when x > 0 => endpoint,
                    Above when y > 0 => blocks[at - columns * step].Endpoint,
                    AboveLeft when x > 0 && y > 0 => blocks[at - (columns + 1) * step].Endpoint,
                    Left or Above or AboveLeft => int.MaxValue,
                    _ => Wrapped(endpoint + bits.Read(codes.EndpointSteps)),
                };
                int selector = ReadSelector();
                if (endpoint >= endpointCount || selector >= selectorCount)
                    throw ImageFault.Damaged($"block ({x}, {y}) has an index that is not in its codebook");
                blocks[at] = new((ushort)endpoint, (ushort)selector);
            }

            bits.CheckEnd();
        }
    }

    [MethodImpl(Inline)]
    readonly int Wrapped(int endpoint) => endpoint >= endpointCount ? endpoint - endpointCount : endpoint;

    [MethodImpl(Inline)]
    int ReadPredictions()
    {
        const int Run = 256;
        if (predictionRepeats == 0)
        {
            int symbol = bits.Read(codes.Predictions);
            predictionRepeats = symbol == Run ? ShortestRun + bits.ReadInGroups(4) : 1;
            lastPredictions = symbol == Run ? lastPredictions : symbol;
        }

        predictionRepeats--;
        return lastPredictions;
    }

    /// <summary>The symbols are the selectors, then the history's entries, then a run of its first entry.</summary>
    [MethodImpl(Inline)]
    int ReadSelector()
    {
        const int LongRun = 63;
        int symbol = selectorRepeats > 0 ? selectorCount : bits.Read(codes.Selectors);
        if (symbol < selectorCount)
            return Remember(symbol);
        int entry = symbol - selectorCount;
        if (entry == history.Length && selectorRepeats == 0)
        {
            int run = bits.Read(codes.SelectorRuns);
            selectorRepeats = ShortestRun + (run == LongRun ? bits.ReadInGroups(7) : run);
            entry = 0;
        }

        selectorRepeats = Math.Max(0, selectorRepeats - 1);
        if (entry >= history.Length)
            return int.MaxValue;

        // A selector that is used moves halfway to the front.
        int selector = history[entry];
        history[entry] = history[entry / 2];
        history[entry / 2] = selector;
        return selector;
    }

    /// <summary>New selectors take turns in the back half of the history.</summary>
    [MethodImpl(Inline)]
    int Remember(int selector)
    {
        if (history.Length > 0)
        {
            history[nextInHistory] = selector;
            nextInHistory = nextInHistory + 1 < history.Length ? nextInHistory + 1 : history.Length / 2;
        }

        return selector;
    }
}
