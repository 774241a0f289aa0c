namespace Pure.Tests;

/// <summary>A triangle that faces the viewer, with the file's one lamp behind it.</summary>
public class ExportedLampTests
{
    const string Bulb = """{ "type": "point", "intensity": 54351 }""";

    static readonly RenderSettings Front = new() { Viewport = new(16, 16), Viewpoint = new() { Orbit = Orbit.Front } };

    [Theory]
    [InlineData(Bulb)]
    [InlineData("""{ "type": "point", "intensity": 0.001 }""")]
    [InlineData("""{ "type": "directional", "intensity": 683 }""")]
    public void The_side_away_from_a_lamp_has_the_studios_fill(string lamp)
    {
        var scene = Lit(lamp).Scene;
        Assert.InRange(Brightness(scene, Front), 60, 255);
        Assert.Equal(0, Brightness(scene with { HasStudioFill = false }, Front));
    }

    [Fact]
    public void The_lamp_still_lights_its_own_side()
    {
        var back = Front with { Viewpoint = new() { Orbit = Orbit.Back } };
        Assert.InRange(Brightness(Lit(Bulb).Scene, back), Brightness(Lit(Bulb).Scene, Front) + 20, 255);
    }

    [Fact]
    public void Lights_that_are_asked_for_get_no_fill() => Assert.Equal(
        0, Brightness(Lit(Bulb).Scene, Front.Under(Lighting.Pbr, new DirectionalLight(-Vec3.UnitZ, Color.White))));

    static Model Lit(string lamp) => GltfBuilder.Triangle("""{ "material": 0 }""").With($$"""
        { "materials": [{ "doubleSided": true, "pbrMetallicRoughness": { "metallicFactor": 0 } }],
          "extensions": { "KHR_lights_punctual": { "lights": [{{lamp}}] } },
          "nodes": [
            { "mesh": 0 },
            { "translation": [0, 0, -4], "rotation": [0, 1, 0, 0],
              "extensions": { "KHR_lights_punctual": { "light": 0 } } }] }
        """).Opened();

    static int Brightness(Scene scene, RenderSettings settings) =>
        scene.Render(settings).Pixels.ToArray().Where(pixel => pixel.A == 255).Max(pixel => pixel.G);
}
