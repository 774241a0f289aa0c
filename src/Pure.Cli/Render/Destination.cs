namespace Pure.Cli;

/// <summary>Where the pictures of <c>render</c> go, and in which format.</summary>
sealed class Destination
{
    const int FastestGif = 50;

    public static readonly Flag Output =
        new("--output", "OUT", "A file, a folder, or - for standard output [NAME.png]") { Alias = "-o" };

    public static readonly Flag<ImageFormat> FormatFlag = Flag.Choice("--format", "For a folder or standard output",
        ("png", ImageFormat.Png), ("jpg", ImageFormat.Jpeg), ("jpeg", ImageFormat.Jpeg), ("webp", ImageFormat.WebP),
        ("gif", ImageFormat.Gif), ("pfm", ImageFormat.Pfm), ("npy", ImageFormat.Npy), ("exr", ImageFormat.Exr));

    public static readonly ImmutableArray<Flag> Flags = [Output, FormatFlag, PassOptions.DepthScale];

    readonly string path;
    readonly bool isBatch, isFolder;

    /// <summary>Fails if the output does not suit the inputs or the other options.</summary>
    public Destination(Call call, bool isBatch)
    {
        this.isBatch = isBatch;
        path = call.Text(Output) ?? "";
        IsDataSet = call.Has(CameraOptions.Poses) || PassOptions.Requests(call).Length > 1;
        bool needsFolder = isBatch || IsDataSet;
        isFolder = path != OutputFile.Standard && (path.Length == 0 || Path.EndsInDirectorySeparator(path)
            || Directory.Exists(path) || (needsFolder && Named(path) is null));
        if (needsFolder && !isFolder)
        {
            string job = isBatch ? "a batch" : call.Has(CameraOptions.Poses) ? "--poses" : "a list in --pass";
            throw Failure.Usage($"{job} needs a folder for its pictures, such as -o pictures/, not '{path}'");
        }

        Files = PassOptions.Files(call, IsDataSet ? call.Get(FormatFlag) ?? ImageFormat.Png : OnlyFormat(call));
        IsNumbered = call.Has(CameraOptions.Poses) || (MotionOptions.IsSequence(call) && !IsMovingGif);
        CheckFormats(call);
        if (path == OutputFile.Standard)
            CheckStandardOutput(call);
    }

    /// <summary>How each pass is stored. Only a data set has more than one.</summary>
    public ImmutableArray<PassFile> Files { get; }

    /// <summary>Whether each model gets a folder of passes and cameras.</summary>
    public bool IsDataSet { get; }

    /// <summary>Whether each frame or pose has files of its own.</summary>
    public bool IsNumbered { get; }

    /// <summary>Whether all frames go into one file.</summary>
    public bool IsMovingGif => !IsDataSet && Files[0].Format == ImageFormat.Gif;

    public string PathOf(BatchItem item, int frame = 0)
    {
        if (!isFolder)
            return IsNumbered ? FrameNames.Filled(path, frame) : path;
        string file = Path.Join(path, item.Stem + Files[0].Extension);
        return IsNumbered ? FrameNames.Appended(file, frame) : file;
    }

    /// <summary>The path of a file of a model's data set.</summary>
    public string PathOf(BatchItem item, ViewSetFile file) =>
        Path.Join(path, isBatch || path.Length == 0 ? item.Stem : "", file.Name);

    public static ImageFormat? Named(string path) => ImageFile.FormatOf(Path.GetExtension(path)).Case as ImageFormat?;

    ImageFormat OnlyFormat(Call call)
    {
        var (pass, own) = PassOptions.Requests(call)[0];
        if (own is not null && own != call.Get(FormatFlag))
            call.Exclude(PassOptions.Passes, FormatFlag);
        var asked = own ?? call.Get(FormatFlag);
        if (isFolder || path == OutputFile.Standard)
        {
            bool moves = MotionOptions.IsSequence(call) && !call.Has(PassOptions.DepthScale);
            return asked ?? (pass == RenderPass.Radiance ? ImageFormat.Exr : moves ? ImageFormat.Gif : ImageFormat.Png);
        }

        var named = Named(path);
        if (named is not null && named != asked)
            call.Refuse($"the extension of '{path}'", own is null ? FormatFlag : PassOptions.Passes);
        return named ?? asked ?? throw Failure.Usage(
            $"'{path}' must end in .png, .jpg, .webp, .gif, .pfm, .npy or .exr, or in / for a folder, "
            + "or come with --format");
    }

    void CheckFormats(Call call)
    {
        if (Files.All(file => file.HoldsValues && !file.Pass.IsLit()))
            call.Refuse("PFM, NPY, EXR or --depth-scale", LookOptions.Background, SheetOptions.Views);
        if (Files.Any(file => file.Format == ImageFormat.Jpeg) && call.Get(LookOptions.Background)?.A < 1)
            throw Failure.Usage("--background must be opaque in a JPEG");
        if (IsMovingGif && call.Get(MotionOptions.Rate) > FastestGif)
            throw Failure.Usage($"--fps can be at most {FastestGif} in a GIF");
        if (IsNumbered && call.Has(MotionOptions.Turntable))
            call.Refuse("a --turntable in numbered files", MotionOptions.Rate);
    }

    void CheckStandardOutput(Call call)
    {
        call.Refuse("-o -", Batch.Json, Batch.SkipExisting);
        if (IsNumbered)
            throw Failure.Usage("standard output can take a sequence only as a GIF");
        call.Terminal.RefusePictureOnScreen();
    }
}
