namespace Pure.Pipeline.Internal.Foundation;

/// <summary>How a reader gives up. It becomes a <see cref="FileError"/> before it can reach a caller.</summary>
/// <param name="cause">What is wrong, in lower case and with no full stop.</param>
/// <param name="place">Where, such as <c>line 12</c>.</param>
sealed class BadFileException(string cause, string place = "") : Exception(cause)
{
    public string Place => place;

    /// <summary>The file at fault, if it is not the one that the caller named.</summary>
    public string? File { get; init; }

    public static BadFileException AtLine(long line, string cause) => new(cause, $"line {line}");

    public static BadFileException AtByte(long offset, string cause) => new(cause, $"byte {offset}");

    public static BadFileException NothingToDraw() => new("the file holds nothing to draw");

    public static BadFileException ListTooLong() => new("a list in the file has more than 2 billion entries");
}
