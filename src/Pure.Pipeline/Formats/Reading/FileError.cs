using LanguageExt.Common;

namespace Pure.Pipeline;

/// <summary>Why a file could not be read or written. Its message is one line with all three parts.</summary>
/// <param name="File">The file's path or name.</param>
/// <param name="Place">Where in the file, such as <c>line 12</c> or <c>byte 84</c>; empty for the whole.</param>
/// <param name="Cause">What is wrong.</param>
public sealed record FileError(string File, string Place, string Cause)
    : Expected(Wording.OneLine(Place.Length == 0 ? $"{File}: {Cause}" : $"{File}: {Place}: {Cause}"), 0)
{
    /// <summary>The message.</summary>
    public override string ToString() => Message;

    /// <summary>Whether an exception comes from the file or the disk, and so belongs in an error value.</summary>
    internal static bool Covers(Exception failure) =>
        failure is BadFileException or IOException or UnauthorizedAccessException or InvalidDataException
            or OutOfMemoryException;

    internal static FileError Of(string file, Exception failure) => failure is BadFileException bad
        ? new(bad.File ?? file, bad.Place, bad.Message)
        : new(file, "", CauseOf(failure));

    /// <summary>What went wrong with a file or a stream, worded as a <see cref="Cause"/> is, with no path.</summary>
    public static string CauseOf(Exception failure) => failure switch
    {
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such file or folder",
        UnauthorizedAccessException => "permission denied",
        OutOfMemoryException => "there is not enough memory for it",
        _ => WithoutPath(failure.Message).TrimEnd('.'),
    };

    /// <summary>The system's messages end in <c> : 'path'</c>, which may be that of a temporary file.</summary>
    static string WithoutPath(string message) =>
        message.IndexOf(" : '", StringComparison.Ordinal) is > 0 and var end ? message[..end] : message;
}
