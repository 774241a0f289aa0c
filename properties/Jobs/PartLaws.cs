using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

/// <summary>Editing a graph gives what editing the flat list of its instances would.</summary>
public class PartLaws
{
    static readonly Mesh Box = Shapes.Box();

    /// <summary>A graph that holds a part named <c>a</c>, and places one node twice.</summary>
    static Gen<Scene> Scenes =>
        from shared in Nodes(depth: 3)
        from other in Nodes(depth: 3)
        select new Scene(shared, other, new Node(Box) { Name = "a", Children = [shared] });

    [Law]
    public Property Hiding_and_isolating_share_out_the_instances() => Prop.ForAll(Scenes.ToArbitrary(), scene =>
    {
        Assert.Equal(InstancesOf(scene).Where(IsInA), InstancesOf(scene.Isolate("a")));
        Assert.Equal(InstancesOf(scene).Where(each => !IsInA(each)), InstancesOf(scene.Hide("a")));
        Assert.Equal(InstancesOf(scene.Hide("a")), InstancesOf(scene.Hide(IsInA)));
    });

    [Law]
    public Property Moving_moves_each_instance_of_the_part_once_and_no_other() =>
        Prop.ForAll(Scenes.ToArbitrary(), Spaces.Transforms.ToArbitrary(), (scene, motion) => Assert.Equal(
            InstancesOf(scene)
                .Select(each => IsInA(each) ? each with { Transform = each.Transform.Then(motion) } : each),
            InstancesOf(scene.Move("a", motion)),
            (a, b) => a with { Transform = b.Transform } == b
                && a.Transform.ToRowMajor().Zip(b.Transform.ToRowMajor(), (x, y) => Math.Abs(x - y)).Max() < 1e-9));

    static Gen<Node> Nodes(int depth) =>
        from name in Gen.Elements("", "", "a", "b")
        from mesh in Gen.Elements(Box, null)
        from material in Gen.Elements(new Material { Name = name }, null)
        from transform in Spaces.Transforms
        from count in Gen.Choose(0, depth > 1 ? 3 : 0)
        from children in count == 0 ? Gen.Constant<Node[]>([]) : Nodes(depth - 1).ArrayOf(count)
        select Node.Group(children) with { Name = name, Mesh = mesh, Material = material, Transform = transform };

    static bool IsInA(Instance instance) => instance.Path.Split('/').Contains("a");

    static Instance[] InstancesOf(Scene scene) => [.. scene.ModelTransform().Instances];
}
