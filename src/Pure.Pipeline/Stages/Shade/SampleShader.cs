using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Finds the premultiplied colour of each sample of a tile.</summary>
sealed class SampleShader : IDisposable
{
    readonly Backdrop backdrop;
    readonly Transparency transparency;
    readonly SampleTarget target;

    public SampleShader(Visibility visibility, SampleLayout layout, ShadingPlan plan)
    {
        Resolver = new(visibility, layout, plan.Execution);
        (Surfaces, backdrop) = (new(plan, Tile, Arena), new(plan, Arena));
        Colors = ColorPlanes.In(Arena, layout.Count * TileSamples.PlaneSize);
        (transparency, target) = (new(plan, Resolver, Surfaces), new(Colors));
    }

    public TileResolver Resolver { get; }

    public SurfaceShader Surfaces { get; }

    public Arena Arena => Resolver.Arena;

    public TileSamples Tile => Resolver.Tile;

    /// <summary>A colour for each place of <see cref="Tile"/>.</summary>
    public ColorPlanes Colors { get; }

    public void Dispose() => Resolver.Dispose();

    /// <summary>Colours the tile that was last resolved.</summary>
    /// <param name="wanted">
    /// If not empty, a plane of masks that says which pixels count. The others get anything.
    /// </param>
    public void Shade(Scratch<int> wanted = default)
    {
        Surfaces.ShadeSolids(target, wanted);
        backdrop.Paint(Tile.Area);
        for (int sample = 0; sample < Tile.Layout.Count; sample++)
            Complete(sample);
        if (Resolver.Layers.Count > 0)
            transparency.LayOver(Colors);
    }

    /// <summary>Fills the places of a plane that were not shaded, from an earlier plane or from the backdrop.</summary>
    [MethodImpl(Kernel)]
    void Complete(int sample)
    {
        var (area, slots, colors) = (Tile.Area, Tile.Slots, Colors);
        var (behind, varies) = (backdrop.Colors, backdrop.PlaceMask);
        int shared = Tile.Layout.ShadesEachSample ? 0 : sample * TileSamples.PlaneSize;
        for (int row = 0; row < area.Height * TileSamples.Stride; row += TileSamples.Stride)
        {
            for (int pixel = row; pixel < row + area.Width; pixel += Count)
            {
                int place = pixel + sample * TileSamples.PlaneSize;
                var (here, color) = (slots.Load(place), colors.Rgb[place]);
                for (int earlier = pixel; earlier < shared; earlier += TileSamples.PlaneSize)
                    color = Vectors.Select(here.Is(slots.Load(earlier)), colors.Rgb[earlier], color);
                var isEmpty = here < 0;
                colors.Rgb.Store(place, Vectors.Select(isEmpty, behind.Rgb[pixel & varies], color));
                colors.Alpha.Store(place, isEmpty.Select(behind.Alpha.Load(pixel & varies), Floats.One));
            }
        }
    }
}
