namespace Pure.Pipeline.Internal.Stages.Subjects;

/// <summary>
/// What a picture of a world is of. The world is taken apart into connected <i>islands</i>, and three kinds are set
/// aside: what cannot be seen, far <see cref="Strays"/>, and a <see cref="Backdrop"/>. Each test reads only boxes and
/// counts, so the order of the faces decides nothing. Whatever is set aside is still drawn.
/// </summary>
/// <param name="World">The rest, to be measured and not drawn. It is the very same world if that is all.</param>
sealed record FramedSubject(WorldScene World)
{
    /// <summary>An instance must be this share of the world's size to be taken apart.</summary>
    const double WorthSplitting = 0.25;

    /// <summary>What cannot be seen is worth a mention if it makes the world this many times as large.</summary>
    const double Noticeable = 1.01;

    public ImmutableArray<Backdrop> Backdrops { get; init; } = [];

    /// <summary>The kinds of thing that were set aside and would have changed the framing, in words.</summary>
    public ImmutableArray<string> LeftOut { get; init; } = [];

    public static FramedSubject Of(WorldScene world)
    {
        world = Keeping(world, static instance => instance.Material.Finish is not Finish.ShadowCatcher);
        if (world.Fit == FrameFit.All)
            return new(world);

        var visible = Keeping(world, Unseen.Shows);
        var whole = LooseBounds(visible);
        var islands = IslandsOf(visible, whole.Size.Length);
        var shown = islands.FindAll(static island => island.Part?.HasArea != false);
        var near = Strays.Without(shown.FindAll(static island => island.Part?.IsStray != true));
        var (backdrops, subject) = Backdrop.Split(near);
        if (subject.Count == 0)
            return new(world);

        static bool Exceeds(Bounds box, Bounds other) => box.Size.Length > Noticeable * other.Size.Length;
        bool hasUnseen = (!ReferenceEquals(visible, world) && Exceeds(LooseBounds(world), whole))
            || (shown.Count < islands.Count && Exceeds(Island.BoundsOf(islands), Island.BoundsOf(shown)));

        // The box of a turned part is loose, so only the vertices can confirm it.
        hasUnseen = hasUnseen && Exceeds(world.Bounds(), Assemble(visible, shown).Bounds());
        bool hasStrays = near.Count < shown.Count;
        if (!hasUnseen && !hasStrays && backdrops.IsEmpty)
            return new(visible);
        (bool IsThere, string Words)[] kinds =
        [
            (hasUnseen, "what cannot be seen"), (hasStrays, "far strays"), (!backdrops.IsEmpty, "a floor or backdrop"),
        ];
        return new(Assemble(visible, subject))
        {
            Backdrops = backdrops,
            LeftOut = [.. kinds.Where(kind => kind.IsThere).Select(kind => kind.Words)],
        };
    }

    /// <summary>The world with only some instances, unless that leaves none.</summary>
    static WorldScene Keeping(WorldScene world, Func<Instance, bool> isKept) =>
        world.Instances.All(isKept) || !world.Instances.Any(isKept)
            ? world
            : world with { Instances = [.. world.Instances.Where(isKept)] };

    static Bounds LooseBounds(WorldScene world)
    {
        var box = Bounds.Empty;
        foreach (ref readonly var instance in world.Instances.AsSpan())
            box = box.Including(instance.Mesh.Bounds.Transformed(instance.Transform));
        return box;
    }

    static List<Island> IslandsOf(WorldScene world, double worldSize)
    {
        var islands = new List<Island>(world.Instances.Length);
        for (int index = 0; index < world.Instances.Length; index++)
        {
            var (mesh, _, transform) = world.Instances[index];
            var box = mesh.Bounds.Transformed(transform);
            if (box.IsEmpty)
                continue;
            if (box.Size.Length < WorthSplitting * worldSize)
            {
                islands.Add(new(index, null, box, mesh.FaceCount));
                continue;
            }

            bool isSolid = !mesh.SolidFaces.IsEmpty;
            foreach (var part in MeshIslands.Of(mesh).Parts)
                islands.Add(new(index, part, part.Bounds.Transformed(transform), part.Faces) { IsSolid = isSolid });
        }

        return islands;
    }

    static WorldScene Assemble(WorldScene world, List<Island> islands)
    {
        Instance Kept(IGrouping<int, Island> own)
        {
            var instance = world.Instances[own.Key];
            return own.First().Part is null
                ? instance
                : instance with { Mesh = MeshIslands.Of(instance.Mesh).Only([.. own.Select(each => each.Part!)]) };
        }

        return world with { Instances = [.. islands.GroupBy(island => island.Instance).Select(Kept)] };
    }
}
