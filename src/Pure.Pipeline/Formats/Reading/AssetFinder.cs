namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>A file that a model names, as it was found.</summary>
/// <param name="Path">Its real path on disk, or the name under which the resolver gave it.</param>
/// <param name="Bytes">Its bytes, if the resolver gave it.</param>
sealed record Asset(string Path, byte[]? Bytes)
{
    public Source Open(Limits limits)
    {
        limits.CheckFileBytes(Bytes?.Length ?? 0);

        // Opening a named pipe, whose length is zero, would wait for ever.
        return Bytes is null && new FileInfo(Path).Length > 0 ? Source.Open(Path, limits) : new(Path, Bytes ?? []);
    }
}

/// <summary>
/// Finds the files that a model names, however its author's machine spelled them. It looks only in the model's folder
/// and the asset folders, and what lies elsewhere is not even tested for existence.
/// </summary>
sealed class AssetFinder
{
    const int MostParts = 32, MostLinks = 40;

    static readonly string[] UsualFolders = ["textures", "images", "maps", "materials"];

    readonly Func<string, byte[]?>? resolver;
    readonly Action<string>? onFileFound;
    readonly List<string> roots = [];
    readonly Dictionary<string, Dictionary<string, string>> listings = [];
    readonly Dictionary<string, Asset?> found = [], resolved = [];

    public AssetFinder(string? modelPath, LoadOptions options)
    {
        resolver = options.Resolver;
        onFileFound = options.OnFileFound;
        if (modelPath is not null)
            roots.Add(RealPath(Path.GetDirectoryName(Path.GetFullPath(modelPath))!));
        foreach (string folder in options.AssetFolders)
            roots.Add(RealPath(Path.GetFullPath(folder.Length > 0 ? folder : ".")));
    }

    /// <summary>The file meant by a reference in the model, or in another file that the model named.</summary>
    public Asset? Find(string reference, Asset? referrer)
    {
        string key = $"{referrer?.Path}\0{reference}";
        if (found.TryGetValue(key, out var asset))
            return asset;
        foreach (string spelling in Spellings(reference))
        {
            asset = Search(Tidy(spelling), referrer);
            if (asset is not null)
                break;
        }

        if (asset is { Bytes: null })
            onFileFound?.Invoke(asset.Path);
        found[key] = asset;
        return asset;
    }

    /// <summary>Why <see cref="Find"/> found nothing, as the end of a sentence.</summary>
    public string WhyNot(string reference, Asset? referrer)
    {
        string path = Tidy(reference);
        if (path.Contains("://", StringComparison.Ordinal))
            return "is on a network, and nothing is fetched; put a copy beside the model";
        bool outside = roots.Count == 0
            ? resolver is null
            : path is [_, ':', ..] || Walk(FolderOf(referrer), path.Split('/'), rooted: path is ['/', ..]).Outside;
        return outside ? "is outside the model's folder; name its folder with --assets" : "was not found";
    }

    /// <summary>The path with every symbolic link in it followed.</summary>
    public static string RealPath(string fullPath)
    {
        int linksLeft = MostLinks;
        return Follow(fullPath);

        string Follow(string path)
        {
            if (Path.GetDirectoryName(path) is not { } parent)
                return path;
            parent = Follow(parent);
            path = Path.Join(parent, Path.GetFileName(path));
            return new FileInfo(path).LinkTarget is not { } target ? path
                : linksLeft-- > 0 ? Follow(Path.GetFullPath(target, parent))
                : throw new IOException("too many levels of symbolic links");
        }
    }

    static IEnumerable<string> Spellings(string reference)
    {
        yield return reference;
        if (reference.Contains('%'))
            yield return Uri.UnescapeDataString(reference);
        foreach (string reading in TextEncoding.OtherReadings(reference))
            yield return reading;
    }

    static string Tidy(string reference)
    {
        string path = reference.Trim().Trim('"', '\'').Replace('\\', '/').Replace('\0', '?');
        return path.StartsWith("file://", StringComparison.OrdinalIgnoreCase) ? path["file://".Length..] : path;
    }

    /// <summary>Tries the path as it stands, then ever shorter ends of it, then the usual folders.</summary>
    Asset? Search(string path, Asset? referrer)
    {
        string[] parts = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length == 0)
            return null;
        var asset = Ask(parts, referrer) ?? OnDisk(FolderOf(referrer), parts, rooted: Path.IsPathRooted(path));
        for (int first = Math.Max(0, parts.Length - MostParts); first < parts.Length; first++)
            asset ??= Anywhere(parts[first..], referrer);
        foreach (string folder in UsualFolders)
            asset ??= Anywhere([folder, parts[^1]], referrer);
        return asset;
    }

    Asset? Anywhere(string[] parts, Asset? referrer)
    {
        var asset = Ask(parts, referrer) ?? (referrer is null ? null : Ask(parts, null));
        asset ??= OnDisk(FolderOf(referrer), parts);
        foreach (string root in roots)
            asset ??= OnDisk(root, parts);
        return asset;
    }

    Asset? Ask(string[] parts, Asset? referrer)
    {
        if (resolver is null)
            return null;
        List<string> path = referrer?.Bytes is null ? [] : [.. referrer.Path.Split('/')[..^1]];
        foreach (string part in parts)
        {
            if (part.Contains(':') || (part == ".." && path.Count == 0))
                return null;
            if (part == "..")
                path.RemoveAt(path.Count - 1);
            else if (part != ".")
                path.Add(part);
        }

        string name = string.Join('/', path);
        if (resolved.TryGetValue(name, out var asset))
            return asset;
        asset = resolver(name) is { } bytes ? new(name, bytes) : null;
        resolved[name] = asset;
        return asset;
    }

    string? FolderOf(Asset? referrer) =>
        referrer is { Bytes: null } ? Path.GetDirectoryName(referrer.Path) : roots.Count > 0 ? roots[0] : null;

    Asset? OnDisk(string? folder, string[] parts, bool rooted = false) =>
        Walk(folder, parts, rooted) is (var path, Outside: false) && File.Exists(path) ? new(path, null) : null;

    (string Path, bool Outside) Walk(string? folder, string[] parts, bool rooted)
    {
        if (folder is null || parts.Length > MostParts)
            return ("", true);
        string path = rooted ? Path.GetPathRoot(folder)! : folder;
        foreach (string part in parts)
        {
            path = part is "." or ".." or "" || !IsInside(path)
                ? Path.GetFullPath(part is [_, ':'] ? part + "/" : part.Length > 0 ? part : ".", path)
                : Enter(path, part);
        }

        return (path, !IsInside(path));
    }

    string Enter(string folder, string name)
    {
        try
        {
            string path = Path.Join(folder, name);
            return Path.Exists(path) ? RealPath(path)
                : Listing(folder).TryGetValue(name, out string? alike) ? RealPath(alike)
                : path;
        }
        catch (Exception failure) when (FileError.Covers(failure))
        {
            return Path.GetPathRoot(folder)!;
        }
    }

    /// <summary>A folder's entries by their names in any case.</summary>
    Dictionary<string, string> Listing(string folder)
    {
        if (listings.TryGetValue(folder, out var listing))
            return listing;
        listing = new(StringComparer.OrdinalIgnoreCase);
        listings[folder] = listing;
        string[] entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        Array.Sort(entries, StringComparer.Ordinal);
        foreach (string entry in entries)
            listing.TryAdd(Path.GetFileName(entry), entry);
        return listing;
    }

    bool IsInside(string path) => roots.Exists(root => path.StartsWith(root, StringComparison.Ordinal)
        && (path.Length == root.Length || Path.EndsInDirectorySeparator(root)
            || path[root.Length] == Path.DirectorySeparatorChar));
}
