using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline.Internal.Editing.Parts;

/// <summary>Sorts the instances of a world into a tree by their paths.</summary>
sealed class PartTree
{
    readonly Branch trunk = new(null);
    readonly List<Branch> branches = [];
    readonly Dictionary<(Branch Parent, string Name), Branch> byName = [];
    readonly Dictionary<NameChain, Branch> byChain = new(ReferenceEqualityComparer.Instance);

    public static ImmutableArray<ScenePart> Of(WorldScene world)
    {
        var tree = new PartTree();
        foreach (var (index, instance) in world.Instances.Index())
        {
            var branch = tree.Below(tree.At(instance.NamesAbove), instance.Name);
            branch.Instances.Add(index);
            branch.Triangles += instance.Mesh.TriangleCount;
        }

        // A branch is made after its parent, so going backwards finishes the children first.
        foreach (var branch in Enumerable.Reverse(tree.branches))
            branch.Part = new(branch.Names!, [.. branch.Instances], branch.Triangles, branch.PartsBelow);
        return tree.trunk.PartsBelow;
    }

    Branch At(NameChain? chain)
    {
        if (chain is null)
            return trunk;
        if (byChain.TryGetValue(chain, out var known))
            return known;
        var unseen = new Stack<NameChain>();
        for (; chain is not null && !byChain.ContainsKey(chain); chain = chain.Above)
            unseen.Push(chain);
        var branch = At(chain);
        foreach (var link in unseen)
        {
            branch = Below(branch, link.Name);
            byChain[link] = branch;
        }

        return branch;
    }

    Branch Below(Branch parent, string name)
    {
        if (byName.TryGetValue((parent, name), out var known))
            return known;
        var branch = new Branch(new(name, parent.Names));
        byName[(parent, name)] = branch;
        parent.Children.Add(branch);
        branches.Add(branch);
        return branch;
    }

    /// <summary>A part that is still growing.</summary>
    sealed class Branch(NameChain? names)
    {
        public NameChain? Names => names;

        public List<int> Instances { get; } = [];

        public List<Branch> Children { get; } = [];

        public long Triangles { get; set; }

        public ScenePart? Part { get; set; }

        public ImmutableArray<ScenePart> PartsBelow => [.. Children.Select(child => child.Part!)];
    }
}
