namespace Pure.Pipeline.Internal.Formats.Step.Part21;

/// <summary>
/// The entities that are being read, each for the one before. It catches those defined by themselves.
/// </summary>
sealed class Nesting
{
    /// <summary>Real curves, surfaces, shells and units are defined by others three or four deep.</summary>
    const int MostDepth = 10;

    readonly long id;
    readonly Nesting? outer;
    readonly Nesting outermost;
    readonly int depth;
    int entered;

    /// <summary>Enters an entity, from within others or from none.</summary>
    public Nesting(Entity entity, Nesting? outer)
    {
        for (var each = outer; each is not null; each = each.outer)
        {
            if (each.id == entity.Id)
                throw entity.Fault("it is defined in terms of itself");
        }

        id = entity.Id;
        this.outer = outer;
        outermost = outer?.outermost ?? this;
        outermost.entered++;
        depth = outer is null ? 1 : outer.depth + 1;
        if (depth > MostDepth)
            throw entity.Fault($"it ends a chain of more than {MostDepth} definitions");
    }

    /// <summary>How many entities have been entered for the sake of the outermost.</summary>
    public int Entered => outermost.entered;

    /// <summary>From the innermost outwards.</summary>
    public IEnumerable<long> Ids()
    {
        for (var each = this; each is not null; each = each.outer)
            yield return each.id;
    }
}
