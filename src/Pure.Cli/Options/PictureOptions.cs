namespace Pure.Cli;

/// <summary>The options that say how surfaces are found and sampled.</summary>
static class PictureOptions
{
    public static readonly Flag<int> Samples =
        new("--samples", "N", "Samples in a pixel [4]", text => Values.Whole(text, 1, 256));

    public static readonly Flag<SamplePattern> Pattern = Flag.Choice("--pattern", "Where samples lie",
        ("standard", SamplePattern.Standard), ("grid", SamplePattern.Grid), ("adaptive", SamplePattern.Adaptive),
        ("random", SamplePattern.Random), ("jittered", SamplePattern.Jittered), ("poisson", SamplePattern.Poisson));

    public static readonly Flag<SampleFilter> Filter = Flag.Choice("--filter", "How samples are weighted",
        ("box", SampleFilter.Box), ("cone", SampleFilter.Cone), ("gaussian", SampleFilter.Gaussian),
        ("voronoi", SampleFilter.Voronoi));

    public static readonly Flag<double> FilterWidth = new("--filter-width", "PIXELS", "The filter's whole width",
        text => Values.Number(text, "a number from 1 to 8", width => width is >= 1 and <= 8));

    public static readonly Flag<int> Seed =
        new("--seed", "N", "Picks the random patterns [0]", text => Values.Whole(text, int.MinValue, int.MaxValue));

    public static readonly Flag<Culling> Cull = Flag.Choice("--cull", "Which back faces to drop",
        ("auto", Culling.Auto), ("back", Culling.Back), ("none", Culling.None));

    public static readonly Flag Edges = new("--edges", "Draw the edges of polygons over the surface");

    public static readonly Flag Wireframe = new("--wireframe", "Draw the edges of polygons alone");

    public static readonly Flag<HiddenSurfaceAlgorithm> Algorithm = Flag.Choice("--algorithm", "Hidden surfaces by",
        ("zbuffer", HiddenSurfaceAlgorithm.ZBuffer), ("scanline", HiddenSurfaceAlgorithm.ScanLine),
        ("watkins", HiddenSurfaceAlgorithm.Watkins), ("warnock", HiddenSurfaceAlgorithm.Warnock),
        ("painter", HiddenSurfaceAlgorithm.Painter), ("bsp", HiddenSurfaceAlgorithm.Bsp),
        ("raycast", HiddenSurfaceAlgorithm.RayCast));

    public static readonly Flag<PixelRect> Region = new("--region", "X,Y,W,H", "Draw only these pixels", ReadRegion);

    public static readonly ImmutableArray<Flag> Flags =
        [Samples, Pattern, Filter, FilterWidth, Seed, Cull, Edges, Wireframe, Algorithm, Region];

    /// <summary>Fails on options that contradict each other, whatever the model.</summary>
    public static void Check(Call call)
    {
        call.AtMostOne(Edges, Wireframe);
        if (call.Get(Filter) == SampleFilter.Voronoi)
            call.Exclude(Filter, FilterWidth);
    }

    /// <summary>The settings with what the options ask for. The picture's size must be settled.</summary>
    public static RenderSettings Apply(Call call, RenderSettings settings) => settings with
    {
        Viewport = call.Get(Region) is { } region ? Within(settings.Viewport, region) : settings.Viewport,
        Sampling = Apply(call, settings.Sampling),
        Culling = call.Get(Cull) ?? settings.Culling,
        Edges = call.Has(Edges) ? EdgeStyle.Overlay : call.Has(Wireframe) ? EdgeStyle.Wireframe : settings.Edges,
        Algorithm = call.Get(Algorithm) ?? settings.Algorithm,
    };

    static Sampling Apply(Call call, Sampling usual)
    {
        var pattern = call.Get(Pattern) ?? usual.Pattern;
        bool isRandom = pattern is SamplePattern.Random or SamplePattern.Jittered or SamplePattern.Poisson;
        call.Need(Seed, isRandom, "--pattern random, jittered or poisson");
        return usual with
        {
            Count = call.Get(Samples) ?? usual.Count,
            Pattern = pattern,
            Filter = call.Get(Filter) ?? usual.Filter,
            FilterWidth = call.Get(FilterWidth) ?? (call.Has(Filter) ? null : usual.FilterWidth),
            Seed = call.Get(Seed) ?? usual.Seed,
        };
    }

    static Viewport Within(Viewport whole, PixelRect region) =>
        new PixelRect(0, 0, whole.Width, whole.Height).Contains(region)
            ? whole with { Region = region }
            : throw Failure.Usage($"--region must lie inside the picture's {whole.Width}x{whole.Height} pixels");

    static PixelRect ReadRegion(string text) =>
        Values.Wholes(text, "four whole numbers X,Y,W,H", 4) is [>= 0, >= 0, > 0, > 0] numbers
            ? new(numbers[0], numbers[1], numbers[2], numbers[3])
            : throw new FormatException("a corner from 0,0 and a size from 1,1");
}
