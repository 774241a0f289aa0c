using System.Globalization;
using LanguageExt;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline;

/// <summary>
/// Reads a list of cameras. Each line has the 12 or 16 numbers of OpenCV's world-to-camera matrix, row by row, between
/// commas, semicolons or spaces. Empty lines, headings, and whatever follows a <c>#</c>, are passed over.
/// </summary>
public static class PoseFile
{
    /// <summary>More than any pose has, so that a line of any length is split into few strings.</summary>
    const int MostWords = 18;

    /// <summary>Reads a file. Any line that is no camera gives an error that names it.</summary>
    public static Fin<ImmutableArray<Camera>> Load(string path, LoadOptions? options = null) =>
        Load(path, options, limits => Source.Open(path, limits));

    /// <summary>Reads the bytes of a file. The name is for messages.</summary>
    public static Fin<ImmutableArray<Camera>> Load(
        ReadOnlyMemory<byte> bytes, string name = "input", LoadOptions? options = null) =>
        Load(name, options, _ => new Source(name, bytes));

    static Fin<ImmutableArray<Camera>> Load(string name, LoadOptions? options, Func<Limits, Source> open)
    {
        options ??= LoadOptions.Default;
        try
        {
            using var source = open(options.Limits);
            options.Limits.CheckFileBytes(source.Length);
            return Read(TextEncoding.ToText(TextEncoding.Narrow(source.Bytes).Span), options.Execution.Cancellation);
        }
        catch (Exception failure) when (FileError.Covers(failure))
        {
            return FileError.Of(name, failure);
        }
    }

    static ImmutableArray<Camera> Read(string text, CancellationToken cancellation)
    {
        var cameras = ImmutableArray.CreateBuilder<Camera>();
        long number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            cancellation.ThrowIfCancellationRequested();
            number++;
            string content = WithoutComment(line.ToString());
            if ((cameras.Count == 0 && IsHeading(content)) || NumbersOn(content, number) is not [_, ..] numbers)
                continue;
            long place = number;
            cameras.Add(Camera.FromPose(numbers).IfFail(error => throw BadFileException.AtLine(place, error.Message)));
        }

        return cameras.Count > 0 ? cameras.DrainToImmutable() : throw new BadFileException("the file holds no pose");
    }

    /// <summary>A title, names of columns or Excel's <c>sep=</c>. Words that repeat are a missing pose.</summary>
    static bool IsHeading(string line)
    {
        string[] words = line.Split([' ', '\t', ',', ';', '"'], MostWords, StringSplitOptions.RemoveEmptyEntries);
        return words.Distinct().Count() == words.Length && words.All(word => char.IsLetter(word[0]));
    }

    static string WithoutComment(string line)
    {
        // What a spreadsheet writes for a failed formula must not pass for a comment, or the pose would be lost.
        string[] failures = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
        int start = line.IndexOf('#');
        bool IsAtStart(string failure) => line.AsSpan(start).StartsWith(failure, StringComparison.Ordinal);
        return start < 0 || failures.Any(IsAtStart) ? line : line[..start];
    }

    static double[] NumbersOn(string line, long lineNumber)
    {
        // Where a spreadsheet parts its cells by semicolons or tabs, a comma within a cell is its decimal point.
        bool hasCells = line.Contains(';') || line.Split('\t', MostWords).Length >= 12;
        string plain = line.Replace('−', '-').Replace('"', ' ').Replace(';', ' ')
            .Replace(", ", " ").Replace(",\t", " ");
        string[] words = plain.Replace(',', hasCells ? '.' : ' ')
            .Split(default(char[]), MostWords, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == MostWords)
            throw BadFileException.AtLine(lineNumber, "expected 12 or 16 numbers, but there are more");
        return Array.ConvertAll(words, word =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw BadFileException.AtLine(lineNumber, $"expected a number, not {Wording.Quote(word)}"));
    }
}
