using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>
/// Where a model stands when no clip plays. Programs that play no skins, as most robot tools, show a skinned mesh as
/// it is stored, at its node. If the stored joints deform nothing and only carry the whole model elsewhere, it is
/// shown there too, so that both give one measure of it.
/// </summary>
sealed class ColladaRestPose
{
    readonly List<(int Node, Transform BindShape, Joint[] Joints)> drawn = [];

    public void Add(int node, Transform bindShape, Joint[] joints) => drawn.Add((node, bindShape, joints));

    public Scene Of(Scene posed, Func<ImmutableArray<Transform>> worldTransforms)
    {
        if (drawn.Count == 0 || drawn.Exists(each => each.Joints.Length == 0))
            return posed;
        var world = worldTransforms();

        // The last joint is the spare one.
        var waysBack = (
            from each in drawn
            from joint in each.Joints[..^1]
            let skinning = each.BindShape.Then(joint.InverseBind).Then(world[joint.Node])
            select skinning.Inverted().Then(world[each.Node])).ToList();
        double size = posed.ModelTransform().Bounds().Size.Length;
        var back = waysBack[0];
        return waysBack.TrueForAll(other => AreNear(back, other, size)) && !AreNear(back, Transform.Identity, size)
            ? posed with { Nodes = [.. posed.Nodes.Select(node => node.Transformed(back))] }
            : posed;
    }

    static bool AreNear(Transform a, Transform b, double size)
    {
        double turn = (a.XAxis - b.XAxis).Length + (a.YAxis - b.YAxis).Length + (a.ZAxis - b.ZAxis).Length;
        return turn + (a.Origin - b.Origin).Length / size < 5e-4 * a.XAxis.Length;
    }
}
