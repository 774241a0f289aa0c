namespace Pure.Pipeline.Internal.Formats.Step.Part21;

/// <summary>The entities that are being read, each for the one before. It catches those defined by themselves.</summary>
sealed record Nesting(long Id, Nesting? Outer, int Depth)
{
    /// <summary>Real curves, surfaces and units are defined by others three or four deep.</summary>
    const int MostDepth = 12;

    public static Nesting Enter(Entity entity, Nesting? outer)
    {
        for (var each = outer; each is not null; each = each.Outer)
        {
            if (each.Id == entity.Id)
                throw entity.Fault("it is defined in terms of itself");
        }

        return outer is { Depth: MostDepth }
            ? throw entity.Fault($"it ends a chain of more than {MostDepth} definitions")
            : new(entity.Id, outer, (outer?.Depth ?? 0) + 1);
    }

    /// <summary>From the innermost outwards.</summary>
    public IEnumerable<long> Ids()
    {
        for (var each = this; each is not null; each = each.Outer)
            yield return each.Id;
    }
}
