using PublicApiGenerator;

namespace Pure.Tests;

/// <summary>Whatever is public is promised for ever, so each change to it must show in a diff.</summary>
public class PublicApiTests
{
    const string Snapshot = "tests/Architecture/PublicApi.txt", Switch = "PURE_UPDATE_API";

    [Fact]
    public void The_public_API_is_the_one_on_record()
    {
        string path = Repository.PathOf(Snapshot);
        string api = Current();
        if (Environment.GetEnvironmentVariable(Switch) == "1")
            File.WriteAllText(path, api);

        string recorded = File.ReadAllText(path).ReplaceLineEndings("\n");
        var (before, after) = (recorded.Split('\n'), api.Split('\n'));
        Assert.True(recorded == api, string.Join('\n', [
            $"The public API has changed. If that is meant, run this test with {Switch}=1 and commit {Snapshot}.",
            .. before.Except(after).Select(line => $"-{line}"),
            .. after.Except(before).Select(line => $"+{line}"),
        ]));
    }

    /// <summary>The record of a release is never updated, so no switch can let a break through.</summary>
    [Fact]
    public void Everything_that_was_released_is_still_there()
    {
        string released = File.ReadAllText(Repository.PathOf("tests/Architecture/ReleasedApi.txt"));
        Assert.Contains(Declarations(released), line => line.Contains("Renderer /", StringComparison.Ordinal));
        Assert.Empty(Declarations(released).Except(Declarations(Current())));
    }

    static string Current() =>
        typeof(Scene).Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false })
            .ReplaceLineEndings("\n").TrimEnd() + "\n";

    /// <summary>Each line of a listing, after the types that enclose it.</summary>
    static IEnumerable<string> Declarations(string listing)
    {
        var enclosing = new Stack<string>();
        string last = "";
        foreach (string line in listing.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line == "{")
                enclosing.Push(last);
            else if (line == "}")
                enclosing.Pop();
            else
                yield return string.Join(" / ", enclosing.Reverse().Append(line));
            last = line;
        }
    }
}
