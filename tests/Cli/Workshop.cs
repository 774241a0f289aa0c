using System.Text;
using System.Text.Json;
using Pure.Cli;

namespace Pure.Tests;

/// <summary>What one run of the command line left on its streams.</summary>
sealed record Ran(int Status, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public JsonElement Json => JsonElement.Parse(Output);

    public JsonElement[] JsonLines => [.. Output.Split('\n')[..^1].Select(line => JsonElement.Parse(line))];

    public Ran Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}: {Error}");
        return this;
    }

    /// <summary>Asserts an exit status, no result, and one line of error that holds each of the words.</summary>
    public void Failed(int status, params string[] words)
    {
        Assert.Equal((status, ""), (Status, Output));
        Assert.Matches(@"\Aerror: [^\n]+\n\z", Error);
        Assert.All(words, word => Assert.Contains(word, Error));
    }
}

/// <summary>A folder of one test's own, and the command line run in process on it.</summary>
sealed class Workshop : IDisposable
{
    /// <summary>An OBJ of a box from (0, 0, 0) to (2, 1, 4).</summary>
    public const string Box = """
        v 0 0 0
        v 2 0 0
        v 2 1 0
        v 0 1 0
        v 0 0 4
        v 2 0 4
        v 2 1 4
        v 0 1 4
        f 4 3 2 1
        f 5 6 7 8
        f 1 2 6 5
        f 2 3 7 6
        f 3 4 8 7
        f 4 1 5 8

        """;

    readonly string folder = Directory.CreateTempSubdirectory("pure-").FullName;

    /// <summary>A folder that holds <c>box.obj</c>.</summary>
    public Workshop() => Write("box.obj", Box);

    public string StandardInput { get; set; } = "";

    public bool OnScreen { get; set; }

    public CancellationToken Cancellation { get; set; }

    public string PathOf(string name) => Path.Join(folder, name);

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
    }

    public Picture Picture(string name) => ImageFile.Load(PathOf(name)).ThrowIfFail();

    /// <summary>The names of all files below a subfolder, hidden ones too, in order.</summary>
    public string[] Files(string subfolder = "") =>
    [
        .. Directory.GetFiles(PathOf(subfolder), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(PathOf(subfolder), path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Runs a line's words, in which <c>~/</c> is this folder, and then more words as they are.</summary>
    public Ran Run(string line, params string[] more)
    {
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith("~/", StringComparison.Ordinal) ? PathOf(word[2..]) : word);
        using MemoryStream input = new(Encoding.UTF8.GetBytes(StandardInput)), output = new(), error = new();
        var terminal = new Terminal(input, output, error)
        {
            OutputIsScreen = OnScreen,
            ErrorIsScreen = OnScreen,
            Cancellation = Cancellation,
        };
        int status = Commands.Run([.. words, .. more], terminal);
        return new(status, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);
}
