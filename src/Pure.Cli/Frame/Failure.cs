using LanguageExt;

namespace Pure.Cli;

/// <summary>What the process tells the shell.</summary>
static class ExitStatus
{
    public const int Done = 0, Failed = 1, WrongUsage = 2, Interrupted = 130;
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
        // The library refuses impossible settings with an ArgumentException.
        int status = exception is ArgumentException ? ExitStatus.WrongUsage : ExitStatus.Failed;
        return exception as Failure ?? new(status, file is null ? CauseOf(exception) : $"{file}: {CauseOf(exception)}");
    }

    /// <summary>An exception's message without the parameter or path that the framework appends to it.</summary>
    public static string CauseOf(Exception exception) => exception switch
    {
        OutOfMemoryException => "there is not enough memory",
        UnauthorizedAccessException => "permission denied",
        FileNotFoundException or DirectoryNotFoundException => "no such file or folder",
        ArgumentException => exception.Message.Split(" (Parameter '")[0],
        IOException => exception.Message.Split(" : '")[0],
        _ => exception.Message,
    };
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
