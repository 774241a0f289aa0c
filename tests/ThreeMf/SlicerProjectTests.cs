using static Pure.Tests.ThreeMfBuilder;

namespace Pure.Tests;

public class SlicerProjectTests
{
    static readonly Color Red = new(1, 0, 0), Green = new(0, 1, 0), Blue = new(0, 0, 1);

    static readonly (string, string) BambuColors =
        ("Metadata/project_settings.config", """{"filament_colour": ["#FF0000", "#00FF00FF", "#0000FF"]}""");

    [Fact]
    public void Copies_of_a_part_take_their_own_filaments()
    {
        string components = "<components><component objectid='2'/><component objectid='2'/></components>";
        var parts = Package(
            Part($"<object id='2'>{Square()}</object><object id='1'>{components}</object>"),
            BambuColors,
            ("Metadata/model_settings.config", """
                <config><object id="1"><metadata key="extruder" value="3"/>
                <part id="2"><metadata key="extruder" value="2"/><metadata key="name" value="lid"/></part>
                <part id="2"/></object></config>
                """)).Opened().Parts();
        Assert.Equal([Green, Blue], parts.Select(part => part.Material.Color));
        Assert.Equal("lid", parts[0].Name);
    }

    [Fact]
    public void PrusaSlicers_volumes_take_the_extruders_colour_or_else_the_filaments()
    {
        var mesh = Package(
            Part($"<object id='1'>{Square()}</object>"),
            ("Metadata/Slic3r_PE.config", "; extruder_colour = \"\";#0000FF\n; filament_colour = #FF0000;#00FF00\n"),
            ("Metadata/Slic3r_PE_model.config", """
                <config><object id="1"><volume firstid="1" lastid="1"><metadata key="extruder" value="2"/></volume>
                </object></config>
                """)).Opened().OnlyInstance().Mesh;
        Assert.Equal([Red, Blue], mesh.FaceColors.ToArray());
    }

    [Theory]
    [InlineData("8", 0.5, 0)]
    [InlineData("0C", 0, 0.5)]
    [InlineData("0C81", 0.25, 0.25)]
    [InlineData("0000C3", 0, 0.125)]
    [InlineData("0082", 0.25, 0)]
    [InlineData("8002", 0.125, 0)]
    public void Painted_faces_are_cut_as_their_trees_say(string tree, double green, double blue)
    {
        var model = Package(Part($"<object id='1'>{Square($"paint_color='{tree}'")}</object>"), BambuColors).Opened();
        var mesh = model.OnlyInstance().Mesh;
        double AreaOf(Color color) => new Scene(new Node(mesh with
        {
            Indices = [.. mesh.Indices.Where((_, corner) => mesh.FaceColors[corner / 3] == color)],
            FaceColors = [],
        })).ModelTransform().Area();
        Assert.Equal((1 - green - blue, green, blue), (AreaOf(Red), AreaOf(Green), AreaOf(Blue)));

        // With no T-junction, the sides that only one triangle has are the square's outline.
        var sides = mesh.Indices.Chunk(3).SelectMany(t => new[] { (t[0], t[1]), (t[1], t[2]), (t[2], t[0]) })
            .ToHashSet();
        var open = sides.Where(side => !sides.Contains((side.Item2, side.Item1)));
        Assert.Equal(4, open.Sum(side => (mesh.Positions[side.Item1] - mesh.Positions[side.Item2]).Length()));
    }

    [Fact]
    public void The_first_plate_in_use_is_read_unless_another_is_chosen()
    {
        static string Plate(int instance) => $"""
            <plate><model_instance><metadata key="object_id" value="1"/>
            <metadata key="instance_id" value="{instance}"/></model_instance></plate>
            """;
        byte[] project = Package(
            Part($"<object id='1'>{Square()}</object>", ItemAt(0) + ItemAt(300)),
            ("Metadata/model_settings.config", $"<config><plate/>{Plate(0)}{Plate(1)}</config>"));
        Assert.Equal((3, 0.001), (project.Opened().PlateCount, project.Opened().MetresPerUnit));
        project.Opened().AssertWarns("plate 2 of 3");
        Assert.Equal(300, project.Opened(new() { Plate = 3 }).OnlyInstance().Transform.Origin.X);
        Assert.Equal(2, project.Opened(new() { Plate = LoadOptions.AllPlates }).Parts().Length);
        SceneFile.Load(project, options: new() { Plate = 4 }).Refusal().AssertSays("", "in use are 2, 3");
    }

    [Fact]
    public void PrusaSlicers_beds_are_told_by_where_the_objects_stand()
    {
        var model = Package(
            Part($"<object id='1'>{Square()}</object>", ItemAt(20) + ItemAt(230) + ItemAt(470)),
            ("Metadata/Slic3r_PE.config", "; bed_shape = 0x0,250x0,250x210,0x210")).Opened();
        Assert.Equal((2, 2), (model.PlateCount, model.Parts().Length));
    }

    [Fact]
    public void A_file_with_nothing_that_can_be_drawn_is_an_error()
    {
        Assert.Contains("G-code", Package(Part("", ""), ("Metadata/plate_1.gcode", "G28")).Refused());
        Assert.Contains("beam", Package(Part("<object id='1'><mesh><beamlattice/></mesh></object>")).Refused());
    }

    static string ItemAt(int x) => $"<item objectid='1' transform='1 0 0 0 1 0 0 0 1 {x} 100 0'/>";
}
