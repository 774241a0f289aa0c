using System.Numerics;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Rasterize;
using Pure.Pipeline.Internal.Stages.Shade;

namespace Pure.Pipeline;

/// <summary>
/// What else can be read from a <see cref="Visibility"/> besides its colours. Depths, normals and IDs cannot be
/// averaged, so they are those of the nearest surface that is not wholly transparent at each pixel's centre.
/// </summary>
public static class Passes
{
    /// <summary>The distance along the view axis in the model's units, or 0 for the background.</summary>
    public static PixelMap<float> Depths(this Visibility visibility, Execution? execution = null)
    {
        var projection = visibility.Coverage.Screen.Clip.Projection;
        return visibility.Read(
            0f, execution, (tile, place, row) => ToDistances(tile.Nearness.From(place), row, projection));
    }

    /// <summary>One more than the index in <see cref="WorldScene.Instances"/>, or 0 for the background.</summary>
    public static PixelMap<int> Ids(this Visibility visibility, Execution? execution = null) =>
        visibility.Read(0, execution, static (tile, place, row) =>
        {
            for (int x = 0; x < row.Length; x++)
                row[x] = tile.Slots[place + x] is >= 0 and var slot ? tile.Packs[slot / Lanes.Count].Instance + 1 : 0;
        });

    /// <summary>The very triangle, or <see cref="SurfaceId.None"/> for the background.</summary>
    public static PixelMap<SurfaceId> Surfaces(this Visibility visibility, Execution? execution = null) =>
        visibility.Read(SurfaceId.None, execution, static (tile, place, row) =>
        {
            for (int x = 0; x < row.Length; x++)
                row[x] = tile.SurfaceOf(tile.Slots[place + x]);
        });

    /// <summary>The unit normal in world coordinates, on the viewer's side, or zero for the background.</summary>
    public static PixelMap<Vector3> Normals(this Visibility visibility, Execution? execution = null)
    {
        var plan = ShadingPlan.For(ShadingGoal.Normal, visibility.Coverage.Screen, execution ?? Execution.Default);
        return visibility.Coverage.MapTiles<Vector3, SampleShader>(
            Vector3.Zero, () => new(visibility, Centers(visibility), plan), Fill, plan.Execution);

        static Vector3[] Fill(SampleShader shader, PixelRect area)
        {
            var normals = TileMapping.NewTile<Vector3>();
            shader.Resolver.Resolve(area, TileResolver.AnyAlpha);
            shader.Shade();
            for (int y = 0; y < area.Height; y++)
            {
                for (int x = 0, place = y * TileSamples.Stride; x < area.Width; x++, place++)
                    normals[y * TileGrid.Side + x] = shader.Colors.Rgb.Get(place);
            }

            return normals;
        }
    }

    /// <summary>
    /// The surfaces' own colours with no light or emission, antialiased, over a transparent background.
    /// </summary>
    public static Picture Albedo(this Visibility visibility, Execution? execution = null) =>
        visibility.Paint(
            ShadingPlan.For(ShadingGoal.Albedo, visibility.Coverage.Screen, execution ?? Execution.Default));

    /// <summary>Lends each row of each tile's depths to a reader, on any thread, and keeps none.</summary>
    internal static void ReadDepths(
        this Visibility visibility, float solidFrom, Execution execution, Action<PixelRect, Span<float>> read)
    {
        var (grid, projection) = (visibility.Coverage.Bins.Grid, visibility.Coverage.Screen.Clip.Projection);
        execution.For(grid.Count, () => new TileResolver(visibility, Centers(visibility), execution), (resolver, i) =>
        {
            // Going down the columns keeps the threads off each other's pages where the reader stores whole rows.
            var area = grid[i % grid.Rows * grid.Columns + i / grid.Rows];
            resolver.Resolve(area, solidFrom);
            Span<float> row = stackalloc float[(area.Width + Lanes.Count - 1) & -Lanes.Count];
            for (int y = 0; y < area.Height; y++)
            {
                ToDistances(resolver.Tile.Nearness.From(y * TileSamples.Stride), row, projection);
                read(new(area.X, area.Y + y, area.Width, 1), row);
            }
        });
    }

    /// <summary><see cref="Projection.DistanceAt"/> in lanes.</summary>
    [MethodImpl(Kernel)]
    static void ToDistances(Scratch<float> nearnesses, Span<float> row, Projection projection)
    {
        var (near, far) = projection.Planes;
        var (slope, offset) = projection.IsPerspective ? ((far - near) / near / far, 1 / far) : (near - far, far);
        for (int x = 0; x < row.Length; x += Lanes.Count)
        {
            var linear = Lanes.MulAdd(nearnesses.Load(x).AtLeast(0), (float)slope, (float)offset);
            var isCovered = nearnesses.Load(x) > float.NegativeInfinity;
            isCovered.Keep(projection.IsPerspective ? 1 / linear : linear).CopyTo(row[x..]);
        }
    }

    /// <summary>
    /// The visibility's own samples if they are the centres, so that another algorithm's answer is used.
    /// </summary>
    static SampleLayout Centers(Visibility visibility) =>
        visibility.Coverage.Sampling is { Count: 1, Layout.IsUniform: true } own ? own.Layout : Sampling.Center.Layout;

    /// <summary>
    /// Hands over each row of each tile, as the place of its first pixel and its length in whole vectors.
    /// </summary>
    static PixelMap<T> Read<T>(
        this Visibility visibility, T blank, Execution? execution, Action<TileSamples, int, Span<T>> readRow)
        where T : unmanaged, IEquatable<T>
    {
        execution ??= Execution.Default;
        return visibility.Coverage.MapTiles<T, TileResolver>(
            blank, () => new(visibility, Centers(visibility), execution), Fill, execution);

        T[]? Fill(TileResolver resolver, PixelRect area)
        {
            resolver.Resolve(area, TileResolver.AnyAlpha);
            var values = resolver.Tile.Packs.Count == 0 ? null : TileMapping.NewTile<T>();
            for (int y = 0; values is not null && y < area.Height; y++)
            {
                readRow(
                    resolver.Tile, y * TileSamples.Stride,
                    values.AsSpan(y * TileGrid.Side, (area.Width + Lanes.Count - 1) & -Lanes.Count));
            }
            return values;
        }
    }
}
