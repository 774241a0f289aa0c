namespace Pure.Cli;

/// <summary>Reads a command's models, and the options that say how.</summary>
static class Loading
{
    public static readonly Flag Assets =
        new("--assets", "DIR", "Another folder with materials and textures; repeatable") { Repeats = true };

    public static readonly Flag<int> Threads =
        new("--threads", "N", "The most threads to use [one a core]", text => Values.Whole(text, 1, 4096));

    public static readonly Flag Entry = new("--entry", "PATH", "Which model of an archive [the largest]");

    public static readonly Flag<int> Plate = new(
        "--plate", "N|all", "Which build plate of a slicer's project [the first in use]",
        text => text.Equals("all", StringComparison.OrdinalIgnoreCase)
            ? LoadOptions.AllPlates
            : Values.Whole(text, 1, 100_000));

    public static readonly Flag Variant = new("--variant", "NAME|INDEX", "One of a glTF file's material variants");

    public static readonly Flag<double> Tolerance =
        new("--tolerance", "MM", "How far a STEP file's triangles may lie from its surfaces", Values.Positive);

    public static readonly ImmutableArray<Flag> Flags =
        [Assets, Entry, Plate, Variant, Tolerance, .. EditOptions.Flags, Threads];

    /// <summary>The threads and the cancellation to hand to the library.</summary>
    public static Execution Execution(this Call call) => new()
    {
        Threads = call.Get(Threads) ?? Environment.ProcessorCount,
        Cancellation = call.Terminal.Cancellation,
    };

    /// <summary>Reads the command's one input and shows its warnings.</summary>
    public static Model Load(Call call, bool isForPicture = true)
    {
        var model = Read(call, call.Input, isForPicture);
        ShowWarnings(call, call.Input, model.Warnings);
        return model;
    }

    /// <summary>The model as the options edit it, and standing as <c>--up</c> says.</summary>
    /// <remarks>A model that is only to be measured needs no subject, and may be empty.</remarks>
    public static Model Read(Call call, string input, bool isForPicture = true)
    {
        EditOptions.Check(call);
        var model = TryRead(call, input, isForPicture ? null : FrameFit.All).OrFail();
        if (isForPicture && model.HasNothingToDraw)
            throw Failure.In(NameOf(input), string.Join("; ", ["the file holds nothing to draw", .. model.Warnings]));
        if (call.Get(CameraOptions.Up) is { } up)
            model = model.MapScene(scene => scene with { Up = up, Front = null });
        return EditOptions.Apply(call, model, NameOf(input));
    }

    /// <summary>Reads a file or standard input, and notes the files that it names as sources.</summary>
    public static LanguageExt.Fin<Model> TryRead(Call call, string input, FrameFit? fit = null)
    {
        string[] assets = call.Texts(Assets);
        if (assets.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
            throw Failure.In(missing, "no such folder");

        var options = new LoadOptions
        {
            AssetFolders = [.. assets],
            Entry = call.Text(Entry),
            Plate = call.Get(Plate),
            Variant = call.Text(Variant),
            Tolerance = call.Get(Tolerance),
            Fit = fit ?? CameraOptions.FitOf(call),
            Execution = call.Execution(),
            OnFileFound = call.Sources.Add,
        };
        try
        {
            return input == OutputFile.Standard
                ? SceneFile.Load(call.Terminal.Input, NameOf(input), options)
                : SceneFile.Load(input, options);
        }
        catch (ArgumentException exception)
        {
            // A bad file gives an error value, so this is no fault of the file or of the command line.
            throw Failure.Bug(exception, $"{NameOf(input)}: ");
        }
    }

    /// <summary>The folders from which a model may take other files.</summary>
    public static string[] FoldersOf(Call call, string input) => input == OutputFile.Standard
        ? call.Texts(Assets)
        : [Path.GetDirectoryName(Path.GetFullPath(input)) ?? input, .. call.Texts(Assets)];

    static void ShowWarnings(Call call, string input, ImmutableArray<string> warnings)
    {
        foreach (string warning in warnings)
            call.Terminal.Warn($"{NameOf(input)}: {warning}");
    }

    /// <summary>What messages call an input.</summary>
    public static string NameOf(string input) => input == OutputFile.Standard ? "standard input" : input;
}
