namespace Pure.Cli;

/// <summary>Tells which names mean the same file.</summary>
static class Paths
{
    const int MostLinks = 40;

    /// <summary>Compares paths as this system's usual file system does.</summary>
    public static StringComparer Comparer =>
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;

    /// <summary>
    /// The name of what a gzip file holds, such as <c>part.stl</c> for <c>part.stl.gz</c>; or the name.
    /// </summary>
    public static string Unpacked(string name) =>
        name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^".gz".Length] : name;

    /// <summary>The name without its extension, and without that of gzip after it.</summary>
    public static string WithoutExtension(string name) => Path.ChangeExtension(Unpacked(name), null);

    /// <summary>The absolute path with every symbolic link in it followed. The file need not exist.</summary>
    public static string Real(string path) => Real(Path.GetFullPath(path), MostLinks);

    static string Real(string absolute, int linksLeft)
    {
        string path = Path.TrimEndingDirectorySeparator(absolute);
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        string folder = Real(parent, linksLeft);
        string here = Path.Join(folder, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(here).LinkTarget is { } target
            ? Real(Path.GetFullPath(target, folder), linksLeft - 1)
            : here;
    }
}
