namespace Pure.Pipeline;

/// <summary>
/// How two pictures differ. Two pixels differ by the greatest difference among their red, green, blue and alpha, from
/// 0 to 255, except that all wholly transparent pixels are alike. Pictures of different sizes are laid with their top
/// left corners together, and a pixel that only one of them has differs by 255.
/// </summary>
public sealed record PictureDifference
{
    readonly Picture first, second;

    internal PictureDifference(Picture first, Picture second, int tolerance, Execution? execution)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(tolerance);
        this.first = first;
        this.second = second;
        Tolerance = tolerance;
        var rows = (execution ?? Execution.Default).Map(Height, CompareRow);
        PixelCount = rows.Sum(row => (long)row.Pixels);
        DifferingPixels = rows.Sum(row => (long)row.Differing);
        MaxDifference = rows.Max(row => row.Max);
        MeanDifference = (double)rows.Sum(row => row.Sum) / PixelCount;
    }

    /// <summary>The greatest difference that does not count.</summary>
    public int Tolerance { get; }

    /// <summary>Whether the pictures have the same size, and no pixel differs by more than the tolerance.</summary>
    public bool IsSame => DifferingPixels == 0;

    /// <summary>Whether the pictures have the same width and height.</summary>
    public bool IsSameSize => first.Width == second.Width && first.Height == second.Height;

    /// <summary>The pixels that either picture has.</summary>
    public long PixelCount { get; }

    /// <summary>The pixels that differ by more than the tolerance, or that only one picture has.</summary>
    public long DifferingPixels { get; }

    /// <summary>The greatest difference at any pixel, whatever the tolerance.</summary>
    public int MaxDifference { get; }

    /// <summary>The mean difference over all pixels, whatever the tolerance.</summary>
    public double MeanDifference { get; }

    int Width => Math.Max(first.Width, second.Width);

    int Height => Math.Max(first.Height, second.Height);

    /// <summary>
    /// Shows where they differ: from orange for the least difference to red for the greatest, over a pale grey copy of
    /// the first picture.
    /// </summary>
    public Picture ToPicture(Execution? execution = null) =>
        Picture.Of(Width, Height, Mark, execution ?? Execution.Default);

    /// <summary>One line for a log or for a failed test.</summary>
    public override string ToString()
    {
        if (MaxDifference == 0)
            return "the pictures are the same";
        if (IsSame)
            return $"no pixel differs by more than {Tolerance} of 255";
        string sizes = IsSameSize
            ? ""
            : $"the sizes differ, {first.Width}x{first.Height} and {second.Width}x{second.Height}; ";
        double percent = 100.0 * DifferingPixels / PixelCount;
        return sizes
            + FormattableString.Invariant($"{DifferingPixels} of {PixelCount} pixels differ ({percent:0.###}%), ")
            + FormattableString.Invariant($"by at most {MaxDifference} of 255; the mean is {MeanDifference:0.####}");
    }

    static Rgba? PixelOf(Picture picture, int x, int y) =>
        x < picture.Width && y < picture.Height ? picture[x, y] : null;

    static int Distance(Rgba a, Rgba b) => a.A == 0 && b.A == 0 ? 0 : Math.Max(
        Math.Max(Math.Abs(a.R - b.R), Math.Abs(a.G - b.G)), Math.Max(Math.Abs(a.B - b.B), Math.Abs(a.A - b.A)));

    (int Amount, bool Counts) Compare(Rgba? one, Rgba? other)
    {
        if (one is not { } a || other is not { } b)
            return one is null && other is null ? (0, false) : (byte.MaxValue, true);
        int amount = Distance(a, b);
        return (amount, amount > Tolerance);
    }

    (int Pixels, int Differing, int Max, long Sum) CompareRow(int y)
    {
        int pixels = Math.Max(y < first.Height ? first.Width : 0, y < second.Height ? second.Width : 0);
        int differing = 0, max = 0;
        long sum = 0;
        for (int x = 0; x < pixels; x++)
        {
            var (amount, counts) = Compare(PixelOf(first, x, y), PixelOf(second, x, y));
            differing += counts ? 1 : 0;
            max = Math.Max(max, amount);
            sum += amount;
        }

        return (pixels, differing, max, sum);
    }

    Rgba Mark(int x, int y)
    {
        const int OrangeGreen = 128;
        var pixel = PixelOf(first, x, y);
        if (Compare(pixel, PixelOf(second, x, y)) is (var amount, Counts: true))
            return new(255, (byte)(OrangeGreen - OrangeGreen * amount / MaxDifference), 0);
        var (red, green, blue, alpha) = pixel ?? default;
        int darkness = (255 - (red + green + blue) / 3) * alpha / 255;
        byte pale = (byte)(255 - darkness / 4);
        return new(pale, pale, pale);
    }
}
