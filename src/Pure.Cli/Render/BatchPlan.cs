using System.Text.RegularExpressions;

namespace Pure.Cli;

/// <summary>One input of a batch, and its output's path below the output folder, with no extension.</summary>
sealed record BatchItem(string Input, string Stem);

/// <summary>
/// Finds a batch's models and gives each an output of its own. The plan depends only on the names of the files, so
/// every machine that sees the same files makes the same one.
/// </summary>
static partial class BatchPlan
{
    /// <summary>The items in the order of their outputs' names.</summary>
    public static ImmutableArray<BatchItem> Of(Call call)
    {
        var models = call.Inputs
            .SelectMany(input => Directory.Exists(input)
                ? Below(call, input, "")
                : [new(input, Path.GetFileName(input))])
            .OrderBy(model => Slashed(Path.GetFullPath(model.Path)), StringComparer.Ordinal)
            .ThenBy(model => model.Name, StringComparer.Ordinal)
            .DistinctBy(model => Path.GetFullPath(model.Path), Paths.Comparer);
        return [.. Named([.. models]).OrderBy(item => item.Stem, StringComparer.Ordinal)];
    }

    /// <summary>The models in and below a folder. Links to folders are not followed, as they may loop.</summary>
    static IEnumerable<Found> Below(Call call, string folder, string prefix)
    {
        if (!TryList(folder, out var entries))
            return [new(folder, prefix.TrimEnd('/'))];
        return entries.Where(entry => !entry.Name.StartsWith('.')).SelectMany(entry => entry switch
        {
            DirectoryInfo { LinkTarget: null } => Below(call, Path.Join(folder, entry.Name), $"{prefix}{entry.Name}/"),
            FileInfo when IsModel(call, Path.Join(folder, entry.Name)) =>
                [new(Path.Join(folder, entry.Name), prefix + entry.Name)],
            _ => [],
        });
    }

    /// <summary>Whether the extension is a model's. JSON is often metadata, so it must also read as a scene.</summary>
    static bool IsModel(Call call, string path)
    {
        string extension = Path.GetExtension(Paths.Unpacked(path)).ToLowerInvariant();
        if (extension != ".json")
            return SceneFile.Extensions.Contains(extension);
        if (Loading.TryRead(call, path) is not { IsFail: true } refusal || IsMeantAsScene(path))
            return true;
        call.Terminal.Warn($"passed over {refusal.Reason()}");
        return false;
    }

    /// <summary>A scene with a mistake in it must fail, not be passed over.</summary>
    static bool IsMeantAsScene(string path)
    {
        try
        {
            return File.ReadLines(path).Any(line => NodeList().IsMatch(line));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>A folder that cannot be listed stays in the batch as an input, to fail in its turn.</summary>
    static bool TryList(string folder, out FileSystemInfo[] entries)
    {
        try
        {
            entries = new DirectoryInfo(folder).GetFileSystemInfos();
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            entries = [];
            return false;
        }
    }

    /// <summary>Names that clash in any letter case keep their extension, and if need be are numbered.</summary>
    static IEnumerable<BatchItem> Named(Found[] models)
    {
        var byStem = models.ToLookup(model => Folded(Paths.WithoutExtension(model.Name)));
        var taken = new HashSet<string>();
        foreach (var group in byStem.OrderBy(group => group.Count() > 1))
        {
            foreach (var (path, name) in group)
            {
                string wanted = group.Count() > 1 ? name : Paths.WithoutExtension(name);
                string stem = wanted;
                for (int number = 2; !taken.Add(Folded(stem)); number++)
                    stem = $"{wanted}-{number}";
                yield return new(path, stem);
            }
        }
    }

    static string Folded(string name) => name.ToUpperInvariant();

    static string Slashed(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    [GeneratedRegex("""
        "nodes"\s*:\s*(\[|$)
        """)]
    private static partial Regex NodeList();

    sealed record Found(string Path, string Name);
}
