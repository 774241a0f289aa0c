using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Pure.Tests;

public class SceneSchemaTests
{
    static readonly string SchemaText = File.ReadAllText(Repository.PathOf("examples/scene.schema.json"));
    static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);

    public static TheoryData<string> Examples => new(
        Directory.GetFiles(Repository.PathOf("examples"), "*.json").Select(path => Path.GetFileName(path))
            .Where(name => name != "scene.schema.json"));

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_follows_the_schema_and_opens_with_no_warning(string name)
    {
        string path = Repository.PathOf($"examples/{name}");
        Assert.True(Follows(File.ReadAllText(path)));
        Assert.Empty(SceneFile.Load(path).ThrowIfFail().Warnings);
    }

    [Fact]
    public void The_stored_file_follows_the_schema_and_so_does_its_saved_copy()
    {
        Assert.True(Follows(VersionOneTests.Text));
        Assert.True(Follows(SceneJsonTests.Saved(VersionOneTests.Stored)));
        Assert.True(Follows(AddedKeyTests.Text));
        Assert.True(Follows(SceneJsonTests.Saved(AddedKeyTests.Stored)));
    }

    [Fact]
    public void The_stored_file_and_the_manual_name_every_key_of_the_schema()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/scene-file.md"));
        Assert.All(KeysIn(JsonNode.Parse(SchemaText)).Distinct(), key =>
        {
            Assert.Contains($"\"{key}\":", VersionOneTests.Text + AddedKeyTests.Text);
            Assert.Contains($"`{key}`", manual);
        });
    }

    [Theory]
    [InlineData("""{ "nodes": [] }""")]
    [InlineData("""{ "version": 1, "nodes": [{ "colour": "red" }] }""")]
    [InlineData("""{ "version": 1, "materials": { "a": { "roughness": 80 } } }""")]
    [InlineData("""{ "version": 1, "meshes": { "a": { "shape": "box", "radius": 1 } } }""")]
    [InlineData("""{ "version": 1, "lights": [{ "type": "ambient", "from": [0, 1, 0] }] }""")]
    public void The_schema_and_the_reader_refuse_the_same_mistakes(string text)
    {
        Assert.False(Follows(text));
        Assert.StartsWith("a.json: line 1", text.Refused(name: "a.json"));
    }

    static bool Follows(string text) => Schema.Evaluate(JsonNode.Parse(
        text, documentOptions: new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }))
            .IsValid;

    static IEnumerable<string> KeysIn(JsonNode? schema) => schema switch
    {
        JsonArray choices => choices.SelectMany(KeysIn),
        JsonObject parts => parts.SelectMany(part => KeysIn(part.Value))
            .Concat(parts["properties"]?.AsObject().Select(property => property.Key) ?? []),
        _ => [],
    };
}
