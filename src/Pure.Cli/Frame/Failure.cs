using LanguageExt;

namespace Pure.Cli;

/// <summary>What the process tells the shell.</summary>
static class ExitStatus
{
    public const int Done = 0, Failed = 1, WrongUsage = 2, Different = 3, Interrupted = 130;
}

/// <summary>Ends a command, or one file of a batch, with one line for the user.</summary>
sealed class Failure(int status, string message) : Exception(message)
{
    public int Status => status;

    /// <summary>The command line is at fault.</summary>
    public static Failure Usage(string message) => new(ExitStatus.WrongUsage, message);

    /// <summary>An input or an output is at fault.</summary>
    public static Failure In(string file, string cause) => new(ExitStatus.Failed, $"{file}: {cause}");

    /// <summary>Any exception as a failure, met while working on <paramref name="file"/> if that is given.</summary>
    public static Failure From(Exception exception, string? file = null)
    {
        if (exception is Failure failure)
            return failure;
        string place = file is null ? "" : $"{file}: ";
        return exception.IsRefusal() ? Usage(place + exception.Message)
            : exception is IOException or UnauthorizedAccessException or InvalidDataException or OutOfMemoryException
                ? new(ExitStatus.Failed, place + FileError.CauseOf(exception))
            : Bug(exception, place);
    }

    /// <summary>This program is at fault.</summary>
    public static Failure Bug(Exception exception, string place) => new(
        ExitStatus.Failed, $"{place}internal error, please report it: {exception.GetType().Name}: {exception.Message}");
}

/// <summary>Where the library's error values become failures.</summary>
static class Results
{
    /// <summary>The value, or a failure with the library's message, which names the file.</summary>
    public static T OrFail<T>(this Fin<T> result) =>
        result.IsSucc ? (T)result : throw new Failure(ExitStatus.Failed, result.Reason());

    /// <summary>The message of a result that failed.</summary>
    public static string Reason<T>(this Fin<T> failed) => ((LanguageExt.Common.Error)failed).Message;
}
