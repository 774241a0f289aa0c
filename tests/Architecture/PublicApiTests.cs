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
        string api = typeof(Scene).Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false });
        api = api.ReplaceLineEndings("\n").TrimEnd() + "\n";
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
}
