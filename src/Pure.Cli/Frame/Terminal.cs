using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Pure.Cli;

/// <summary>The three standard streams. All text passes through here, so no control character gets out raw.</summary>
sealed class Terminal(Stream input, Stream output, Stream error)
{
    int progressLength;

    public Stream Input => input;

    /// <summary>Standard output, for the bytes of a file.</summary>
    public Stream Output => output;

    /// <summary>Whether standard output is a screen, which a picture's bytes would garble.</summary>
    public bool OutputIsScreen { get; init; }

    /// <summary>Whether standard error is a screen, where progress is worth showing.</summary>
    public bool ErrorIsScreen { get; init; }

    /// <summary>Is cancelled when the user or the system stops the process.</summary>
    public CancellationToken Cancellation { get; init; }

    public static Terminal OfProcess(CancellationToken cancellation) =>
        new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
            Cancellation = cancellation,
        };

    /// <summary>All of standard input.</summary>
    public byte[] ReadInput()
    {
        using var bytes = new MemoryStream();
        input.CopyTo(bytes);
        return bytes.ToArray();
    }

    public void RefusePictureOnScreen()
    {
        if (OutputIsScreen)
            throw Failure.Usage("standard output is a terminal; send the picture to a file or a pipe");
    }

    /// <summary>Writes one line of a result to standard output.</summary>
    public void Print(string line = "") => PrintRaw(Encoding.UTF8.GetBytes(Printable(line) + "\n"));

    /// <summary>Writes one JSON object, whose members the caller fills in, as a line of standard output.</summary>
    public void PrintJson(Action<Utf8JsonWriter> writeMembers)
    {
        using var line = new MemoryStream();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        line.WriteByte((byte)'\n');
        PrintRaw(line.ToArray());
    }

    /// <summary>Writes one line of a message to standard error.</summary>
    public void Say(string line)
    {
        ShowProgress("");
        SayRaw(Printable(line) + "\n");
    }

    public void Warn(string message) => Say($"warning: {message}");

    /// <summary>On a screen, shows a line that lasts until the next thing is written.</summary>
    public void ShowProgress(string line)
    {
        const int Widest = 72;
        if (!ErrorIsScreen || (line.Length == 0 && progressLength == 0))
            return;
        string shown = Printable(line) is var whole && whole.Length > Widest ? whole[..(Widest - 3)] + "..." : whole;
        SayRaw($"\r{new string(' ', progressLength)}\r{shown}");
        progressLength = shown.Length;
    }

    /// <summary>Spells out whatever could move the cursor, start an escape sequence or reorder a line.</summary>
    static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                printable.Append(c);
        }

        return printable.ToString();
    }

    void PrintRaw(byte[] bytes)
    {
        ShowProgress("");
        try
        {
            output.Write(bytes);
        }
        catch (IOException exception)
        {
            throw Failure.From(exception, "standard output");
        }
    }

    void SayRaw(string text)
    {
        try
        {
            error.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (IOException)
        {
            // There is nowhere left to complain, and the exit status still tells.
        }
    }
}
