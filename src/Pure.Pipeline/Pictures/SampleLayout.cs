namespace Pure.Pipeline.Internal.Pictures;

/// <summary>
/// A <see cref="Sampling"/> checked and worked out: where each sample of each pixel lies, and what it weighs.
/// </summary>
sealed class SampleLayout
{
    /// <summary>
    /// Offsets are whole numbers of this many steps to a pixel, like the vertices, so edge tests stay exact.
    /// </summary>
    public const int Steps = 256;

    /// <summary>The side in pixels of the square that a random pattern repeats.</summary>
    public const int Period = 32;

    /// <summary>
    /// A row of a table goes on into its next period, so that a vector can be loaded from any column.
    /// </summary>
    const int RowLength = Period + Lanes.Most;

    readonly (int X, int Y)[] offsets;
    readonly float[] across = [], down = [], cellAreas = [];

    public SampleLayout(Sampling sampling)
    {
        Count = sampling.Count;
        Filter = sampling.Filter;
        FilterWidth =
            sampling.FilterWidth ?? Filter switch { SampleFilter.Cone => 2, SampleFilter.Gaussian => 3, _ => 1 };
        if (FilterWidth is not (>= 1 and <= 8))
            throw new ArgumentException("A filter must be from 1 to 8 pixels wide.");
        if (Filter == SampleFilter.Voronoi && FilterWidth != 1)
            throw new ArgumentException("The Voronoi filter is always 1 pixel wide.");

        offsets = SamplePatterns.Offsets(sampling);
        LeastOffset = (offsets.Min(offset => offset.X), offsets.Min(offset => offset.Y));
        GreatestOffset = (offsets.Max(offset => offset.X), offsets.Max(offset => offset.Y));
        IsAdaptive = sampling.Pattern == SamplePattern.Adaptive;
        ShadesEachSample = sampling.Pattern != SamplePattern.Standard;
        if (ShadesEachSample || !IsPlainMean)
        {
            across = Table((x, y, s) => Offset(x, y, s).X);
            down = Table((x, y, s) => Offset(x, y, s).Y);
        }
        if (Filter == SampleFilter.Voronoi)
        {
            var areas = offsets.Chunk(Count).Select(VoronoiCells.Areas).ToArray();
            cellAreas = Table((x, y, s) => areas[IsUniform ? 0 : y * Period + x % Period][s]);
        }
    }

    public int Count { get; }

    public SampleFilter Filter { get; }

    public double FilterWidth { get; }

    public bool IsAdaptive { get; }

    /// <summary>The least of each coordinate among all the offsets.</summary>
    public (int X, int Y) LeastOffset { get; }

    public (int X, int Y) GreatestOffset { get; }

    /// <summary>Otherwise each surface in a pixel is shaded once, at the centre.</summary>
    public bool ShadesEachSample { get; }

    /// <summary>Whether every pixel has the same offsets.</summary>
    public bool IsUniform => offsets.Length == Count;

    /// <summary>Whether a pixel is just the mean of its own samples.</summary>
    public bool IsPlainMean => Filter == SampleFilter.Box && FilterWidth == 1;

    /// <summary>How many pixels away a sample can still count.</summary>
    public int FilterRadius => (int)Math.Ceiling((FilterWidth - 1) / 2);

    /// <summary>The filter padding: how many pixels around a tile must be drawn to finish it.</summary>
    public int Padding => FilterRadius + (IsAdaptive ? 1 : 0);

    /// <summary>Steps from a pixel's top left corner to one of its samples.</summary>
    [MethodImpl(Inline)]
    public (int X, int Y) Offset(int x, int y, int sample) =>
        offsets[IsUniform ? sample : ((y & (Period - 1)) * Period + (x & (Period - 1))) * Count + sample];

    /// <summary>Where a pixel's sample lies, in steps from the picture's top left.</summary>
    public (int X, int Y) Locate(int x, int y, int sample)
    {
        var offset = Offset(x, y, sample);
        return (x * Steps + offset.X, y * Steps + offset.Y);
    }

    /// <summary>The same for a pixel and those to its right.</summary>
    [MethodImpl(Inline)]
    public (Floats X, Floats Y) Offsets(int x, int y, int sample) =>
        (new(across, IndexOf(x, y, sample)), new(down, IndexOf(x, y, sample)));

    [MethodImpl(Inline)]
    public Floats CellAreas(int x, int y, int sample) => new(cellAreas, IndexOf(x, y, sample));

    [MethodImpl(Inline)]
    static int IndexOf(int x, int y, int sample) =>
        (sample * Period + (y & (Period - 1))) * RowLength + (x & (Period - 1));

    float[] Table(Func<int, int, int, float> valueAt)
    {
        var table = new float[Count * Period * RowLength];
        for (int i = 0; i < table.Length; i++)
            table[i] = valueAt(i % RowLength, i / RowLength % Period, i / RowLength / Period);
        return table;
    }
}
