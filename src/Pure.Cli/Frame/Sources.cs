namespace Pure.Cli;

/// <summary>The files that a command reads: those it was given, and the textures and others that they name.</summary>
sealed class Sources(IEnumerable<string> given)
{
    readonly HashSet<string> paths = new(given.Where(File.Exists).Select(Paths.Real), Paths.Comparer);

    public bool Contains(string path) => File.Exists(path) && paths.Contains(Paths.Real(path));

    public void Add(string path) => paths.Add(Paths.Real(path));
}
