namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>
/// The warp of each of a caller's triangles. Most have none: they lie where the stage would have put them, and are
/// interpolated from the surface's unsnapped corners like any other. So a scene that is rebuilt from its own triangles
/// gives the very same picture, and one that is changed shows the change.
/// </summary>
sealed class Warps
{
    readonly ImmutableArray<ScreenTriangle> triangles = [];
    readonly Warp?[] warps = [];

    /// <summary>The indices of all triangles of each surface that has a warped one.</summary>
    readonly Dictionary<SurfaceId, int[]> ofWarpedSurfaces = [];

    public Warps(ScreenScene screen)
    {
        var unculled = new ScreenScene(screen.Clip, screen.Viewport, Culling.None);
        triangles = screen.Chunks[0].Triangles;
        warps = new Warp?[triangles.Length];
        foreach (var group in Enumerable.Range(0, triangles.Length).GroupBy(index => triangles[index].Surface))
        {
            int[] indices = [.. group];
            var finder = new WarpFinder(unculled, group.Key, hasOneTriangle: indices.Length == 1);
            foreach (int index in indices)
                warps[index] = finder.WarpOf(triangles[index]);
            if (Array.Exists(indices, index => warps[index] is not null))
                ofWarpedSurfaces.Add(group.Key, indices);
        }
    }

    Warps()
    {
    }

    public static Warps None { get; } = new();

    /// <summary>The warp of the stored triangle with an index, if it has one.</summary>
    public Warp? this[int triangle] => (uint)triangle < warps.Length ? warps[triangle] : null;

    /// <summary>The index of the triangle that shows a surface at a sample, or −1 if that cannot matter.</summary>
    public int TriangleAt(SurfaceId surface, int x, int y)
    {
        if (!ofWarpedSurfaces.TryGetValue(surface, out int[]? indices))
            return -1;
        int nearest = indices[0];
        float best = float.NegativeInfinity;
        foreach (int index in indices)
        {
            if (triangles[index].Covers(x, y) && triangles[index].NearnessAt(x, y) > best)
            {
                nearest = index;
                best = triangles[index].NearnessAt(x, y);
            }
        }

        return nearest;
    }
}
