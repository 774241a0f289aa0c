using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Tiles;

namespace Pure.Pipeline;

/// <summary>The answer of stage 6 in full, for a shader of your own.</summary>
public static class SampleMaps
{
    /// <summary>
    /// For each sample of a pixel, a map over <see cref="Coverage.Area"/> of the nearest fragment that hides all behind
    /// it: an opaque one, or what is left of a cut-out. A <see cref="Visibility"/> can be built again from these.
    /// </summary>
    public static ImmutableArray<PixelMap<Fragment>> NearestOpaque(
        this Visibility visibility, Execution? execution = null) =>
        Read(visibility, AlphaTest.Never, execution ?? Execution.Default);

    /// <summary>The same, where a blended surface counts as solid from some alpha on.</summary>
    internal static ImmutableArray<PixelMap<Fragment>> Read(Visibility visibility, float solidFrom, Execution execution)
    {
        var area = visibility.Coverage.Area;
        var layout = visibility.Coverage.Sampling.Layout;
        var grid = visibility.Coverage.Bins.Grid;
        var maps = execution.Map(layout.Count, _ => new Fragment[(long)area.Width * area.Height]);
        execution.For(grid.Count, () => new TileDriver(visibility, layout, execution), (driver, tile) =>
        {
            driver.Resolve(grid[tile], solidFrom, layout.Padding);
            var buffer = driver.Buffer;
            var pixels = grid.WithBorder(tile, area);
            for (int sample = 0; sample < layout.Count; sample++)
            {
                for (int y = pixels.Y; y < pixels.Bottom; y++)
                {
                    var row = maps[sample].AsSpan((y - area.Y) * area.Width);
                    for (int x = pixels.X; x < pixels.Right; x++)
                        row[x - area.X] = buffer.FragmentAt(buffer.Planes.IndexOf(x, y, sample));
                }
            }
        });
        return [.. maps.Select(map => new PixelMap<Fragment>(area.Width, area.Height, map))];
    }
}
