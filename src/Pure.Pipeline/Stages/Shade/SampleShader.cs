using static Pure.Pipeline.Lanes;

namespace Pure.Pipeline;

/// <summary>Resolves a tile and finds the premultiplied colour of each of its samples.</summary>
sealed class SampleShader : IDisposable
{
    readonly TileResolver resolver;
    readonly SurfaceShader surfaces;
    readonly Backdrop backdrop;
    readonly Transparency transparency;

    public SampleShader(Visibility visibility, SampleLayout layout, ShadingPlan plan)
    {
        resolver = new(visibility, layout, plan.Execution);
        (surfaces, backdrop) = (new(plan, Tile, Arena), new(plan, Arena));
        (Colors, transparency) = (ColorPlanes.In(Arena, layout.Count * TileSamples.PlaneSize), new(plan, resolver, surfaces));
    }

    public Arena Arena => resolver.Arena;

    public TileSamples Tile => resolver.Tile;

    /// <summary>A colour for each place of <see cref="Tile"/>.</summary>
    public ColorPlanes Colors { get; }

    public void Dispose() => resolver.Dispose();

    /// <param name="area">The tile's pixels.</param>
    /// <param name="apron">How many more to add on each side.</param>
    /// <param name="wanted">If not empty, a plane of masks that says which pixels count. The others get anything.</param>
    public void Shade(PixelRect area, int apron, Scratch<int> wanted = default)
    {
        resolver.Resolve(area, TileResolver.Never, apron);
        ShadeSolids(wanted);
        backdrop.Paint(Tile.Area);
        for (int sample = 0; sample < Tile.Layout.Count; sample++)
            Complete(sample);
        if (resolver.Layers.Count > 0)
            transparency.LayOver(Colors);
    }

    /// <summary>Only the nearest surfaces that are not wholly transparent, with nothing where there is none.</summary>
    public void ShadeNearest(PixelRect area)
    {
        resolver.Resolve(area, TileResolver.AnyAlpha);
        ShadeSolids(default);
    }

    void ShadeSolids(Scratch<int> wanted)
    {
        surfaces.Runs.Clear();
        for (int sample = 0; sample < Tile.Layout.Count; sample++)
            surfaces.Runs.AddPlane(sample, wanted);
        surfaces.ShadeRuns(Colors, withAlpha: false);
    }

    /// <summary>Fills the places of a plane that were not shaded, from an earlier plane or from the backdrop.</summary>
    [MethodImpl(Kernel)]
    void Complete(int sample)
    {
        var (area, slots, colors, behind, varies) = (Tile.Area, Tile.Slots, Colors, backdrop.Colors, backdrop.PlaceMask);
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
