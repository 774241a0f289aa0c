namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>
/// Some pixels that are written out, and how often the last of them then repeats. Once each pixel of a rendering is
/// replaced by its difference from a prediction, such repeats are nearly all that a search for matches would find.
/// </summary>
readonly record struct LiteralRun(int Start, int Literals, int Repeats)
{
    /// <summary>Adds the runs that cover the pixels from a start to an end.</summary>
    [MethodImpl(Kernel)]
    public static void Find(ReadOnlySpan<uint> pixels, int start, int end, GrowableArray<LiteralRun> runs)
    {
        pixels = pixels[..end];
        while (start < end)
        {
            // A single repeat saves too little to pay for the interruption.
            int last = start;
            while (last + 2 < end && (pixels[last] ^ pixels[last + 1] | pixels[last] ^ pixels[last + 2]) != 0)
                last++;
            if (last + 2 >= end)
                last = end - 1;
            int repeats = pixels[(last + 1)..].IndexOfAnyExcept(pixels[last]);
            if (repeats < 0)
                repeats = end - last - 1;
            runs.Add(new(start, last + 1 - start, repeats));
            start = last + 1 + repeats;
        }
    }
}
