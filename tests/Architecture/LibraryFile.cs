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
           select new LibraryFile(
               string.Join('/', steps[..^1]), steps[^1], Prose().Replace(File.ReadAllText(path), "")),
    ];

    public string Namespace => Regex.Match(Code, @"(?m)^namespace ([\w.]+);").Groups[1].Value;

    /// <summary>The types that are not nested in others.</summary>
    public IEnumerable<(string Name, bool IsPublic)> Types =>
        from match in Regex.Matches(Code, @"(?m)^(?:\w+ )*(?:class|struct|record|enum|interface|delegate \S+) (\w+)")
        select (match.Groups[1].Value, match.Value.StartsWith("public ", StringComparison.Ordinal));

    /// <summary>Each match of a pattern outside the given folders, with the name of its file.</summary>
    public static IEnumerable<string> Mentions(string pattern, params string[] exceptIn) =>
        from file in All
        where !exceptIn.Any(folder => $"{file.Folder}/{file.Name}/".StartsWith($"{folder}/", StringComparison.Ordinal))
        from match in Regex.Matches(file.Code, pattern)
        select $"{file.Folder}/{file.Name}: {match.Value}";

    [GeneratedRegex("""//.*|(?<!\$)"[^"{}\n]*(?<!\\)" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Prose();
}
