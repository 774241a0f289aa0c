namespace Pure.Tests;

/// <summary>Valid files that would give a blank picture.</summary>
public sealed class EmptyModelTests : IDisposable
{
    static readonly Dictionary<string, string> Files = new()
    {
        ["bare.gltf"] = new GltfBuilder().Floats("SCALAR", 0).ToText(),
        ["nodes.gltf"] = GltfBuilder.Triangle().With("""{ "nodes": [{ "name": "Empty" }] }""").ToText(),
        ["bare.fbx"] = "FBXHeaderExtension: { FBXVersion: 7400 }\nObjects: { }\nConnections: { }\n",
        ["hidden.fbx"] = FbxBuilder.Text(FbxBuilder.P("Visibility", "0")),
        ["faceless.fbx"] = FbxBuilder.Text(mesh: "Vertices: *0 { a: }"),
        ["bare.dae"] = """
            <COLLADA version="1.4.1">
              <library_visual_scenes><visual_scene id="s"><node /></visual_scene></library_visual_scenes>
              <scene><instance_visual_scene url="#s" /></scene>
            </COLLADA>
            """,
    };

    readonly Workshop shop = new();

    public static TheoryData<string> Names => [.. Files.Keys];

    public void Dispose() => shop.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void A_file_with_nothing_to_draw_can_be_measured_but_gives_no_picture(string name)
    {
        shop.Write(name, Files[name]);
        shop.Run($"render ~/{name} -o ~/a.png").Failed(1, name, "nothing to draw");
        shop.Run($"draw ~/{name} -o ~/a.svg").Failed(1, name, "nothing to draw");
        Assert.Equal(new[] { name, "box.obj" }.Order(StringComparer.Ordinal), shop.Files());
        Assert.Equal(0, shop.Run($"info ~/{name} --json").Succeeded().Json.GetProperty("triangles").GetInt32());

        Assert.False(Files[name].Opened().TryRender().Succeeded(out _, out string? error));
        Assert.Contains("nothing to draw", error);
    }

    [Fact]
    public void Our_own_scene_may_be_a_background_alone()
    {
        shop.Write("sky.json", """{ "version": 1, "nodes": [] }""");
        shop.Run("render ~/sky.json --size 2 --background red -o ~/a.png").Succeeded();
        Assert.Equal(Samples.Red, shop.Picture("a.png")[0, 0]);
    }
}
