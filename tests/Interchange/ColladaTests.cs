using System.IO.Compression;
using static Pure.Tests.ColladaBuilder;

namespace Pure.Tests;

public class ColladaTests
{
    [Theory]
    [InlineData("triangles", "<p>0 1 2 0 2 3</p>", 1)]
    [InlineData("polylist", "<vcount>4 3</vcount><p>0 1 2 3 4 5 6</p>", 1.125)]
    [InlineData("polygons", "<p>0 1 2 3</p>", 1)]
    [InlineData("polygons", "<ph><p>0 1 2 3</p><h>4 5 6</h></ph>", 0.875)]
    [InlineData("trifans", "<p>0 1 2 3</p>", 1)]
    [InlineData("tristrips", "<p>0 1 3 2</p>", 1)]
    public void Every_kind_of_polygon_covers_its_area_and_faces_forward(string kind, string lists, double area)
    {
        var mesh = Text(primitives: $"<{kind}>{VertexInput}{lists}</{kind}>").Opened().OnlyInstance().Mesh;
        double[] areas =
        [
            .. mesh.Triangles.Select(vertex => Point3.From(mesh.Positions[vertex])).Chunk(3)
                .Select(t => (t[1] - t[0]).Cross(t[2] - t[0]).Z / 2),
        ];
        Assert.All(areas, each => Assert.True(each >= 0));
        Assert.Equal(area, areas.Sum(), 1e-9);
    }

    [Theory]
    [InlineData("lines", "0 1 1 2")]
    [InlineData("linestrips", "0 1 2")]
    public void Lines_are_lines(string kind, string indices)
    {
        var model = Text(primitives: $"<{kind}>{VertexInput}<p>{indices}</p></{kind}>").Opened();
        Assert.Equal(Topology.Lines, model.OnlyInstance().Mesh.Topology);
        Placed.At("0 0 0  1 0 0  1 0 0  1 1 0", model.Scene);
    }

    [Theory]
    [InlineData("<translate>1 0 0</translate><rotate>0 0 1 90</rotate>", "1 0 0  1 1 0  0 0 0")]
    [InlineData("<scale>2 3 4</scale><translate>1 0 0</translate>", "2 0 0  4 0 0  2 3 0")]
    [InlineData("<matrix>1 0 0 5 0 0 1 6 0 1 0 7 0 0 0 1</matrix>", "5 6 7  6 6 7  5 6 8")]
    [InlineData("<lookat>3 0 0 0 0 0 0 1 0</lookat>", "3 0 0  3 0 -1  3 1 0")]
    [InlineData("<skew>45 0 1 0 1 0 0</skew>", "0 0 0  1 0 0  1 1 0")]
    public void Each_transform_element_acts_in_its_turn(string steps, string corners) =>
        Placed.At(corners, Text(steps + Unpainted).Opened().Scene);

    [Fact]
    public void An_instantiated_node_is_drawn_at_each_place() => Placed.At(
        "0 0 0  1 0 0  0 1 0  0 0 2  1 0 2  0 1 2",
        Text("""<instance_node url="#part"/><node><translate>0 0 2</translate><instance_node url="#part"/></node>""",
            libraries: $"""<library_nodes><node id="part">{Unpainted}</node></library_nodes>""").Opened().Scene);

    [Theory]
    [InlineData("", "A_ONE", 0.5, 0.25)]
    [InlineData("", "A_ZERO", 0.5, 0.75)]
    [InlineData("", "RGB_ZERO", 0.25, 0.75)]
    [InlineData("", "RGB_ONE", 0.25, 0.25)]
    [InlineData("", null, 0.25, 0.125)]
    [InlineData("", "A_ONE", 0, 1)]
    [InlineData("Google SketchUp 6.0.515", null, 0.25, 0.75)]
    public void Opacity_follows_the_mode_or_a_known_inversion(string tool, string? mode, double amount, float opacity)
    {
        string material = Material(FormattableString.Invariant($"""
            <transparent {(mode is null ? "" : $"opaque='{mode}'")}><color>1 1 1 0.5</color></transparent>
            <transparency><float>{amount}</float></transparency>
            """));
        var model = Text(Painted, libraries: material, asset: $"<authoring_tool>{tool}</authoring_tool>").Opened();
        Assert.Equal(opacity, model.OnlyInstance().Material.Color.A);
    }

    [Theory]
    [InlineData("<source>surface</source>", "<init_from>my%20wood.png</init_from>")]
    [InlineData("<instance_image url='#image'/>", "<init_from><ref>my%20wood.png</ref></init_from>")]
    public void A_texture_is_found_as_either_version_names_it(string sampler, string image)
    {
        string material = Material("<diffuse><texture texture='sampler'/></diffuse>", $"""
            <newparam sid="surface"><surface><init_from>image</init_from></surface></newparam>
            <newparam sid="sampler"><sampler2D>{sampler}<wrap_s>CLAMP</wrap_s></sampler2D></newparam>
            """);
        string images = $"<library_images><image id='image'>{image}</image></library_images>";
        var model = Text(Painted, libraries: material + images)
            .Opened(Opening.Beside(("my wood.png", Opening.Swatch(Color.White).Encode())));
        Assert.Equal(TextureWrap.Clamp, model.OnlyInstance().Material.ColorMap!.WrapU);
    }

    [Fact]
    public void Corners_have_colours_by_their_own_indices()
    {
        string colors = Source("tints", "1 0 0 0 0 1");
        string inputs = VertexInput + Input("COLOR", "tints", 1);
        var mesh = Text(primitives: $"{colors}<triangles>{inputs}<p>0 1 1 1 3 0</p></triangles>")
            .Opened().OnlyInstance().Mesh;
        Assert.Equal([1f, 1f, 0f], mesh.Indices.Select(vertex => mesh.Colors[vertex].B));
    }

    [Fact]
    public void A_skin_moves_what_a_morph_has_shaped()
    {
        var model = Text(Skinned, libraries: Controllers + Animation("shares(0)", "0 1")).Opened();
        Placed.At("0 0 0  1.5 0 3  0 1.5 0", model.Scene);
        Placed.At("0 0 0  2 0 3  0 2 0", model.SceneAt(2));
    }

    [Theory]
    [InlineData("move.X", "0 8", "LINEAR", "2 0 0  3 0 0  2 1 0")]
    [InlineData("move(0)", "0 8", "STEP", "0 0 0  1 0 0  0 1 0")]
    [InlineData("move.X", "0 8", "BEZIER", "1.25 0 0  2.25 0 0  1.25 1 0")]
    [InlineData("turn.ANGLE", "0 360", "LINEAR", "0 0 0  0 1 0  -1 0 0")]
    [InlineData("all(3)(2)", "0 8", "LINEAR", "0 0 2  1 0 2  0 1 2")]
    [InlineData(
        "all", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1  0 -1 0 0 1 0 0 0 0 0 1 0 0 0 0 1", "LINEAR",
        "0 0 0  0.9239 0.3827 0  -0.3827 0.9239 0")]
    public void A_channel_drives_the_numbers_that_it_names(string target, string values, string way, string corners)
    {
        const string Steps = """
            <translate sid="move">0 0 0</translate><rotate sid="turn">0 0 1 0</rotate>
            <matrix sid="all">1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</matrix>
            """;
        var model = Text(Steps + Unpainted, libraries: Animation($"node/{target}", values, way)).Opened();
        Placed.At(corners, model.SceneAt(0.5));
    }

    [Fact]
    public void Up_and_unit_are_told_and_decimal_commas_change_nothing()
    {
        string text = Text(
            $"<translate>0.5 0 0</translate>{Unpainted}", asset: "<unit meter='0.25'/><up_axis>Z_UP</up_axis>");
        var model = text.Replace("0.", "0,").Opened();
        Assert.Equal((Vec3.UnitZ, 0.25), (model.Scene.Up, model.MetresPerUnit));
        Assert.Equal("Tür & Tor", model.Scene.Nodes[0].Name);
        Placed.At("0.5 0 0  1.5 0 0  0.5 1 0", model.Scene);
        Placed.SameInAnyEncodingAndLineEnding(text);
    }

    [Fact]
    public void Entities_are_not_expanded()
    {
        var model = Text().Replace("&amp;", "&word;")
            .Replace("<COLLADA", "<!DOCTYPE COLLADA [ <!ENTITY word '<und>'> ]><COLLADA").Opened();
        Assert.Equal("Tür &word; Tor", model.Scene.Nodes[0].Name);
        Assert.Contains("not expanded", Assert.Single(model.Warnings));
    }

    [Fact]
    public void A_zae_opens_the_document_that_its_manifest_names()
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string text)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }

            Add("larger.dae", Text($"<translate>9 9 9</translate>{Unpainted}"));
            Add("parts/root.dae", Text());
            Add("manifest.xml", "<dae_root>./parts/root.dae#scene</dae_root>");
        }

        Placed.At("0 0 0  1 0 0  0 1 0", SceneFile.Load(bytes.ToArray(), "door.zae").Value().Scene);
    }

    [Fact]
    public void An_error_names_the_version_or_the_place()
    {
        Assert.Contains("version '1.3.1' is too old", Text().Replace("1.4.1", "1.3.1").Refused());
        Assert.Contains("line 4: expected a number but found 'x'", Text().Replace("0.75", "x").Refused());
        Assert.Contains("line 5: there is no vertex 9", Text().Replace("0 1 3<", "0 1 9<").Refused());
        Assert.Contains("cut off", Text()[..200].Refused());
        Assert.Contains("contains itself", Text("<instance_node url='#node'/>").Refused());
    }
}
