namespace Pure.Cli;

/// <summary>The files that a command reads: those it was given, and the textures and others that they name.</summary>
sealed class Sources(IEnumerable<string> given)
{
    readonly HashSet<string> paths = new(given.Where(File.Exists).Select(Paths.Real), Paths.Comparer);

    // Readers find what a model names in any letter case.
    readonly HashSet<string> named = new(StringComparer.OrdinalIgnoreCase);

    public bool Contains(string path) =>
        File.Exists(path) && Paths.Real(path) is var real && (paths.Contains(real) || named.Contains(real));

    public void Add(string path) => paths.Add(Paths.Real(path));

    /// <summary>Notes what a model asked for. A name counts from one of the folders, or from another name.</summary>
    public void AddNamed(IReadOnlyCollection<string> names, IEnumerable<string> folders)
    {
        var subfolders = names.Select(Path.GetDirectoryName).Append("").Distinct().ToArray();
        named.UnionWith(
            from folder in folders
            from subfolder in subfolders
            where Directory.Exists(Path.Join(folder, subfolder))
            from name in names
            select Paths.Real(Path.Join(folder, subfolder, name)));
    }
}
