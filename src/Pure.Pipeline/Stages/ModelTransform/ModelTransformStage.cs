using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline;

/// <summary>Stage 1: from a graph to a list.</summary>
public static class ModelTransformStage
{
    /// <summary>Walks the graph and composes the transforms above each mesh and light.</summary>
    public static WorldScene ModelTransform(this Scene scene)
    {
        var instances = ImmutableArray.CreateBuilder<Instance>();
        var lights = scene.Lights.ToBuilder();

        // An explicit stack, as a graph may be deeper than the call stack.
        var pending = new Stack<Siblings>([new(scene.Nodes, 0, NodePlacement.World)]);
        while (pending.TryPop(out var siblings))
        {
            if (siblings.Next == siblings.Nodes.Length)
                continue;
            pending.Push(siblings with { Next = siblings.Next + 1 });

            var node = siblings.Nodes[siblings.Next];
            var placement = siblings.Inherited.Of(node);
            if (node.Mesh is { } mesh)
                instances.Add(placement.Place(mesh));
            if (node.Light is { } light)
                lights.Add(light.Transformed(placement.Transform));
            if (!node.Children.IsEmpty)
                pending.Push(new(node.Children, 0, placement.Inherited));
        }

        return new(instances.DrainToImmutable())
        {
            Lights = lights.DrainToImmutable(),
            Up = scene.Up,
            Front = scene.Front,
            Fit = scene.Fit,
            HasStudioFill = scene.HasStudioFill,
        };
    }

    /// <summary>Nodes still to visit, and what they inherit.</summary>
    readonly record struct Siblings(ImmutableArray<Node> Nodes, int Next, NodePlacement Inherited);
}
