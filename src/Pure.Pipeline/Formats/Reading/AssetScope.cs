namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Where paths have one meaning: on the disk, or within one archive.</summary>
sealed class AssetScope(string? modelPath, LoadOptions options)
{
    public AssetFinder Finder => field ??= new(modelPath, options);

    /// <summary>What has been made of each file, by its kind and path.</summary>
    public Dictionary<string, object?> Known { get; } = [];

    public string? RealModelPath => modelPath is null ? null : AssetFinder.RealPath(Path.GetFullPath(modelPath));

    /// <summary>
    /// The scope of an archive in this one. It takes the place of the model's folder; what the caller gave, and any
    /// archive around it, are asked next.
    /// </summary>
    public AssetScope Within(Func<string, byte[]?> archive) =>
        new(null, options with { Resolver = path => archive(path) ?? options.Resolver?.Invoke(path) });
}
