using Pure.Pipeline.Internal.Formats.ThreeMf;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>The premultiplied colour behind everything at each pixel of a tile.</summary>
sealed class Backdrop
{
    readonly ShadingPlan plan;
    readonly EnvironmentMap? sky;
    readonly SurfaceBatch row;

    public Backdrop(ShadingPlan plan, Arena arena)
    {
        (this.plan, sky, row) = (plan, SkyOf(plan.Look), new(arena));
        Colors = ColorPlanes.In(arena, sky is null ? Lanes.Most : TileSamples.PlaneSize);
        var alpha = Lanes.Of(plan.Look.Background.A).Clamped(0, 1);
        Colors.Rgb.Store(0, Vectors.Of(plan.Look.Background.Rgb).Saturated() * alpha);
        Colors.Alpha.Store(0, alpha);
    }

    public ColorPlanes Colors { get; }

    /// <summary>What to and a place with before looking it up: a plain colour is stored only once.</summary>
    public int PlaceMask => sky is null ? 0 : -1;

    /// <summary>The pixel that a plain background becomes, by the same arithmetic as in a tile that is drawn.</summary>
    public static Rgba? PlainPixel(Look look)
    {
        var alpha = Lanes.Of(look.Background.A).Clamped(0, 1);
        int word = PixelFilter.Encode(Vectors.Of(look.Background.Rgb).Saturated() * alpha, alpha, Floats.One)[0];
        return SkyOf(look) is null ? Unsafe.BitCast<int, Rgba>(word) : null;
    }

    public void Paint(PixelRect area)
    {
        if (sky is null)
            return;
        var toSky = LightRig.EyeToSky(plan.Eye);
        var projection = plan.Screen.Clip.Projection;
        var viewport = plan.Screen.Viewport;
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0; x < area.Width; x++)
            {
                var ray = projection.RayThrough(new(area.X + x + 0.5, area.Y + y + 0.5), viewport);
                row.Result.Set(x, sky.From(toSky.Apply(ray.Direction)).Rgb);
            }

            ToneMapping.Apply(row with { Count = area.Width }, plan.Exposure, plan.ToneMap);
            for (int x = 0; x < area.Width; x += Lanes.Count)
            {
                Colors.Rgb.Store(y * TileSamples.Stride + x, row.Result[x]);
                Colors.Alpha.Store(y * TileSamples.Stride + x, Floats.One);
            }
        }
    }

    static EnvironmentMap? SkyOf(Look look) => look.ShowEnvironment ? look.Environment : null;
}
