using System.Text.RegularExpressions;

namespace Pure.Tests;

/// <summary>A source file of the library, less its comments and plain strings.</summary>
sealed partial record LibraryFile(string Folder, string Name, string Code)
{
    static readonly string Root = Repository.PathOf("src/Pure.Pipeline");

    public static ImmutableArray<LibraryFile> All { get; } =
    [
        .. from path in Directory.EnumerateFiles(Root, "*.cs", SearchOption.AllDirectories)
           let steps = Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar)
           where steps[0] is not ("bin" or "obj")
           select new LibraryFile(steps[0], steps[^1], Prose().Replace(File.ReadAllText(path), "")),
    ];

    /// <summary>Each match of a pattern outside the given folders, with the name of its file.</summary>
    public static IEnumerable<string> Mentions(string pattern, params string[] exceptIn) =>
        from file in All
        where !exceptIn.Contains(file.Folder)
        from match in Regex.Matches(file.Code, pattern)
        select $"{file.Folder}/{file.Name}: {match.Value}";

    [GeneratedRegex("""//.*|(?<!\$)"[^"{}\n]*(?<!\\)" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Prose();
}
