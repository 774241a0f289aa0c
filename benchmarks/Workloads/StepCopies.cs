using System.Text.RegularExpressions;

namespace Pure.Benchmarks;

/// <summary>
/// Makes a large STEP file from a small one. No copy shares an entity with another, so all are meshed.
/// </summary>
static class StepCopies
{
    public static void Write(string original, int copies, string path)
    {
        string text = File.ReadAllText(original);
        int start = text.IndexOf("DATA;", StringComparison.Ordinal) + "DATA;".Length;
        int end = text.LastIndexOf("ENDSEC;", StringComparison.Ordinal);
        var numbers = new Regex(@"(?<=#)\d+");
        long Value(Match number) => long.Parse(number.Value, provider: null);
        long highest = numbers.Matches(text).Max(Value);
        using var file = File.CreateText(path);
        file.Write(text[..start]);
        for (int copy = 0; copy < copies; copy++)
            file.Write(numbers.Replace(text[start..end], number => $"{Value(number) + copy * highest}"));
        file.Write(text[end..]);
    }
}
