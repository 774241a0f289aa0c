namespace Pure.Tests;

public class GltfRefusalTests
{
    [Theory]
    [InlineData("""{ "extensionsRequired": ["EXT_texture_avif"] }""", "'EXT_texture_avif'")]
    [InlineData("""{ "asset": { "version": "1.0" } }""", "not version 1.0")]
    [InlineData("""{ "nodes": [{ "children": [1] }, { "children": [0] }] }""", "cycle")]
    [InlineData("""{ "nodes": [{ "children": [2] }, { "children": [2] }, {}] }""", "one parent")]
    [InlineData("""{ "nodes": [{ "mesh": 4 }] }""", "(nodes[0].mesh): there is no mesh 4")]
    [InlineData("""{ "nodes": [{ "scale": [1, 1] }] }""", "(nodes[0].scale): expected a list of 3 numbers")]
    [InlineData("""{ "bufferViews": [{ "buffer": 0, "byteLength": 999 }] }""", "which has only 36")]
    [InlineData("""{ "buffers": [{ "uri": "data:;base64,@@@@", "byteLength": 3 }] }""", "not valid base64")]
    [InlineData("""{ "buffers": [{ "uri": "gone.bin", "byteLength": 3 }] }""", "'gone.bin'")]
    [InlineData("""{ "meshes": [{ "primitives": [{ "attributes": { "POSITION": 9 } }] }] }""", "no accessor 9")]
    [InlineData("""{ "meshes": [{ "primitives": [{ "attributes": {}, "material": 2 }] }] }""", "no material 2")]
    [InlineData("""{ "accessors": [{ "bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 9000000 }] }""",
        "(accessors[0]): its 9000000 entries")]
    public void A_fault_is_named_with_its_place(string fault, string message) =>
        Assert.Contains(message, GltfBuilder.Triangle().With(fault).Refused());

    [Fact]
    public void An_index_beyond_the_vertices_is_refused() => Assert.Contains(
        "(meshes[0].primitives[0]): index 2 names vertex 3",
        GltfBuilder.Triangle("""{ "indices": 1 }""").Accessor<ushort>("SCALAR", [0, 1, 3]).Refused());

    [Fact]
    public void Indices_into_no_vertices_are_refused()
    {
        var gltf = GltfBuilder.Triangle("""{ "indices": 1 }""").Accessor<ushort>("SCALAR", [0, 1, 2]);
        gltf.Json["accessors"]![0]!["count"] = 0;
        Assert.Contains("there are only 0", gltf.Refused());
    }

    [Fact]
    public void A_cut_file_is_refused_with_an_offset() =>
        Assert.Matches(@"byte \d+: the file is cut short", GltfBuilder.Triangle().ToGlb()[..^8].Refused());

    [Fact]
    public void An_optional_extension_that_is_lacking_is_one_warning()
    {
        var model = GltfBuilder.Triangle("""{ "material": 0 }""").With("""
            { "extensionsUsed": ["ACME_materials_fur", "KHR_materials_unlit"],
              "materials": [{ "extensions": { "ACME_materials_fur": { "length": "odd" } } }] }
            """).Opened();
        Assert.Contains("ACME_materials_fur", Assert.Single(model.Warnings));
    }

    [Theory]
    [InlineData("2.0", 0)]
    [InlineData("2.1", 1)]
    public void A_least_version_above_ours_is_a_warning(string version, int warnings) => Assert.Equal(
        warnings,
        GltfBuilder.Triangle().With($$"""{ "asset": { "version": "2.1", "minVersion": "{{version}}" } }""")
            .Opened().Warnings.Length);

    [Fact]
    public void A_count_with_no_data_behind_it_is_held_to_the_limits()
    {
        var gltf = GltfBuilder.Triangle("""{ "indices": 1 }""").Accessor<byte>("SCALAR", [0, 1, 2]);
        var positions = gltf.Json["accessors"]![0]!.AsObject();
        positions.Remove("bufferView");
        positions["count"] = 2_000_000_000;
        Assert.Contains(nameof(Limits.MaxUnzippedBytes), gltf.Refused());
    }

    [Fact]
    public void Triangles_count_as_often_as_they_are_placed() => Assert.Contains(
        nameof(Limits.MaxTriangles),
        GltfBuilder.Triangle().With("""{ "nodes": [{ "mesh": 0 }, { "mesh": 0 }] }""")
            .Refused(new() { MaxTriangles = 1 }));

    [Fact]
    public void A_chain_of_nodes_deeper_than_the_limit_is_refused()
    {
        var chain = Enumerable.Range(1, 300).Select(next => $$"""{ "children": [{{next}}] }, """);
        var gltf = GltfBuilder.Triangle().With($$"""{ "nodes": [{{string.Concat(chain)}} {}] }""");
        Assert.Contains(nameof(Limits.MaxGraphDepth), gltf.Refused());
    }

    [Fact]
    public void Json_deeper_than_the_limit_is_refused() =>
        Assert.Contains(nameof(Limits.MaxJsonDepth), ("{ \"asset\": " + new string('[', 100_000)).Refused());
}
