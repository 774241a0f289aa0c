namespace Pure.Pipeline.Internal.Stages.ModelTransform;

/// <summary>
/// The name of a node, linked to those of the named nodes above it. All that lies below a node shares its chain, so
/// a path costs nothing until someone asks for its text.
/// </summary>
sealed class NameChain(string name, NameChain? above) : IEquatable<NameChain>
{
    public const char Separator = '/';

    public string Name => name;

    public NameChain? Above => above;

    /// <summary>The path of a name below a chain.</summary>
    public static string PathOf(string name, NameChain? above)
    {
        if (above is null)
            return name;
        var names = new Stack<string>(name is "" ? [] : [name]);
        for (var link = above; link is not null; link = link.Above)
            names.Push(link.Name);
        return string.Join(Separator, names);
    }

    // A loop, as a chain may be deeper than the call stack.
    public bool Equals(NameChain? other)
    {
        for (var link = this; !ReferenceEquals(link, other); link = link.Above, other = other.Above)
        {
            if (link is null || other is null || link.Name != other.Name)
                return false;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as NameChain);

    public override int GetHashCode() => name.GetHashCode(StringComparison.Ordinal);
}
