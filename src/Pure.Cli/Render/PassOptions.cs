namespace Pure.Cli;

/// <summary>A pass as the user asks for it, perhaps with a format of its own, as in <c>depth.exr</c>.</summary>
readonly record struct PassRequest(RenderPass Pass, ImageFormat? Format);

/// <summary>The options that say what a pixel tells.</summary>
static class PassOptions
{
    static readonly (string, RenderPass)[] Words =
    [
        ("color", RenderPass.Color), ("depth", RenderPass.Depth), ("normal", RenderPass.Normal),
        ("id", RenderPass.Id), ("albedo", RenderPass.Albedo), ("radiance", RenderPass.Radiance),
    ];

    public static readonly Flag<ImmutableArray<PassRequest>> Passes =
        new("--pass", "LIST", $"What a pixel tells; several go into a folder: {Values.WordsOf(Words)}", ReadPasses);

    public static readonly Flag<double> DepthScale =
        new("--depth-scale", "N", "Store depth times N in a 16-bit PNG", Values.Positive);

    public static ImmutableArray<PassRequest> Requests(Call call) => call.Get(Passes) ?? [new(RenderPass.Color, null)];

    /// <summary>Fails on options that could have no effect on any of the passes.</summary>
    public static void Check(Call call)
    {
        RenderPass[] passes = [.. Requests(call).Select(request => request.Pass)];
        if (!passes.Contains(RenderPass.Color))
            call.Exclude(Passes, LookOptions.Exposure, LookOptions.Tone);
        if (!passes.Any(pass => pass.IsLit()))
            call.Exclude(Passes, [.. LookOptions.Flags.Except([LookOptions.Paint, LookOptions.Background])]);
        if (!passes.All(pass => pass.IsGeometric()))
            return;
        call.Exclude(Passes, LookOptions.Paint);
        call.Exclude(Passes, PictureOptions.Pattern, PictureOptions.Filter, PictureOptions.FilterWidth);
        if (call.Get(PictureOptions.Samples) > 1)
            call.Refuse($"--pass {call.Text(Passes)}, which takes one sample a pixel", PictureOptions.Samples);
    }

    /// <summary>How each pass is stored, in the usual format unless it names its own. Fails if one cannot be.</summary>
    public static ImmutableArray<PassFile> Files(Call call, ImageFormat usual)
    {
        var requests = Requests(call);
        PassFile[] files =
        [
            .. requests.Select(request => new PassFile(request.Pass, request.Format ?? usual)
            {
                DepthScale = request.Pass == RenderPass.Depth ? call.Get(DepthScale) : null,
                Background = call.Get(LookOptions.Background),
            }),
        ];
        bool hasDepthPng = files.Any(file => file is { Pass: RenderPass.Depth, Format: ImageFormat.Png });
        call.Need(DepthScale, hasDepthPng, "--pass depth in a PNG");
        string advice = requests.Length > 1 ? "; a pass may name its own format, as in --pass color,depth.exr" : "";
        foreach (var file in files)
        {
            if (file.Fault.Case is string fault)
                throw Failure.Usage($"--pass {file.Name} does not suit a {file.Extension} file: {fault}{advice}");
        }

        return [.. files];
    }

    static ImmutableArray<PassRequest> ReadPasses(string text)
    {
        ImmutableArray<PassRequest> requests = [.. text.Split(',').Select(ReadPass)];
        return requests.DistinctBy(request => request.Pass).Count() == requests.Length
            ? requests
            : throw new FormatException("each pass at most once");
    }

    static PassRequest ReadPass(string text)
    {
        string[] parts = text.Split('.', 2);
        var pass = Values.OneOf(parts[0], Words);
        return new(pass, parts is [_, var format] ? Destination.FormatFlag.Parse(format) : null);
    }
}
