namespace Pure.Pipeline.Internal.Stages.Subjects;

/// <summary>
/// Finds specks that lie far from everything that matters. An island weighs the square of its size, and the
/// <i>core</i> is the box of the heaviest. Parts of like size are all in the core, however far they are spread.
/// </summary>
static class Strays
{
    /// <summary>A speck is less than this share of the whole: about a pixel of a thumbnail.</summary>
    const double Speck = 1.0 / 200;

    const int MostRounds = 32;

    public static List<Island> Without(List<Island> islands)
    {
        double whole = Island.BoundsOf(islands).Size.Length;
        if (!islands.Exists(island => island.Size < Speck * whole))
            return islands;
        bool Shrinks(List<Island> kept, double times) => times * Island.BoundsOf(kept).Size.Length < whole;

        var near = NearCore(islands, whole, coreShare: 0.98);
        if (Shrinks(near, times: 2))
            return near;

        // A few loose faces may be larger, if they are so far off that nothing would show.
        near = NearCore(islands, whole, coreShare: 0.75);
        return Shrinks(near, times: 20) && Island.FacesOf(near) >= 0.9 * Island.FacesOf(islands) ? near : islands;
    }

    static List<Island> NearCore(List<Island> islands, double whole, double coreShare)
    {
        double least = Math.Min(LeastSizeInCore(islands, coreShare), Speck * whole);
        var kept = islands.FindAll(island => island.Size >= least);

        // What is near to what is kept is kept, so a chain of small links stays whole.
        for (int round = 0; round < MostRounds; round++)
        {
            var box = Island.BoundsOf(kept);
            double reach = box.Size.Length / 2;
            var more = islands.FindAll(island => Island.Gap(island.Bounds, box) <= reach);
            if (more.Count == kept.Count)
                return kept;
            kept = more;
        }

        return islands;
    }

    /// <summary>The weights are added in order of size, so that their rounding is always the same.</summary>
    static double LeastSizeInCore(List<Island> islands, double coreShare)
    {
        double[] sizes = [.. islands.Select(island => island.Size)];
        Array.Sort(sizes);
        double spare = (1 - coreShare) * sizes.Aggregate(0.0, (sum, size) => sum + size * size);
        foreach (double size in sizes)
        {
            spare -= size * size;
            if (spare < 0)
                return size;
        }

        return 0;
    }
}
