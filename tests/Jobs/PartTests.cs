namespace Pure.Tests;

public class PartTests
{
    static readonly Mesh Box = Shapes.Box();
    static readonly Color Red = new(1, 0, 0);
    static readonly Node Wheel = Node.Group(Named("Tyre"), Named("bolt 1/4"));

    static readonly Scene Garage = new(
        Named("Car", Named("Door", Named("Handle")), Wheel with { Name = "Left" }, Wheel with { Name = "Right" }),
        Node.Group(Named("Door") with { Light = new AmbientLight(Red) }),
        new Node(Box));

    [Fact]
    public void Every_instance_knows_its_path() => Assert.Equal(
        "Car,Car/Door,Car/Door/Handle,Car/Left/Tyre,Car/Left/bolt 1/4,Car/Right/Tyre,Car/Right/bolt 1/4,Door,",
        Paths(Garage));

    [Fact]
    public void A_path_can_be_given_by_hand()
    {
        var handle = Garage.ModelTransform().Instances[2];
        Assert.Equal(handle, new Instance(Box, Material.Default, Transform.Identity) { Path = "Car/Door/Handle" });
        Assert.NotEqual(handle, handle with { Path = "Van/Door/Handle" });
    }

    [Theory]
    [InlineData("Door", "Car/Door,Car/Door/Handle,Door")]
    [InlineData("/Door", "Door")]
    [InlineData("Car/Door/", "Car/Door,Car/Door/Handle")]
    [InlineData("car/left/TYRE", "Car/Left/Tyre")]
    [InlineData("Car/*/T*e", "Car/Left/Tyre,Car/Right/Tyre")]
    [InlineData("*nd*", "Car/Door/Handle")]
    [InlineData("bolt 1/4", "Car/Left/bolt 1/4,Car/Right/bolt 1/4")]
    [InlineData("Car/Right/bolt 1/4", "Car/Right/bolt 1/4")]
    public void A_path_takes_in_all_that_is_below_it(string path, string kept) =>
        Assert.Equal(kept, Paths(Garage.Isolate(path)));

    [Theory]
    [InlineData("Doo")]
    [InlineData("Left/Tyre")]
    [InlineData("C*Handle")]
    [InlineData("Tyr*re")]
    public void A_path_that_names_nothing_is_an_error_that_lists_the_parts(string path)
    {
        Assert.False(Garage.FindParts("Car", path).Succeeded(out _, out string? error));
        Assert.StartsWith($"there is no part '{path}'; the parts are 'Car', 'Car/Door', ", error);
        Assert.Equal(error, Assert.Throws<ArgumentException>(() => Garage.Hide(path)).Message);
    }

    [Fact]
    public void The_right_letter_case_wins() =>
        Assert.Equal("LID", Paths(new Scene(Named("lid"), Named("LID")).Hide("lid")));

    [Fact]
    public void The_tree_joins_nodes_of_one_path_and_counts_what_is_below()
    {
        var parts = new Scene([.. Garage.Nodes, Named("Car")]).Parts();
        Assert.Equal([("Car", 96L), ("Door", 12), ("", 12)], parts.Select(part => (part.Path, part.TriangleCount)));
        Assert.Equal(["Door", "Left", "Right"], parts[0].Children.Select(part => part.Name));
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 9], parts[0].InstanceIndices().ToArray());
    }

    [Fact]
    public void Hiding_takes_a_part_s_lights_and_isolating_keeps_all()
    {
        Assert.Empty(Garage.Hide("Door").ModelTransform().Lights);
        Assert.Single(Garage.Isolate("Tyre").ModelTransform().Lights);
    }

    [Fact]
    public void What_an_edit_does_not_touch_is_the_very_same() =>
        Assert.Same(Garage.Nodes[0].Children[2], Garage.Hide("Left").Nodes[0].Children[2]);

    [Fact]
    public void Recolouring_replaces_a_mesh_s_own_colours_and_spares_the_children_that_fail_the_test()
    {
        var green = Box with { Colors = [.. Box.Positions.Select(_ => new Color(0, 1, 0))] };
        var scene = new Scene(Named("A", Named("B")) with { Mesh = green }).Recolor(each => each.Name == "A", Red);
        var instances = scene.ModelTransform().Instances;
        Assert.Equal((Red, 0), (instances[0].Material.Color, instances[0].Mesh.Colors.Length));
        Assert.Equal(Material.Default, instances[1].Material);
    }

    [Fact]
    public void A_flattened_part_can_be_moved_out_of_its_plane()
    {
        var flat = new Scene(Named("Wall", Named("Poster")).Transformed(Transform.Scale(1, 1, 0)));
        var poster = flat.Move("Poster", Transform.Translate(0, 0, 2)).ModelTransform().Instances[1];
        Assert.Equal(("Wall/Poster", new Point3(0, 0, 2)), (poster.Path, poster.Transform.Origin));
    }

    [Fact]
    public void A_graph_deeper_than_the_call_stack_can_be_edited()
    {
        var deep = Enumerable.Range(0, 50_000)
            .Aggregate(Named("end"), (node, _) => Node.Group(node) with { Name = "a" });
        Assert.Equal(100_003, Paths(new(deep)).Length);
        Assert.Empty(new Scene(deep).Hide("end").ModelTransform().Instances);
    }

    [Fact]
    public void An_edited_model_still_moves()
    {
        var model = new GltfBuilder().Floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0).Floats("SCALAR", 0, 1)
            .Floats("VEC3", 0, 0, 0, 8, 0, 0).With("""
                { "scenes": [{ "nodes": [0] }], "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }],
                  "nodes": [{ "name": "Car", "children": [1, 2] },
                            { "name": "Door", "mesh": 0 }, { "name": "Roof", "mesh": 0 }],
                  "animations": [{ "samplers": [{ "input": 1, "output": 2 }],
                                   "channels": [{ "sampler": 0, "target": { "node": 0, "path": "translation" } }] }] }
                """).Opened();
        var edited = model.Hide("Roof").Recolor("Car/Door", Red).Move("Door", Transform.Translate(0, 3, 0));
        var door = Assert.Single(edited.SceneAt(0.5).ModelTransform().Instances);
        Assert.Equal(("Car/Door", Red, new Point3(4, 3, 0)), (door.Path, door.Material.Color, door.Transform.Origin));
    }

    [Fact]
    public void A_pixel_and_its_ID_give_the_same_part()
    {
        var scene = new Scene(Named("Left").Moved(-1, 0, 0), Named("Right").Moved(1, 0, 0));
        var front = new RenderSettings { Viewport = new(30, 10), Viewpoint = new() { Orbit = Orbit.Front } };
        var view = scene.ResolveView(front);
        int[] columns = [6, 15, 24];
        Assert.Equal(["Left", "-", "Right"], columns.Select(x => scene.Pick(front, x, 5).Map(i => i.Path).IfNone("-")));
        Assert.Equal(["Left", "-", "Right"], columns.Select(x => view.World.PathOf(view.Ids()[x, 5]).IfNone("-")));
    }

    static Node Named(string name, params Node[] children) => new(Box) { Name = name, Children = [.. children] };

    static string Paths(Scene scene) => string.Join(',', scene.ModelTransform().Instances.Select(each => each.Path));
}
