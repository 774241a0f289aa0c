namespace Pure.Pipeline;

/// <summary>What a file may ask for and where the files that it names are found.</summary>
public sealed record LoadOptions
{
    /// <summary>The value of <see cref="Plate"/> that asks for every plate.</summary>
    public const int AllPlates = 0;

    readonly EquatableArray<string> assetFolders;

    /// <summary>The default limits, and nothing but the model's own folder.</summary>
    public static LoadOptions Default { get; } = new();

    /// <summary>The most that the file may ask for.</summary>
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>Folders besides the model's own from which, and from below which, it may take other files.</summary>
    public ImmutableArray<string> AssetFolders { get => assetFolders; init => assetFolders = value; }

    /// <summary>
    /// Gives the bytes of a file that the model names, or null. It is asked before any folder, with a path relative
    /// to the model that has forward slashes and no <c>..</c>.
    /// </summary>
    public Func<string, byte[]?>? Resolver { get; init; }

    /// <summary>Is told the real path of each file on disk that the model names, such as a texture.</summary>
    public Action<string>? OnFileFound { get; init; }

    /// <summary>The path of the model to read from an archive. By default it is the largest.</summary>
    public string? Entry { get; init; }

    /// <summary>
    /// Which build plate of a slicer's project to read, from 1, or <see cref="AllPlates"/>. By default it is the first
    /// that holds anything.
    /// </summary>
    public int? Plate { get; init; }

    /// <summary>The name of one of <see cref="Model.Variants"/>, or its index from 0.</summary>
    public string? Variant { get; init; }

    /// <summary>
    /// How far in millimetres a triangle may lie from a CAD file's true surface. By default it is in proportion to
    /// each part's size.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>
    /// What automatic framing is to fit. By default it is the subject, with a warning if that is not everything, but
    /// a scene file decides for itself.
    /// </summary>
    public FrameFit? Fit { get; init; }

    /// <summary>Whether faces in one plane are put in order, as by <see cref="CoplanarFaces"/>.</summary>
    public bool LayersCoplanarFaces { get; init; } = true;

    /// <summary>The threads to read with, and a way to cancel.</summary>
    public Execution Execution { get; init; } = Execution.Default;
}
