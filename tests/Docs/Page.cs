using System.Text.RegularExpressions;

namespace Pure.Tests;

/// <summary>A Markdown page of the manual, named by its path from the root of the checkout.</summary>
sealed record Page(string Name, string Text)
{
    static readonly Regex Fence = new(@"^ *```(?<language>\S*).*\n(?<code>(?:.*\n)*?) *```", RegexOptions.Multiline);

    public static IEnumerable<Page> All =>
        from folder in new[] { ".", "docs", "benchmarks" }
        from path in Directory.GetFiles(Repository.PathOf(folder), "*.md")
        select At(path);

    /// <summary>Each block of C#, and the line on which it starts.</summary>
    public IEnumerable<(int Line, string Code)> Samples =>
        from block in Fence.Matches(Text)
        where block.Groups["language"].Value is "csharp" or "cs" or "c#"
        select (Text.AsSpan(0, block.Groups["code"].Index).Count('\n') + 1, block.Groups["code"].Value);

    /// <summary>The targets of the links and pictures that stay inside the checkout.</summary>
    public IEnumerable<string> Links =>
        from link in Regex.Matches(Regex.Replace(Prose, "`[^`]*`", ""), @"(?:\]\(|\b(?:src|href)="")([^)""\s]+)")
        where !link.Groups[1].Value.Contains(':')
        select link.Groups[1].Value;

    /// <summary>The names by which GitHub lets a link point at a heading.</summary>
    public IEnumerable<string> Anchors =>
        from heading in Regex.Matches(Prose, "^#+ (.*)", RegexOptions.Multiline)
        select Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

    string Prose => Fence.Replace(Text, "");

    public static Page At(string path) =>
        new(Path.GetRelativePath(Repository.Root, path), File.ReadAllText(path).ReplaceLineEndings("\n"));

    /// <summary>The file or folder that a link on this page leads to.</summary>
    public string PathOf(string link) => Repository.PathOf(
        link.Split('#')[0] is { Length: > 0 } file ? Path.Combine(Name, "..", Uri.UnescapeDataString(file)) : Name);
}
