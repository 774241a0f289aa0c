namespace Pure.Pipeline;

/// <summary>Finds the region that is connected to a seed, a whole run at a time and with no recursion.</summary>
public static class SeedFill
{
    /// <summary>The region of a picture that has the seed's colour, in the order in which it is found.</summary>
    public static ImmutableArray<PixelRun> Runs(
        Picture picture, Pixel seed, Connectivity connectivity = Connectivity.Four) =>
        Runs(picture.Pixels.Map(pixel => pixel == picture[seed.X, seed.Y]), seed, connectivity);

    /// <summary>The region of pixels that are <paramref name="open"/>, in the order in which it is found.</summary>
    public static ImmutableArray<PixelRun> Runs(
        PixelMap<bool> open, Pixel seed, Connectivity connectivity = Connectivity.Four)
    {
        var area = new PixelRect(0, 0, open.Width, open.Height);
        var waiting = open.ToArray();
        bool IsWaiting(int x, int y) => area.Contains(x, y) && waiting[y * area.Width + x];

        int reach = connectivity == Connectivity.Eight ? 1 : 0;
        var runs = new List<PixelRun>();
        var seeds = new Stack<Pixel>(open[seed.X, seed.Y] ? [seed] : []);
        while (seeds.TryPop(out var next))
        {
            var y = next.Y;
            var first = next.X;
            var last = next.X;
            if (!IsWaiting(first, y))
                continue;
            while (IsWaiting(first - 1, y))
                first--;
            while (IsWaiting(last + 1, y))
                last++;
            runs.Add(new(y, first, last));
            Array.Clear(waiting, y * area.Width + first, last - first + 1);
            Sow(y - 1, first - reach, last + reach);
            Sow(y + 1, first - reach, last + reach);
        }

        return [.. runs];

        // One seed for each stretch of waiting pixels.
        void Sow(int y, int first, int last)
        {
            for (int x = first; x <= last; x++)
            {
                if (IsWaiting(x, y) && (x == first || !IsWaiting(x - 1, y)))
                    seeds.Push(new(x, y));
            }
        }
    }
}
