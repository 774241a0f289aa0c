using System.Numerics;
using System.Text.Json.Nodes;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Tests;

public class TangentTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Tangents_are_those_of_the_mikktspace_package_however_the_mesh_is_indexed(bool isWelded)
    {
        var expected = CompressionTests.Fixture("tangents.glb").Opened().OnlyInstance().Mesh;
        var vertices = expected.Positions.Zip(expected.Normals, expected.TexCoords).ToList();
        var bare = expected with
        {
            Tangents = [],
            Indices = isWelded ? [.. vertices.Select(vertex => vertices.IndexOf(vertex))] : expected.Indices,
        };
        var (actual, copied) = MikkTSpace.WithTangents(bare, bare.TexCoords, Execution.Default);
        Assert.Equal(
            expected.Tangents, actual.Indices.Select(vertex => actual.Tangents[vertex]),
            (a, b) => Vector4.Distance(a, b) < 1e-5);
        Assert.Equal(expected.Positions, actual.Indices.Select(vertex => actual.Positions[vertex]));
        Assert.Equal(isWelded, copied.Length > 0);
    }

    [Theory]
    [InlineData("{}", false)]
    [InlineData("""{ "normalTexture": { "index": 0 } }""", true)]
    [InlineData("""{ "extensions": { "KHR_materials_anisotropy": { "anisotropyStrength": 1 } } }""", true)]
    public void Only_a_material_that_needs_tangents_gets_them(string material, bool needsThem) => Assert.Equal(
        needsThem ? Enumerable.Repeat(new Vector4(1, 0, 0, 1), 3) : [],
        Mapped(material).Opened().OnlyInstance().Mesh.Tangents);

    [Fact]
    public void Tangents_follow_a_morph()
    {
        var gltf = Mapped("""{ "normalTexture": { "index": 0 } }""").Floats("VEC3", 0, 0, 0, -1, 1, 0, -1, -1, 0);
        gltf.Json["meshes"]![0]!["weights"] = new JsonArray(1);
        gltf.Json["meshes"]![0]!["primitives"]![0]!["targets"] = JsonNode.Parse("""[{ "POSITION": 3 }]""");
        Assert.All(gltf.Opened().OnlyInstance().Mesh.Tangents, tangent => Assert.Equal(new(0, 1, 0, 1), tangent));
    }

    /// <summary>The triangle with an upright image on it.</summary>
    static GltfBuilder Mapped(string material) => GltfBuilder
        .Triangle("""{ "material": 0, "attributes": { "NORMAL": 1, "TEXCOORD_0": 2 } }""")
        .Floats("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1).Floats("VEC2", 0, 1, 1, 1, 0, 0)
        .With($$"""
            { "materials": [{{material}}], "textures": [{ "source": 0 }],
              "images": [{ "uri": "{{Opening.DataUriOf(Opening.Swatch(Color.White))}}" }] }
            """);
}
