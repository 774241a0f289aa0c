using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>The premultiplied colour behind everything at each pixel of a tile.</summary>
sealed class Background
{
    readonly ShadingPlan plan;
    readonly EnvironmentMap? sky;

    public Background(ShadingPlan plan, Arena arena)
    {
        this.plan = plan;
        sky = plan.Look.ShowEnvironment ? plan.Look.Environment : null;
        Colors = ColorPlanes.In(arena, IsPlain ? Lanes.Most : SamplePlanes.PlaneSize);
        var plain = Premultiplied(plan.Look.Background, isClamped: plan.Film is not null);
        Colors.Rgb.Store(0, plain.Light);
        Colors.Alpha.Store(0, plain.Alpha);
    }

    public ColorPlanes Colors { get; }

    /// <summary>Whether it is one colour.</summary>
    public bool IsPlain => sky is null;

    /// <summary>Takes a pixel's index, by a bitwise and, to that of its colour: a plain one is stored once.</summary>
    public int IndexMask => IsPlain ? 0 : -1;

    /// <summary>The pixel that a plain background becomes, by the same arithmetic as in a tile that is drawn.</summary>
    public static Rgba PlainPixel(Look look) =>
        Unsafe.BitCast<int, Rgba>(PixelFilter.Encode(Premultiplied(look.Background, isClamped: true))[0]);

    public void Paint(PixelRect area)
    {
        if (sky is null)
            return;
        var screen = plan.Screen;
        var toSky = LightRig.EyeToSky(screen.Clip.Eye);
        var light = Colors.Rgb;
        for (int y = 0; y < area.Height; y++)
        {
            int row = y * SamplePlanes.Stride;
            for (int x = 0; x < area.Width; x++)
            {
                var ray = screen.Clip.Projection.RayThrough(new(area.X + x + 0.5, area.Y + y + 0.5), screen.Viewport);
                light.Set(row + x, sky.From(toSky.Apply(ray.Direction)).Rgb);
            }

            plan.Film?.Expose(light.From(row), area.Width);
            Colors.Alpha.Span(row, SamplePlanes.Stride).Fill(1);
        }
    }

    static WeightedSum Premultiplied(Color color, bool isClamped)
    {
        var alpha = Lanes.Of(color.A).Clamped(0, 1);
        var light = Vectors.Of(color.Rgb);
        return new((isClamped ? light.Saturated() : light) * alpha, alpha, Floats.One);
    }
}
