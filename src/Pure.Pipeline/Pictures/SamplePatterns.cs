using static Pure.Pipeline.Internal.Pictures.SampleLayout;

namespace Pure.Pipeline.Internal.Pictures;

/// <summary>
/// Makes the offsets of each pattern: those of one pixel if all are alike, or else of a period, row by row.
/// </summary>
static class SamplePatterns
{
    const int MostSamples = 256, DartsPerSample = 24;

    public static (int X, int Y)[] Offsets(Sampling sampling)
    {
        int count = sampling.Count, side = (int)Math.Sqrt(count);
        if (count is < 1 or > MostSamples)
            throw new ArgumentException($"A pixel takes from 1 to {MostSamples} samples, not {count}.");
        bool hasCells = sampling.Pattern is SamplePattern.Grid or SamplePattern.Adaptive or SamplePattern.Jittered;
        if (side * side != count && hasCells)
        {
            throw new ArgumentException(
                $"The {sampling.Pattern} pattern takes a square number of samples, such as 9 or 16, not {count}.");
        }

        var seed = default(Fingerprint).And(sampling.Seed);
        var all = Enumerable.Range(0, Period * Period * count);
        return sampling.Pattern switch
        {
            SamplePattern.Standard => Standard(count),
            SamplePattern.Random => [.. all.Select(i => InCell(0, 1, Dart(seed.And(i))))],
            SamplePattern.Jittered => [.. all.Select(i => InCell(i % count, side, Dart(seed.And(i))))],
            SamplePattern.Poisson => PoissonDisk(count, seed),
            _ => [.. Enumerable.Range(0, count).Select(cell => InCell(cell, side, new(0.5, 0.5)))],
        };
    }

    /// <summary>
    /// The sample positions of Direct3D and Vulkan. Each pair of hex digits is x and y in sixteenths.
    /// </summary>
    static (int X, int Y)[] Standard(int count) =>
    [
        .. Convert.FromHexString(count switch
        {
            1 => "88",
            2 => "CC44",
            4 => "62E62AAE",
            8 => "957BD9533D17BFF1",
            16 => "99755AC736ADDBB36E81422C08F4EF10",
            _ => throw new ArgumentException($"The Standard pattern takes 1, 2, 4, 8 or 16 samples, not {count}."),
        }).Select(pair => (pair & 0xF0, (pair & 0x0F) << 4)),
    ];

    static Point2 Dart(Fingerprint seed) => new(seed.Fraction, seed.And(1UL).Fraction);

    static (int X, int Y) InCell(int cell, int side, Point2 within) =>
        ((int)((cell % side + within.X) * Steps / side), (int)((cell / side + within.Y) * Steps / side));

    /// <summary>
    /// Mitchell's best candidate: each pixel in turn gains, of a handful of darts, the one that lands farthest from all
    /// earlier samples, those of the pixels around included.
    /// </summary>
    [MethodImpl(Kernel)]
    static (int X, int Y)[] PoissonDisk(int count, Fingerprint seed)
    {
        var offsets = new (int X, int Y)[Period * Period * count];
        var placed = new int[Period * Period];
        for (int turn = 0; turn < offsets.Length; turn++)
        {
            // An odd stride visits every pixel once a round, in no order that would show.
            int pixel = turn * 397 % placed.Length, widest = -1;
            for (int attempt = 0; attempt < DartsPerSample; attempt++)
            {
                var dart = InCell(0, 1, Dart(seed.And(turn * DartsPerSample + attempt)));
                if (SquaredGap(dart, pixel, widest) is var gap && gap > widest)
                {
                    widest = gap;
                    offsets[pixel * count + placed[pixel]] = dart;
                }
            }

            placed[pixel]++;
        }

        return offsets;

        int SquaredGap((int X, int Y) dart, int pixel, int toBeat)
        {
            int gap = int.MaxValue;
            for (int around = 4; around < 13 && gap > toBeat; around++)
            {
                var right = around % 3 - 1;
                var down = around % 9 / 3 - 1;
                int other = ((pixel / Period + down) & (Period - 1)) * Period + ((pixel + right) & (Period - 1));
                foreach (var (x, y) in offsets.AsSpan(other * count, placed[other]))
                {
                    var dx = x + right * Steps - dart.X;
                    var dy = y + down * Steps - dart.Y;
                    gap = Math.Min(gap, dx * dx + dy * dy);
                }
            }

            return gap;
        }
    }
}
