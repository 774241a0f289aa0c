using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline.Internal.Editing.Parts;

/// <summary>
/// What users write to name parts: names joined by <c>/</c> from a root down, or one bare name that matches at any
/// depth. A <c>*</c> stands for any letters within a name.
/// </summary>
sealed class PathPattern(string text, StringComparison comparison = StringComparison.Ordinal)
{
    readonly string[][] names = [.. Split(text.Trim(NameChain.Separator)).Select(name => name.Split('*'))];
    readonly string[] asOneName = text.Split('*');
    readonly bool isBare = !text.Contains(NameChain.Separator);

    /// <summary>Whether it names this very node, and not merely one above it.</summary>
    public bool Names(string name, NameChain? above)
    {
        // A file may have put a slash in a name, as in "bolt 1/4", so any pattern is also tried as one name.
        if (Fits(name, asOneName))
            return true;
        if (isBare)
            return false;
        string[] path = Split(NameChain.PathOf(name, above).Trim(NameChain.Separator));
        return path.Length == names.Length && path.Index().All(name => Fits(name.Item, names[name.Index]));
    }

    static string[] Split(string path) => path.Split(NameChain.Separator);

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
