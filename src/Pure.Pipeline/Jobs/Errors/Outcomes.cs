using System.Diagnostics.CodeAnalysis;
using LanguageExt;
using LanguageExt.Common;

namespace Pure.Pipeline;

/// <summary>Ways to deal with a failure that need no knowledge of LanguageExt.</summary>
public static class Outcomes
{
    /// <summary>Whether the work succeeded. It gives the value if so, and one line of error if not.</summary>
    public static bool Succeeded<T>(
        this Fin<T> result, [MaybeNullWhen(false)] out T value, [NotNullWhen(false)] out string? error)
    {
        value = result.IsSucc ? (T)result : default;
        error = result.IsSucc ? null : ((Error)result).Message;
        return result.IsSucc;
    }

    /// <summary>
    /// Whether the library threw this on purpose, because what it was asked for is impossible or contradicts itself.
    /// The message is then a sentence for the user. Any other <see cref="ArgumentException"/> is a fault in code.
    /// </summary>
    /// <remarks>
    /// A refusal is a plain <see cref="ArgumentException"/> that names no parameter. Native code may not know which
    /// assembly threw, and then says <c>&lt;unknown&gt;</c>.
    /// </remarks>
    public static bool IsRefusal(this Exception exception) =>
        exception.GetType() == typeof(ArgumentException)
        && exception is ArgumentException { ParamName: null, Source: "Pure.Pipeline" or "<unknown>" };
}
