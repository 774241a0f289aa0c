using static Pure.Tests.Measures;
using static Pure.Tests.StepBuilder;

namespace Pure.Tests;

public class StepStructureTests
{
    static readonly Color Red = new(1, 0, 0), Green = new(0, 1, 0), Blue = new(0, 0, 1);

    readonly StepBuilder step = new();

    [Fact]
    public void The_scene_is_in_millimetres_with_Z_up()
    {
        var model = step.With(step.Solid(step.Ball(1))).Opened();
        Assert.Equal(("step", 0.001, Vec3.UnitZ), (model.Format, model.MetresPerUnit, model.Scene.Up));
    }

    [Fact]
    public void Each_shape_has_its_own_units_of_length_and_angle()
    {
        string rim = step.Round(1);
        string cone = step.Face(step.Add($"CONICAL_SURFACE('',{step.Axes()},1.,45.)"), true, step.Loop($"-{rim}"));
        string inch = step.Unit("LENGTH", 2.54, step.Metre(".CENTI."));
        string part = step.Shape([step.Sheet(cone)], inch, step.Unit("PLANE_ANGLE", Math.PI / 180, step.Radian()));
        string assembly = step.Shape([], step.Metre("$"));
        step.Product("cone", part);
        step.Product("assembly", assembly);
        step.Place(part, assembly, step.Axes(new(0, 0, 2)));
        var bounds = step.ToString().World().Bounds();
        Near(2000 - 25.4, bounds.Min.Z, 1e-6);
        Near(25.4, bounds.Max.X, 1e-6);
    }

    [Fact]
    public void A_part_that_is_placed_twice_is_one_named_mesh()
    {
        var (part, assembly, _) = PinAndBoard();
        step.Place(part, assembly, step.Axes(new(10, 0, 0)));
        step.Place(part, assembly, step.Axes(new(0, 10, 0), Vec3.UnitX, Vec3.UnitY));
        var scene = step.ToString().Opened().Scene;
        var root = Assert.Single(scene.Nodes);
        Assert.Equal(["board", "pin", "pin"], [root.Name, .. root.Children.Select(child => child.Name)]);
        Assert.Same(root.Children[0].Children[0], root.Children[1].Children[0]);
        Assert.Equal(new Point3(5, 10, 0), root.Children[1].Transform.Apply(new Point3(0, 0, 5)));
    }

    [Fact]
    public void An_assembly_may_come_first_in_its_relationship()
    {
        string part = step.Shape([step.Solid(step.Ball(1))]), assembly = step.Shape([]);
        string usage = step.Add(
            $"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{step.Product("all", assembly)},{step.Product("one", part)},$)");
        string placement = step.Place(assembly, part, step.Axes(new(-10, 0, 0)));
        string shapeOfUsage = step.Add($"PRODUCT_DEFINITION_SHAPE('','',{usage})");
        step.Add($"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({placement},{shapeOfUsage})");
        Near(11, step.ToString().World().Bounds().Max.X);
    }

    [Fact]
    public void Two_products_may_share_their_geometry()
    {
        string shared = step.Shape([step.Solid(step.Ball(1))]);
        foreach (string name in new[] { "left", "right" })
        {
            string own = step.Shape([]);
            step.Product(name, own);
            step.Add($"SHAPE_REPRESENTATION_RELATIONSHIP('','',{own},{shared})");
        }

        Assert.Equal(["left", "right"], step.ToString().Opened().Scene.Nodes.Select(node => node.Name));
    }

    [Fact]
    public void A_mapped_item_moves_scales_and_colours_a_shape()
    {
        string ball = step.Shape([step.Solid(step.Ball(1))]);
        string map = step.Add($"REPRESENTATION_MAP({step.Axes(new(0, 0, 1))},{ball})");
        string target = step.Add($"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,{step.Point(new(7, 0, 0))},2.,$)");
        string item = step.Add($"MAPPED_ITEM('',{map},{target})");
        step.Add($"STYLED_ITEM('',{step.Style("red")},{item})");
        var world = step.With(item).World();
        Assert.InRange((world.Bounds().Min - new Point3(5, -2, -4)).Length, 0, 0.01);
        Assert.Equal(Red, Assert.Single(world.Instances).Material.Color);
    }

    [Fact]
    public void A_face_of_another_colour_leaves_its_solid_one_closed_mesh()
    {
        string[] faces = step.Can(1, 2);
        string solid = step.Solid(faces);
        step.Add($"STYLED_ITEM('',{step.Style("blue", transparency: 0.25)},{faces[2]})");
        step.Add($"STYLED_ITEM('',{step.Style("red")},{solid})");
        var (mesh, material, _) = step.With(solid).Opened().OnlyInstance();
        Assert.True(mesh.IsClosed());
        Assert.False(material.IsOpaque);
        Assert.Equal(mesh.SolidFaces.Select(face => face == 2 ? Blue with { A = 0.75f } : Red), mesh.FaceColors);
    }

    [Fact]
    public void One_instance_may_have_a_colour_of_its_own()
    {
        var (part, assembly, solid) = PinAndBoard();
        string usual = step.Add($"STYLED_ITEM('',{step.Style("red")},{solid})");
        string[] uses =
            [.. Enumerable.Range(0, 3).Select(i => step.Place(part, assembly, step.Axes(new(100 * i, 0, 0))))];
        step.Add($"CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',{step.Style("green")},{solid},{usual},({uses[1]}))");
        var instances = step.ToString().World().Instances;
        Assert.Equal([Red, Green, Red], instances.Select(instance => instance.Material.Color));
        Assert.Same(instances[0].Mesh, instances[1].Mesh);
    }

    [Fact]
    public void Construction_geometry_and_curves_are_not_drawn()
    {
        string shape = step.Shape([step.Solid(step.Ball(1)), step.Add($"GEOMETRIC_CURVE_SET('',({step.Circle(5)}))")]);
        step.Product("ball", shape);
        string guide = step.Add($"CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',({step.Sheet(step.Ball(9))}),$)");
        step.Add($"CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP('','',{shape},{guide})");
        Near(4 * Math.PI, step.ToString().World().Area());
    }

    [Fact]
    public void A_part_may_be_in_another_file()
    {
        string product = step.Product("far", step.Shape([]));
        string document = step.Add($"DOCUMENT_FILE('ball.stp','','',$,'',$)");
        step.Add($"APPLIED_DOCUMENT_REFERENCE({document},'',{List(product)})");
        var other = new StepBuilder();
        byte[] ball = System.Text.Encoding.UTF8.GetBytes(other.With(other.Solid(other.Ball(1))));
        Near(4 * Math.PI, step.ToString().Opened(Opening.Beside(("ball.stp", ball))).Scene.ModelTransform().Area());
        Assert.Contains("the part 'ball.stp'", step.ToString().Refused());
    }

    [Fact]
    public void The_example_is_a_closed_solid_as_large_as_its_modeller_says() =>
        AssertSolid(File.ReadAllText(Repository.PathOf("examples/bracket.step")), area: 18424.1, volume: 64932.8);

    (string Part, string Assembly, string Solid) PinAndBoard()
    {
        string solid = step.Solid(step.Can(1, 5));
        string part = step.Shape([solid]), assembly = step.Shape([]);
        step.Product("pin", part);
        step.Product("board", assembly);
        return (part, assembly, solid);
    }
}
