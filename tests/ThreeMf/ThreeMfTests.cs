using System.Numerics;
using System.Text;
using static Pure.Tests.ThreeMfBuilder;

namespace Pure.Tests;

public class ThreeMfTests
{
    const string RedGreenBlue = """
        <m:colorgroup id="5"><m:color color="#FF0000"/>
            <m:color color="#00ff00"/><m:color color="#0000FF"/></m:colorgroup>
        """;

    static readonly string Plain = $"<object id='1'>{Square()}</object>";
    static readonly Color Red = new(1, 0, 0), Green = new(0, 1, 0), Blue = new(0, 0, 1);

    [Theory]
    [InlineData("micron", 0.001)]
    [InlineData("millimeter", 1)]
    [InlineData("Centimeter", 10)]
    [InlineData("inch", 25.4)]
    [InlineData("foot", 304.8)]
    [InlineData("meter", 1000)]
    public void Every_unit_becomes_millimetres_with_z_up(string unit, double millimetres)
    {
        string item = "<item objectid='1' transform='0 1 0 -1 0 0 0 0 1 2 0 0'/>";
        var scene = Package(Part(Plain, item, $"unit='{unit}'")).Opened().Scene;
        Nearly.Equal(new Point3(2 * millimetres, millimetres, 0), scene.Corners()[1]);
        Assert.Equal(Vec3.UnitZ, scene.Up);
    }

    [Fact]
    public void Ids_repeat_between_parts_and_a_mesh_placed_twice_is_shared()
    {
        string component = "<component objectid='1' p:path='/3d/objects/my%20part.model'/>";
        var instances = Package(
            Part($"<object id='1'><components>{component}{component}</components></object>"),
            ("3D/Objects/my part.model", Part(Plain, build: ""))).Opened().Scene.ModelTransform().Instances;
        Assert.Equal(2, instances.Length);
        Assert.Same(instances[0].Mesh, instances[1].Mesh);
    }

    [Fact]
    public void The_relationships_name_the_root_part()
    {
        string links = "<Relationships><Relationship Target='/other.model' Type='urn:x/3dmodel'/></Relationships>";
        var package = Package(Part("", ""), ("_rels/.rels", links), ("other.model", Part(Plain)));
        Assert.Equal(2, package.Opened().OnlyInstance().Mesh.FaceCount);
    }

    [Theory]
    [InlineData("#FF0000", 1)]
    [InlineData("#FF000033", 0.2f)]
    [InlineData("#FF000000", 1)]
    public void A_base_material_colours_an_object_and_its_components(string color, float alpha)
    {
        var material = Package(Part($"""
            <basematerials id="3"><base name="PLA" displaycolor="{color}"/></basematerials>
            <object id="2">{Square()}</object>
            <object id="1" pid="3" pindex="0"><components><component objectid="2"/></components></object>
            """)).Opened().OnlyInstance().Material;
        Assert.Equal(("PLA", Red with { A = alpha }), (material.Name, material.Color));
    }

    [Fact]
    public void A_triangle_without_properties_takes_its_objects()
    {
        var instance = Package(Part($"{RedGreenBlue}<object id='1' pid='5' pindex='2'>{Square("p1='1'")}</object>"))
            .Opened().OnlyInstance();
        Assert.Equal([Green, Blue], instance.Mesh.FaceColors.ToArray());
        Assert.Equal(Color.White, instance.Material.Color);
    }

    [Fact]
    public void Each_corner_may_have_its_own_colour()
    {
        string square = Square("pid='5' p1='0' p2='1' p3='2'", "pid='5' p1='1'");
        var mesh = Package(Part($"{RedGreenBlue}<object id='1'>{square}</object>")).Opened().OnlyInstance().Mesh;
        Assert.Equal([Red, Green, Blue, Green, Green, Green], mesh.Indices.Select(index => mesh.Colors[index]));
    }

    [Fact]
    public void A_composite_mixes_its_base_materials()
    {
        var material = Package(Part($"""
            <basematerials id="3"><base displaycolor="#FF0000"/><base displaycolor="#0000FF"/></basematerials>
            <m:compositematerials id="4" matid="3" matindices="1 0"><m:composite values="3 1"/></m:compositematerials>
            <object id="1" pid="4" pindex="0">{Square()}</object>
            """)).Opened().OnlyInstance().Material;
        Assert.Equal(new(0.25f, 0, 0.75f), material.Color);
    }

    [Fact]
    public void Texture_coordinates_count_from_the_bottom_left()
    {
        var instance = Textured(group: 7, Green).Opened().OnlyInstance();
        Assert.Equal(new Vector2(0.25f, 1), instance.Mesh.TexCoords[0]);
        Assert.Equal(
            new(new Texture(Opening.Swatch(Green))) { WrapU = TextureWrap.Mirror }, instance.Material.ColorMap);
    }

    [Fact]
    public void The_colour_below_a_layer_of_texture_shows_where_that_is_transparent() => Assert.Equal(
        Opening.Swatch(Blue),
        Textured(group: 8, Color.Transparent).Opened().OnlyInstance().Material.ColorMap!.Texture.Picture);

    [Theory]
    [InlineData("<m:texture2d id='6' path='/gone.png'/>", "", "'/gone.png'")]
    [InlineData("", "pid='9' p1='0'", "property group 9")]
    [InlineData("", "paint_color='8'", "painted")]
    public void What_cannot_be_shown_is_a_warning_and_the_rest_is_drawn(string resource, string first, string warning)
    {
        var model = Package(Part($"{resource}<object id='1'>{Square(first)}</object>")).Opened();
        Assert.Contains(warning, Assert.Single(model.Warnings));
        Assert.Equal(6, model.Scene.Corners().Length);
    }

    [Theory]
    [InlineData("<metadata key='volume_type' value='ParameterModifier'/>", 1)]
    [InlineData("<metadata key='volume_type' value='NegativeVolume'/>", 1)]
    [InlineData("<metadata key='modifier' value='1'/>", 1)]
    [InlineData("<metadata key='volume_type' value='ModelPart'/>", 2)]
    public void PrusaSlicers_modifiers_are_not_drawn(string metadata, int triangles)
    {
        string config = $"<config><object id='1'><volume firstid='1' lastid='1'>{metadata}</volume></object></config>";
        var model = Package(Part(Plain), ("Metadata/Slic3r_PE_model.config", config)).Opened();
        Assert.Equal((triangles, 2 - triangles), (model.OnlyInstance().Mesh.FaceCount, model.Warnings.Length));
    }

    [Fact]
    public void Bambu_Studios_and_Curas_modifiers_are_not_drawn()
    {
        string part = Part($"""
            <object id="2" name="solid">{Square()}</object><object id="3">{Square()}</object>
            <object id="4"><metadatagroup><metadata name="cura:cutting_mesh">True</metadata></metadatagroup>
              {Square()}</object>
            <object id="1"><components>
              <component objectid="2"/><component objectid="3"/><component objectid="4"/></components></object>
            """);
        var model = Package(part, ("Metadata/model_settings.config", """
            <config><object id="1"><part id="2" subtype="normal_part"/><part id="3" subtype="negative_part"/></object>
            </config>
            """)).Opened();
        Assert.Equal("solid", model.OnlyInstance().Name);
        Assert.Contains("2 modifier", Assert.Single(model.Warnings));
    }

    [Fact]
    public void Decimal_commas_and_coordinates_in_the_millions_are_read_exactly()
    {
        string part = Part(Plain).Replace("x=\"0\"", "x=\"4500000,125\"").Replace("x=\"1\"", "x=\"4500001,126\"");
        Assert.Equal(4_500_001.126, Package(part).Opened().Scene.Corners()[1].X, 1e-6);
    }

    [Theory]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-8", "\uFEFF\r\n<?xml version='1.0' encoding='utf-16'?>")]
    [InlineData("iso-8859-1", "<?xml version='1.0' encoding='windows-1252'?>")]
    public void Any_encoding_gives_the_same_name(string encoding, string start)
    {
        byte[] part = Encoding.GetEncoding(encoding)
            .GetBytes(start + Part($"<object id='1' name='Tür'>{Square()}</object>"));
        Assert.Equal("Tür", Zip((Root, part)).Opened().OnlyInstance().Name);
    }

    [Theory]
    [InlineData("v3=\"3\"", "v3=\"4\"", "3D/3dmodel.model, line 7: a triangle needs")]
    [InlineData("x=\"1\"", "x=\"one\"", "line 5: expected a number, not 'one'")]
    [InlineData("objectid='1'", "objectid='2'", "line 9: there is no object 2")]
    [InlineData("<mesh>", "<components><component objectid='1'/></components><mesh>", "contains itself")]
    [InlineData("</vertices>", "", "not valid XML")]
    [InlineData("<model ", "<model xmlns:s='urn:secure' requiredextensions='s' ", "'urn:secure'")]
    [InlineData("<model ", "<!DOCTYPE model [<!ENTITY e 'inch'>]><model unit='&e;' ", "undeclared entity")]
    public void A_fault_is_named_with_its_place(string sound, string faulty, string message) =>
        Assert.Contains(message, Package(Part(Plain).Replace(sound, faulty)).Refused());

    [Fact]
    public void A_part_that_unpacks_beyond_the_limit_is_refused() => Assert.Contains(
        nameof(Limits.MaxUnzippedBytes),
        Package(Part(Plain + new string(' ', 100_000))).Refused(new() { MaxUnzippedBytes = 50_000 }));

    [Fact]
    public void Components_that_double_at_each_level_are_refused_before_they_are_flattened()
    {
        var levels = Enumerable.Range(2, 60).Select(id => $"""
            <object id="{id}"><components>
                <component objectid="{id - 1}"/><component objectid="{id - 1}"/></components></object>
            """);
        Assert.Contains("too many", Package(Part(Plain + string.Concat(levels), "<item objectid='61'/>")).Refused());
    }

    /// <summary>Group 7 is a texture of one colour, and group 8 lays that over blue.</summary>
    static byte[] Textured(int group, Color color) => Zip(
        ("3D/Textures/a.png", Opening.Swatch(color).Encode()),
        (Root, Encoding.UTF8.GetBytes(Part($"""
            {RedGreenBlue}<m:texture2d id="6" path="/3D/Textures/a.png" tilestyleu="mirror"/>
            <m:texture2dgroup id="7" texid="6"><m:tex2coord u="0.25" v="0"/></m:texture2dgroup>
            <m:multiproperties id="8" pids="5 7"><m:multi pindices="2 0"/></m:multiproperties>
            <object id="1" pid="{group}" pindex="0">{Square("p1='0'")}</object>
            """))));
}
