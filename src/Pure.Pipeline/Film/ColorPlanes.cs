namespace Pure.Pipeline.Internal.Film;

/// <summary>Linear colours in scratch memory, a run for each component.</summary>
readonly struct ColorPlanes(Scratch<float> memory, int stride)
{
    /// <summary>Room before the first colour, so that a filter can load a vector that starts left of a tile.</summary>
    public const int Margin = Lanes.Most;

    public ScratchVectors Rgb { [MethodImpl(Inline)] get => new(memory.From(Margin), stride); }

    public Scratch<float> Alpha { [MethodImpl(Inline)] get => memory.From(Margin + 3 * stride); }

    /// <summary>The same, with indices that count from the start of the margin.</summary>
    public (ScratchVectors Rgb, Scratch<float> Alpha) WithMargin => (new(memory, stride), memory.From(3 * stride));

    public static ColorPlanes In(Arena arena, int count) =>
        new(arena.Take<float>(4 * StrideFor(count)), StrideFor(count));

    public static ColorPlanes In(ScratchList<float> list, int count) =>
        new(list.Resize(4 * StrideFor(count)), StrideFor(count));

    /// <summary>The margin, whole vectors, and one to spare.</summary>
    static int StrideFor(int count) => (Margin + count + 2 * Lanes.Most - 1) & -Lanes.Most;
}
