using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Samples each pixel's centre, and then a grid only in the pixels that differ sharply from a neighbour.
/// </summary>
sealed class AdaptiveSampler(Visibility visibility, ShadingPlan plan, SampleShader grid) : IDisposable
{
    /// <summary>A difference in the square root of a component, which is about eight sRGB codes.</summary>
    const float Sharp = 1f / 32;

    readonly SampleShader centers = new(visibility, Sampling.Center.Layout, plan);
    readonly Scratch<int> refined = grid.Arena.Take<int>(TileSamples.PlaneSize);

    public void Dispose() => centers.Dispose();

    /// <summary>Leaves a colour at every sample of the grid: its own, or its pixel's centre's.</summary>
    [MethodImpl(Kernel)]
    public void Shade(PixelRect area, int apron)
    {
        centers.Resolver.Resolve(area, TileResolver.Never, apron);
        centers.Shade();
        grid.Tile.Reset(centers.Tile.Area);
        if (FindSharpChanges())
        {
            grid.Resolver.Resolve(area, TileResolver.Never, apron);
            grid.Shade(refined);
        }

        var (from, to) = (centers.Colors, grid.Colors);
        int end = grid.Tile.Layout.Count * TileSamples.PlaneSize;
        for (int pixel = 0; pixel < centers.Tile.Area.Height * TileSamples.Stride; pixel += Lanes.Count)
        {
            for (int place = pixel; place < end; place += TileSamples.PlaneSize)
            {
                to.Rgb.Store(place, Vectors.Select(refined.Load(pixel), to.Rgb[place], from.Rgb[pixel]));
                to.Alpha.Store(place, refined.Load(pixel).Select(to.Alpha.Load(place), from.Alpha.Load(pixel)));
            }
        }
    }

    [MethodImpl(Kernel)]
    bool FindSharpChanges()
    {
        var (area, found) = (centers.Tile.Area, false);
        refined.Span(0, refined.Length).Clear();
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x++)
            {
                foreach (var (right, down) in (ReadOnlySpan<(int, int)>)[(1, 0), (-1, 1), (0, 1), (1, 1)])
                {
                    var (here, there) = (centers.Tile.PlaceOf(x, y, 0), centers.Tile.PlaceOf(x + right, y + down, 0));
                    if (area.Contains(x + right, y + down) && Differ(here, there))
                        (refined[here], refined[there], found) = (-1, -1, true);
                }
            }
        }

        return found;
    }

    [MethodImpl(Inline)]
    bool Differ(int here, int there)
    {
        var colors = centers.Colors;
        var change = System.Numerics.Vector3.SquareRoot(colors.Rgb.Get(here)) - System.Numerics.Vector3.SquareRoot(
            colors.Rgb.Get(there));
        return Math.Abs(change.X) > Sharp || Math.Abs(change.Y) > Sharp || Math.Abs(change.Z) > Sharp
            || Math.Abs(colors.Alpha[here] - colors.Alpha[there]) > Sharp;
    }
}
