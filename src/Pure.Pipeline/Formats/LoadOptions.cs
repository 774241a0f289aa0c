namespace Pure.Pipeline;

/// <summary>What a file may ask for and where the files that it names are found.</summary>
public sealed record LoadOptions
{
    readonly Listed<string> assetFolders;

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

    /// <summary>The threads to read with, and a way to cancel.</summary>
    public Execution Execution { get; init; } = Execution.Default;
}
