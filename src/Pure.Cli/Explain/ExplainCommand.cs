namespace Pure.Cli;

/// <summary><c>pure explain</c>: one pixel's way through the stages.</summary>
static class ExplainCommand
{
    static readonly Flag<Pixel> Place = new("--pixel", "X,Y", "The pixel, from 0,0 at the top left", ReadPixel);

    static readonly Flag<int> Sample =
        new("--sample", "N", "Which of the pixel's samples to follow [0]", text => Values.Whole(text, 0, 255));

    static readonly Flag Json = new("--json", "Print one JSON object");

    public static Verb Verb { get; } = new("explain", "Tell one pixel's way through the stages.", Run)
    {
        Flags = [Place, Sample, Json, .. SettingsOptions.Flags.Remove(PictureOptions.Region), .. Loading.Flags],
        Examples = ["pure explain part.stl --pixel 512,400", "pure explain scene.glb --size 256 --pixel 90,120 --json"],
    };

    static int Run(Call call)
    {
        var pixel = call.Get(Place) ?? throw Failure.Usage("explain needs --pixel X,Y");
        var options = new SettingsOptions(call);
        var model = Loading.Load(call);
        var execution = call.Execution();
        var settings = options.For(model);
        var sample = call.Get(Sample) ?? 0;
        var width = settings.Viewport.Width;
        var height = settings.Viewport.Height;
        if (pixel.X >= width || pixel.Y >= height)
            throw Failure.Usage($"--pixel must lie inside the picture's {width}x{height} pixels");
        if (sample >= settings.Sampling.Count)
            throw Failure.Usage($"--sample must be below {settings.Sampling.Count}, the number of samples in a pixel");

        settings = settings with { Viewport = settings.Viewport with { Region = new(pixel.X, pixel.Y, 1, 1) } };
        var visibility = model.Scene.Resolve(settings, execution);
        var story = visibility.Explain(pixel.X, pixel.Y, settings.Look, sample, execution);
        var world = visibility.Coverage.Screen.Clip.Eye.World;
        if (call.Has(Json))
        {
            call.Terminal.PrintJson(json => StoryJson.Write(json, story, world));
            return ExitStatus.Done;
        }

        call.Terminal.Print($"Pixel {pixel.X},{pixel.Y} of {width}x{height} is {story.Color}.");
        foreach (var line in StoryText.Lines(story, sample, world))
            call.Terminal.Print(FormattableString.Invariant(line));
        return ExitStatus.Done;
    }

    static Pixel ReadPixel(string text) =>
        Values.Wholes(text, "two whole numbers X,Y", 2) is [>= 0 and var x, >= 0 and var y]
            ? new(x, y)
            : throw new FormatException("a pixel from 0,0");
}
