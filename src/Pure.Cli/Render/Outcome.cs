using System.Text.Json;

namespace Pure.Cli;

/// <summary>What became of one input, filled in as the work goes.</summary>
sealed class Outcome(string input)
{
    readonly List<string> outputs = [];
    bool wroteAny;

    public ImmutableArray<string> Warnings { get; set; } = [];

    public Failure? Failure { get; set; }

    public string Status => Failure is not null ? "failed" : wroteAny ? "rendered" : "skipped";

    public void Kept(string path) => outputs.Add(path);

    public void Wrote(string path)
    {
        outputs.Add(path);
        wroteAny = true;
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("input", input);
        json.WriteString("status", Status);
        json.WriteArray("outputs", outputs, json.WriteStringValue);
        json.WriteArray("warnings", Warnings, json.WriteStringValue);
        json.WriteString("error", Failure?.Message);
    }
}
