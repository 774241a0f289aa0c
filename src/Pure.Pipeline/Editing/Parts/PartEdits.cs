namespace Pure.Pipeline.Internal.Editing.Parts;

/// <summary>The four edits of a selection. It need not match anything, as a part may be absent from one pose.</summary>
static class PartEdits
{
    static readonly Node Nothing = new();

    public static Scene Hide(this PartSelection selection, Scene scene) =>
        scene.Rewrite(selection, placed => placed.IsSelected ? Nothing : placed.Content);

    public static Scene Isolate(this PartSelection selection, Scene scene) => scene.Rewrite(selection, placed =>
        placed.IsSelected || placed.Content.Mesh is null ? placed.Content : placed.Content with { Mesh = null });

    public static Scene Recolor(this PartSelection selection, Scene scene, Color color)
    {
        var paint = new Repainting(color);
        return scene.Rewrite(selection, placed =>
        {
            if (!placed.IsSelected || placed.Content.Mesh is not { } mesh)
                return placed.Content;
            var painted = paint.Apply(placed.Placement.Place(mesh));
            return placed.Content with { Mesh = painted.Mesh, Material = painted.Material };
        });
    }

    public static Scene Move(this PartSelection selection, Scene scene, Transform motion)
    {
        List<Node> lifted = [];
        var moved = scene.Rewrite(selection, placed =>
        {
            var (content, placement, isSelected) = placed;
            if (!isSelected)
                return content;
            var target = placement.Transform.Then(motion);
            if (placement.Transform.HasInverse)
                return content with { Transform = target.Then(placement.Transform.Inverted()) };

            // Nothing below a transform that flattens space can leave its plane, so this becomes a root.
            var node = content with { Name = placement.Name, Material = placement.Material, Transform = target };
            for (var link = placement.Above; link is not null; link = link.Above)
                node = Node.Group(node) with { Name = link.Name };
            lifted.Add(node);
            return Nothing;
        });
        return moved with { Nodes = [.. moved.Nodes, .. lifted] };
    }
}
