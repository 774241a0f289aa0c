namespace Pure.Cli;

/// <summary>Where the pictures of <c>render</c> go, and in which format.</summary>
sealed class Destination
{
    const int FastestGif = 50;

    public static readonly Flag Output =
        new("--output", "OUT", "A file, a folder, or - for standard output [NAME.png]") { Alias = "-o" };

    public static readonly Flag<ImageFormat> FormatFlag = Flag.Choice("--format", "For a folder or standard output",
        ("png", ImageFormat.Png), ("jpg", ImageFormat.Jpeg), ("jpeg", ImageFormat.Jpeg), ("webp", ImageFormat.WebP),
        ("gif", ImageFormat.Gif), ("pfm", ImageFormat.Pfm), ("npy", ImageFormat.Npy));

    public static readonly ImmutableArray<Flag> Flags = [Output, FormatFlag];

    readonly string path;
    readonly bool isFolder;

    /// <summary>Fails if the output does not suit the inputs or the other options.</summary>
    public Destination(Call call, bool isBatch)
    {
        path = call.Text(Output) ?? "";
        isFolder = path != OutputFile.Standard && (path.Length == 0 || Path.EndsInDirectorySeparator(path)
            || Directory.Exists(path) || (isBatch && Named(path) is null));
        if (isBatch && !isFolder)
            throw Failure.Usage($"a batch needs a folder for its pictures, such as -o pictures/, not '{path}'");
        Format = FormatOf(call);
        IsNumbered = MotionOptions.IsSequence(call) && Format != ImageFormat.Gif;
        CheckFormat(call);
        if (path == OutputFile.Standard)
            CheckStandardOutput(call);
    }

    public ImageFormat Format { get; }

    /// <summary>Whether each frame has a file of its own.</summary>
    public bool IsNumbered { get; }

    public bool HoldsValues => Format is ImageFormat.Pfm or ImageFormat.Npy;

    public string PathOf(BatchItem item, int frame = 0)
    {
        if (!isFolder)
            return IsNumbered ? FrameNames.Filled(path, frame) : path;
        string extension = Format == ImageFormat.Jpeg ? "jpg" : Format.ToString().ToLowerInvariant();
        string file = Path.Join(path, $"{item.Stem}.{extension}");
        return IsNumbered ? FrameNames.Appended(file, frame) : file;
    }

    static ImageFormat? Named(string path) =>
        ImageFile.FormatOf(Path.GetExtension(path)) is { IsSome: true } format ? (ImageFormat)format : null;

    ImageFormat FormatOf(Call call)
    {
        var asked = call.Get(FormatFlag);
        if (isFolder || path == OutputFile.Standard)
            return asked ?? (MotionOptions.IsSequence(call) ? ImageFormat.Gif : ImageFormat.Png);
        var named = Named(path);
        if (named is not null && named != asked)
            call.Refuse($"the extension of '{path}'", FormatFlag);
        return named ?? asked ?? throw Failure.Usage(
            $"'{path}' must end in .png, .jpg, .webp, .gif, .pfm or .npy, or in / for a folder, or come with --format");
    }

    void CheckFormat(Call call)
    {
        if (HoldsValues && call.Get(PassOptions.Flag)?.HasValues() != true)
            throw Failure.Usage("PFM and NPY hold the values of --pass depth, normal or id");
        if (HoldsValues)
            call.Refuse("PFM or NPY", LookOptions.Background, Sheet.Views);
        if (Format == ImageFormat.Jpeg && call.Get(LookOptions.Background)?.A < 1)
            throw Failure.Usage("--background must be opaque in a JPEG");
        if (Format == ImageFormat.Gif && call.Get(MotionOptions.Rate) > FastestGif)
            throw Failure.Usage($"--fps can be at most {FastestGif} in a GIF");
        if (IsNumbered && call.Has(MotionOptions.Turntable))
            call.Refuse("a --turntable in numbered files", MotionOptions.Rate);
    }

    void CheckStandardOutput(Call call)
    {
        call.Refuse("-o -", Batch.Json, Batch.SkipExisting);
        if (IsNumbered)
            throw Failure.Usage("standard output can take a sequence only as a GIF");
        if (call.Terminal.OutputIsScreen)
            throw Failure.Usage("standard output is a terminal; send the picture to a file or a pipe");
    }
}
