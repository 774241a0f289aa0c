namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>Work on lists of parameters in rising order.</summary>
static class Rising
{
    /// <summary>The index of the last value that is not above another, or 0 if there is none.</summary>
    public static int LastNotAbove(ReadOnlySpan<double> values, double t)
    {
        int low = 0, high = values.Length;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (values[middle] <= t)
                low = middle;
            else
                high = middle;
        }

        return low;
    }

    /// <summary>At most so many of the values, evenly chosen and with both ends.</summary>
    public static double[] Thinned(double[] values, int most) => values.Length <= most
        ? values
        : [.. Enumerable.Range(0, most).Select(i => values[(long)i * (values.Length - 1) / (most - 1)])];
}
