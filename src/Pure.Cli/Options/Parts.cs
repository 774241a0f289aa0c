using System.Globalization;

namespace Pure.Cli;

/// <summary>Finds the camera or the clip of a model that an option names.</summary>
static class Parts
{
    /// <summary>The part with this name, else at this index from 0, else with the name in another case.</summary>
    public static T Pick<T>(Flag flag, string wanted, ImmutableArray<T> parts, Func<T, string> nameOf) where T : class
    {
        T? Named(StringComparison comparison) => parts.FirstOrDefault(part => nameOf(part).Equals(wanted, comparison));
        T? Numbered() =>
            int.TryParse(wanted, CultureInfo.InvariantCulture, out int index) ? parts.ElementAtOrDefault(index) : null;
        string Known() =>
            parts.IsEmpty ? "none" : string.Join(", ", parts.Select((part, i) => $"{i} '{nameOf(part)}'"));

        return Named(StringComparison.Ordinal) ?? Numbered() ?? Named(StringComparison.OrdinalIgnoreCase)
            ?? throw new InvalidDataException($"there is no {flag.Name[2..]} '{wanted}'; the file has {Known()}");
    }
}
