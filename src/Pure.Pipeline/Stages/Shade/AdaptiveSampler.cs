using System.Numerics;
using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Tiles;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Given the colour at each pixel's centre, samples a grid only in the pixels that differ sharply from a neighbour.
/// </summary>
sealed class AdaptiveSampler : IDisposable
{
    /// <summary>A difference in the square root of a component, which is about eight sRGB codes.</summary>
    const float Sharp = 1f / 32;

    readonly TileDriver driver;
    readonly SampleShader grid;

    /// <summary>A mask for each pixel.</summary>
    readonly Scratch<int> refined;

    public AdaptiveSampler(Visibility visibility, ShadingPlan plan)
    {
        driver = new(visibility, visibility.Coverage.Sampling.Layout, plan.Shading.Execution);
        grid = new(visibility, driver, plan);
        refined = driver.Arena.Take<int>(PlaneSize);
    }

    public void Dispose() => driver.Dispose();

    /// <summary>Gives a colour at every sample of the grid: its own, or its pixel's centre's.</summary>
    [MethodImpl(Kernel)]
    public (SamplePlanes Planes, ColorPlanes Colors) Refine(PixelRect area, SamplePlanes centers, ColorPlanes coarse)
    {
        var planes = driver.Buffer.Planes;
        planes.Area = centers.Area;
        if (FindSharpChanges(centers, coarse))
        {
            driver.Resolve(area, AlphaTest.Never, grid.Padding);
            grid.ShadeBuffer(refined);
        }

        var fine = grid.Colors;
        for (int pixel = 0; pixel < centers.Area.Height * Stride; pixel += Lanes.Count)
        {
            var isRefined = refined.Load(pixel);
            for (int index = pixel; index < planes.Layout.Count * PlaneSize; index += PlaneSize)
            {
                fine.Rgb.Store(index, Vectors.Select(isRefined, fine.Rgb[index], coarse.Rgb[pixel]));
                fine.Alpha.Store(index, isRefined.Select(fine.Alpha.Load(index), coarse.Alpha.Load(pixel)));
            }
        }

        return (planes, fine);
    }

    [MethodImpl(Inline)]
    static bool Differ(ColorPlanes colors, int here, int there)
    {
        var change = Vector3.SquareRoot(colors.Rgb.Get(here)) - Vector3.SquareRoot(colors.Rgb.Get(there));
        return Math.Abs(change.X) > Sharp || Math.Abs(change.Y) > Sharp || Math.Abs(change.Z) > Sharp
            || Math.Abs(colors.Alpha[here] - colors.Alpha[there]) > Sharp;
    }

    [MethodImpl(Kernel)]
    bool FindSharpChanges(SamplePlanes centers, ColorPlanes colors)
    {
        var area = centers.Area;
        bool found = false;
        refined.Span(0, refined.Length).Clear();
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x++)
            {
                foreach (var (right, down) in (ReadOnlySpan<(int, int)>)[(1, 0), (-1, 1), (0, 1), (1, 1)])
                {
                    int here = centers.IndexOf(x, y, 0), there = centers.IndexOf(x + right, y + down, 0);
                    if (!area.Contains(x + right, y + down) || !Differ(colors, here, there))
                        continue;
                    refined[here] = -1;
                    refined[there] = -1;
                    found = true;
                }
            }
        }

        return found;
    }
}
