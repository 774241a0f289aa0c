namespace Pure.Tests;

public class GltfLightTests
{
    [Fact]
    public void An_illuminance_of_pi_lux_shows_white()
    {
        var sun = Assert.IsType<DirectionalLight>(
            LightOf("""{ "type": "directional", "intensity": 3.14159265 }""").Light);
        Assert.Equal(1, sun.Color.G, 1e-6);
        Nearly.Equal(Vec3.UnitX, sun.From);
    }

    [Fact]
    public void A_spot_light_shines_down_its_nodes_negative_z()
    {
        var spot = Assert.IsType<SpotLight>(LightOf("""
            { "type": "spot", "range": 8, "spot": { "innerConeAngle": 0.17453293, "outerConeAngle": 0.52359878 } }
            """).Light);
        Nearly.Equal(-Vec3.UnitX, spot.Direction);
        Assert.Equal((new Point3(10.5, 0.5, 0), new Falloff(0, 0, 1) { Range = 8 }), (spot.Position, spot.Falloff));
        Assert.Equal(10, spot.InnerAngle, 1e-4);
        Assert.Equal(30, spot.OuterAngle, 1e-4);
    }

    [Fact]
    public void Lights_that_would_burn_the_picture_out_are_dimmed_with_a_warning()
    {
        var (bulb, model) = LightOf("""{ "type": "point", "intensity": 54351 }""");
        Assert.Equal(10 * 10, bulb.Color.G, 1e-3);
        Assert.Contains("dimmed", Assert.Single(model.Warnings));
    }

    /// <summary>The light stands 10 units along X from the middle of the triangle, and is turned to face it.</summary>
    static (Light Light, Model Model) LightOf(string light)
    {
        var model = GltfBuilder.Triangle().With($$"""
            { "extensions": { "KHR_lights_punctual": { "lights": [{{light}}] } },
              "nodes": [{ "mesh": 0 }, { "translation": [10.5, 0.5, 0], "rotation": [0, 1, 0, 1],
                                         "extensions": { "KHR_lights_punctual": { "light": 0 } } }] }
            """).Opened();
        return (Assert.Single(model.Scene.ModelTransform().Lights), model);
    }
}
