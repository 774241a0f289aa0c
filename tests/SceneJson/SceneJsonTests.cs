using System.Text;

namespace Pure.Tests;

public class SceneJsonTests
{
    [Theory]
    [InlineData("""  "nodes": [{ "transalte": [1, 2, 3] }]  """,
        "(nodes[0].transalte): unknown key 'transalte'; did you mean 'translate'?")]
    [InlineData("""  "materials": { "unused": { "colour": "red" } }  """, "did you mean 'color'?")]
    [InlineData("""  "materials": { "brass": {} }, "nodes": [{ "material": "bras" }]  """, "did you mean 'brass'?")]
    [InlineData("""  "nodes": [{ "mesh": "shpere" }]  """, "did you mean 'sphere'?")]
    [InlineData("""  "render": { "toneMap": "filmic" }  """, "expected one of none, neutral, aces")]
    [InlineData("""  "render": { "size": [9, 9], "region": [5, 5, 5, 5] }  """, "must lie inside 9 × 9")]
    [InlineData("""  "parts": { "a": { "use": "b" }, "b": { "children": [{ "use": "a" }] } }  """, "contains itself")]
    [InlineData("""  "nodes": [{ "name": "a", "name": "b" }]  """, "given twice")]
    [InlineData("""  "nodes": [{ "material": { "metallic": 1, "phong": {} } }]  """, "one finish")]
    [InlineData("""  "nodes": [{ "mesh": { "positions": [0, 0, 0], "indices": [0, 0, 1] } }]  """, "malformed")]
    [InlineData("""  "nodes": [{ "scale": "big" }]  """, "expected a number")]
    [InlineData("""  "nodes": [{ "name": "\ud800" }]  """, "half of a character")]
    [InlineData("""  "nodes": [{]  """, "not valid JSON")]
    public void A_mistake_is_named_with_its_line(string mistake, string message)
    {
        string error = $"{{\r\"version\": 1,\r\n{mistake}\n}}".Refused();
        Assert.StartsWith("input: line 3", error);
        Assert.Contains(message, error);
    }

    [Fact]
    public void A_later_version_is_refused_as_such() =>
        Assert.Contains("version 1, not 2", """{ "novelty": true, "version": 2 }""".Refused());

    [Fact]
    public void Encoding_and_the_case_of_keys_change_nothing()
    {
        const string Text = """{ "version": 1, "nodes": [{ "mesh": "box", "material": { "alphaMode": "mask" } }] }""";
        Assert.Equal(Text.Opened(), Encoding.Unicode.GetBytes('\uFEFF' + Text.ToUpperInvariant()).Opened());
    }

    [Theory]
    [InlineData("""{ "shape": "prism", "depth": 2, "outline": [[0, 0], [4, 0], [0, 3]] }""", 12)]
    [InlineData("""{ "shape": "prism", "depth": 2, "outline": [[0, 3], [4, 0], [0, 0]] }""", 12)]
    [InlineData("""{ "shape": "lathe", "segments": 4, "profile": [[1, 0], [1, 3]] }""", 6)]
    [InlineData("""{ "shape": "lathe", "segments": 4, "profile": [[0, 3], [1, 0]] }""", 2)]
    public void An_outline_makes_a_solid_that_faces_outward_whichever_way_it_runs(string shape, double volume)
    {
        var mesh = $$"""{ "version": 1, "nodes": [{ "mesh": {{shape}} }] }""".Opened().OnlyInstance().Mesh;
        var triangles = mesh.Triangles.Select(vertex => Vec3.From(mesh.Positions[vertex])).Chunk(3);
        Assert.Equal(volume, triangles.Sum(t => t[0].Dot(t[1].Cross(t[2])) / 6), 1e-6);
    }

    [Fact]
    public void A_missing_model_or_texture_is_a_warning_and_the_rest_is_drawn()
    {
        var model = """
            { "version": 1,
                "nodes": [{ "model": "../gone.stl" }, { "mesh": "box", "material": { "colorMap": "a.png" } }] }
            """.Opened();
        Assert.Null(model.OnlyInstance().Material.ColorMap);
        Assert.Equal(2, model.Warnings.Count(warning => warning.Contains("--assets")));
    }

    [Fact]
    public void A_missing_model_is_an_error_if_nothing_else_is_drawn()
    {
        var loaded = SceneFile.Load("""{ "version": 1, "nodes": [{ "model": "../gone.stl" }] }"""u8.ToArray());
        Assert.Contains("gone.stl", loaded.Match(_ => "loaded", error => error.Message));
    }

    [Theory]
    [InlineData("gone.hdr")]
    [InlineData("data:;base64,AAAA")]
    public void A_lost_environment_is_a_warning(string reference)
    {
        var model = $$"""{ "version": 1, "render": { "environment": "{{reference}}" } }""".Opened();
        Assert.Null(model.Settings!.Look.Environment);
        Assert.Contains("the environment", Assert.Single(model.Warnings));
    }

    [Fact]
    public void A_file_that_includes_itself_is_refused()
    {
        byte[] file = """{ "version": 1, "nodes": [{ "model": "a.json" }] }"""u8.ToArray();
        Assert.Contains(
            "includes itself", Opening.MessageOf(SceneFile.Load(file, "a.json", Opening.Beside(("a.json", file)))));
    }

    [Theory]
    [InlineData("""  "nodes": [{ "repeat": { "count": 2000000000 } }]  """, nameof(Limits.MaxNodes))]
    [InlineData("""  "nodes": [{ "repeat": [{ "count": 9000 }, { "count": 9000 }] }]  """, nameof(Limits.MaxNodes))]
    [InlineData("""  "meshes": { "a": { "shape": "torus", "segments": 4096 } }  """, nameof(Limits.MaxTriangles))]
    [InlineData("""  "render": { "size": [32000, 32000] }  """, nameof(Limits.MaxPicturePixels))]
    public void What_passes_a_limit_is_refused_before_it_is_made(string wish, string limit) =>
        Assert.Contains(limit, $$"""{ "version": 1, {{wish}} }""".Refused(new() { MaxTriangles = 1_000_000 }));

    [Fact]
    public void An_endless_chain_of_parts_is_refused_without_overflowing_the_stack()
    {
        var chain = Enumerable.Range(0, 30_000).Select(i => $$""" "{{i}}": { "use": "{{i + 1}}" }, """);
        Assert.Contains("nest", $$"""{ "version": 1, "parts": { {{string.Concat(chain)}} } }""".Refused());
    }

    [Fact]
    public void Everything_that_a_file_can_say_is_saved_and_loads_back_equal() =>
        Assert.Equal(VersionOneTests.Stored, Saved(VersionOneTests.Stored).Opened());

    [Fact]
    public void A_node_placed_many_times_is_saved_once()
    {
        var node = Enumerable.Range(0, 18).Aggregate(new Node(Shapes.Box()), (half, _) => Node.Group(half, half));
        string text = Saved(new(new Scene(node)));
        Assert.InRange(text.Length, 1, 10_000);
        Assert.Equal(12L << 18, text.Opened().Scene.ModelTransform().TriangleCount());
    }

    [Fact]
    public void A_graph_deeper_than_json_may_be_loads_back_equal()
    {
        var scene = new Scene(Enumerable.Range(0, 200).Aggregate(new Node(), (inner, _) => Node.Group(inner)));
        Assert.Equal(scene, Saved(new(scene)).Opened().Scene);
    }

    [Fact]
    public void What_the_format_cannot_hold_is_an_error_and_leaves_no_file()
    {
        var folder = Directory.CreateTempSubdirectory();
        var shot = new Shot(Camera.LookAt(new(0, 0, 5), default), Projection.Perspective(40, 1));
        var result = (new Model(new Scene()) { Settings = new() { Shot = shot } })
            .Save(Path.Join(folder.FullName, "a.json"));
        Assert.Contains("no shot", result.Match(_ => "", error => error.Message));
        Assert.Empty(folder.GetFiles());
        folder.Delete();
    }

    [OutsideTheory]
    [InlineData("gltf/TextureSettingsTest.glb")]
    [InlineData("gltf/DuckSpecularGlossiness/Duck.gltf")]
    [InlineData("3mf/sphere_logo.3mf")]
    public void A_real_model_is_saved_and_loads_back_equal(string name)
    {
        var model = SceneFile.Load(OutsideData.PathOf($"models/{name}")).ThrowIfFail();
        Assert.Equal(model with { Format = "json" }, Saved(model).Opened());
    }

    internal static string Saved(Model model)
    {
        var stream = new MemoryStream();
        model.Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
