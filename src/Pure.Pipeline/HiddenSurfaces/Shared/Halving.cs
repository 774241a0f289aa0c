namespace Pure.Pipeline.Internal.HiddenSurfaces.Shared;

/// <summary>Cutting convex polygons, on the screen or in space.</summary>
static class Halving
{
    /// <summary>The part of a polygon where a linear function is at least zero.</summary>
    public static T[] Keep<T>(T[] polygon, Func<T, double> function, Func<T, T, double, T> lerp)
    {
        var kept = new List<T>(polygon.Length + 1);
        for (int i = 0; i < polygon.Length; i++)
        {
            var (from, to) = (polygon[i], polygon[(i + 1) % polygon.Length]);
            var (here, there) = (function(from), function(to));
            if (here >= 0)
                kept.Add(from);
            if ((here > 0 && there < 0) || (here < 0 && there > 0))
                kept.Add(lerp(from, to, here / (here - there)));
        }

        return [.. kept];
    }

    /// <summary>Stops a scene whose faces all cut each other from filling the memory with pieces.</summary>
    public static void CheckSplits(int splits, int faces, string algorithm)
    {
        if (splits > 1_000_000 + 8L * faces)
            throw new ArgumentException($"The faces are too tangled for {algorithm}, even after {splits} splits.");
    }
}
