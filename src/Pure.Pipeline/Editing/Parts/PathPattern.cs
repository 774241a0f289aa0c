using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline.Internal.Editing.Parts;

/// <summary>
/// What users write to name parts: names joined by <c>/</c> from a root down, or one bare name that matches at any
/// depth. A <c>*</c> stands for any letters within a name.
/// </summary>
sealed class PathPattern(string text, StringComparison comparison = StringComparison.Ordinal)
{
    readonly string[][] names =
        [.. text.Split(NameChain.Separator, StringSplitOptions.RemoveEmptyEntries).Select(name => name.Split('*'))];
    readonly string[] asOneName = text.Split('*');
    readonly bool isBare = !text.Contains(NameChain.Separator);

    /// <summary>Whether it names this very node, and not merely one above it.</summary>
    /// <remarks>A name may hold a slash, as in "bolt 1/4", so any pattern is also tried as one name.</remarks>
    public bool Names(string name, NameChain? above) => Fits(name, asOneName) || (!isBare && FitsPath(name, above));

    /// <summary>Goes from the last name up to the root, so that no path has to be spelled out.</summary>
    bool FitsPath(ReadOnlySpan<char> rest, NameChain? above)
    {
        for (int index = names.Length - 1; index >= 0; index--)
        {
            rest = rest.TrimEnd(NameChain.Separator);
            if (rest.IsEmpty)
            {
                if (above is null)
                    return false;
                rest = above.Name.AsSpan().TrimEnd(NameChain.Separator);
                above = above.Above;
            }

            int start = rest.LastIndexOf(NameChain.Separator) + 1;
            if (!Fits(rest[start..], names[index]))
                return false;
            rest = rest[..start];
        }

        return above is null && rest.TrimEnd(NameChain.Separator).IsEmpty;
    }

    /// <summary>Whether a name holds the pieces between the stars in order, the first and last at its ends.</summary>
    bool Fits(ReadOnlySpan<char> name, string[] pieces)
    {
        if (pieces is [var whole])
            return name.Equals(whole, comparison);
        if (!name.StartsWith(pieces[0], comparison))
            return false;
        var rest = name[pieces[0].Length..];
        foreach (string piece in pieces.AsSpan(1..^1))
        {
            int start = rest.IndexOf(piece, comparison);
            if (start < 0)
                return false;
            rest = rest[(start + piece.Length)..];
        }

        return rest.EndsWith(pieces[^1], comparison);
    }
}
