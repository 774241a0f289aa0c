using System.Text;

namespace Pure.Tests;

/// <summary>What the keys that version 1 has gained mean. None of these expectations may ever change.</summary>
public class AddedKeyTests
{
    static readonly Color Blue = new(0, 0, 1);
    static readonly TextureMap Red = new(new Texture(Opening.Swatch(new(1, 0, 0))));

    internal static string Text => File.ReadAllText(Repository.PathOf("tests/SceneJson/version-1-added.json"));

    internal static Model Stored { get; } =
        Text.Opened(Opening.Beside(("included.zip", ThreeMfBuilder.Zip(("a.glb", WithVariant.ToGlb())))));

    static GltfBuilder WithVariant => new GltfBuilder().Floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0).With("""
        { "scenes": [{ "nodes": [0] }], "nodes": [{ "mesh": 0 }],
          "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }],
          "extensions": { "KHR_materials_variants": { "variants": [{ "name": "Red" }] } } }
        """);

    [Fact]
    public void Its_material_keeps_its_meaning() => Assert.Equal(
        new Material
        {
            Ior = 1.25,
            Dispersion = 2,
            PointSize = 0.5,
            Clearcoat = new(1, 0) { NormalScale = 3 },
            Transmission = new(0.5) { Map = Red with { IsPixelated = true, TexCoordSet = 2 } },
            Volume = new(2) { ThicknessMap = Red, AttenuationColor = Blue, AttenuationDistance = 3 },
            Sheen = new(Blue, 0.25) { ColorMap = Red, RoughnessMap = Red },
            Specular = new(0.75) { Color = Blue, StrengthMap = Red, ColorMap = Red },
            Iridescence =
                new(0.125) { Ior = 2, MinThickness = 10, MaxThickness = 20, StrengthMap = Red, ThicknessMap = Red },
            Anisotropy = new(0.25) { Rotation = 30, Map = Red },
        },
        Stored.Scene.Nodes[0].Material);

    [Fact]
    public void Its_scene_and_settings_keep_their_meaning()
    {
        Assert.True(Stored.Scene is { Fit: FrameFit.Subject, HasStudioFill: true, Front: (1, 0, 0) });
        Assert.Equal(0.25, Stored.MetresPerUnit);
        var look = new Look { KeepLights = true, PointShadows = true, Reflections = true };
        Assert.Equal(new() { Look = look, Viewpoint = new() { Aspect = 2 } }, Stored.Settings);
    }

    [Fact]
    public void Its_edits_keep_their_meaning()
    {
        var instances = Stored.Scene.ModelTransform().Instances;
        Assert.Equal(["kept/block", "kept/label"], instances.Select(instance => instance.Path));
        Assert.Equal(0.75, (double)instances[0].Mesh.Volume(), tolerance: 1e-6);
        Assert.Equal((4, 5), (instances[1].Mesh.SolidFaces[0], instances[1].Mesh.CutFaces[0]));
    }

    [Fact]
    public void It_loads_back_equal_once_saved() => Assert.Equal(Stored, SceneJsonTests.Saved(Stored).Opened());

    [Theory]
    [InlineData("a.obj", 1)]
    [InlineData("b.obj", 12)]
    public void An_included_archive_gives_the_entry_asked_for(string entry, int triangles)
    {
        byte[] archive = ThreeMfBuilder.Zip(
            ("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"u8.ToArray()),
            ("b.obj", Encoding.UTF8.GetBytes(Workshop.Box)));
        var model = $$"""{ "version": 1, "nodes": [{ "model": { "file": "both.zip", "entry": "{{entry}}" } }] }"""
            .Opened(Opening.Beside(("both.zip", archive)));
        Assert.Equal(triangles, model.OnlyInstance().Mesh.TriangleCount);
    }

    [Fact]
    public void A_part_that_is_not_there_is_an_error_with_its_place() => Assert.Matches(
        "line 1.*hide.*no part 'lid'.*'pot'",
        """{ "version": 1, "nodes": [{ "name": "pot", "mesh": "box" }], "hide": ["lid"] }""".Refused());
}
