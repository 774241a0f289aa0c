using System.Numerics;

namespace Pure.Tests;

/// <summary>KHR_animation_pointer, and cameras that move.</summary>
public class PointerTests
{
    const string BaseColor = "/materials/0/pbrMetallicRoughness/baseColorFactor";

    [Fact]
    public void A_pointer_moves_a_node() => Assert.Equal(
        new(3, 0, 0), Driven("/nodes/0/translation", "VEC3", 2, 0, 0, 4, 0, 0).SceneAt(2).Corners()[0]);

    [Fact]
    public void A_pointer_drives_one_morph_weight_and_leaves_the_others() => Assert.Equal(
        new(1 + 0.25 + 2, 0, 0), Driven("/nodes/0/weights/1", "SCALAR", 1, 3).SceneAt(2).Corners()[1]);

    [Fact]
    public void A_pointer_shows_a_node_that_is_hidden_at_rest()
    {
        var model = Driven("/nodes/2/extensions/KHR_node_visibility/visible", "SCALAR", 0, 1);
        Assert.Single(model.SceneAt(0).ModelTransform().Instances);
        Assert.Equal(2, model.SceneAt(3).ModelTransform().Instances.Length);
    }

    [Fact]
    public void A_pointer_changes_a_material_and_keeps_its_mesh_and_its_texture()
    {
        var model = Driven(BaseColor, "VEC4", 1, 0, 0, 1, 0, 0, 1, 0);
        Instance atRest = model.OnlyInstance(), later = InstanceAt(model, 2);
        Assert.Equal(atRest.Material with { Color = new(0.5f, 0, 0.5f, 0.5f) }, later.Material);
        Assert.Same(atRest.Mesh, later.Mesh);
        Assert.Same(atRest.Material.ColorMap!.Texture, later.Material.ColorMap!.Texture);
    }

    [Fact]
    public void A_pointer_turns_up_a_lobe_that_has_no_strength_at_rest()
    {
        var model = Driven("/materials/0/extensions/KHR_materials_clearcoat/clearcoatFactor", "SCALAR", 0, 1);
        Assert.Null(model.OnlyInstance().Material.Clearcoat);
        Assert.Equal(0.5, InstanceAt(model, 2).Material.Clearcoat!.Strength);
        Assert.NotNull(InstanceAt(model, 2).Material.Clearcoat!.StrengthMap);
    }

    [Fact]
    public void A_pointer_slides_a_texture()
    {
        var model = Driven(
            "/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/offset",
            "VEC2", 0, 0, 4, 8);
        Assert.Equal(new Matrix3x2(3, 0, 0, 3, 2, 4), InstanceAt(model, 2).Material.ColorMap!.Transform);
    }

    [Fact]
    public void A_pointer_dims_a_light()
    {
        var model = Driven("/extensions/KHR_lights_punctual/lights/0/intensity", "SCALAR", 2 * MathF.PI, 0);
        Assert.Equal(1, Assert.Single(model.SceneAt(2).ModelTransform().Lights).Color.G, 1e-6);
    }

    [Fact]
    public void A_pointer_zooms_a_camera() => Assert.Equal(
        double.RadiansToDegrees(0.75),
        Driven("/cameras/0/perspective/yfov", "SCALAR", 1, 0.5f).CamerasAt(2)[0].Viewpoint.FieldOfView);

    [Fact]
    public void A_camera_follows_its_node_through_a_sequence()
    {
        var model = Driven("/nodes/1/translation", "VEC3", 0, 0, 10, 0, 0, 20);
        var clip = model.Clips[0];
        var frames = clip.FramesThrough(RenderSettings.Default, time => clip.CamerasAt(time)[0].Viewpoint, 2);
        Assert.Equal([10, 10, 10, 12.5, 15, 17.5], frames.Select(frame => frame.Settings.Viewpoint.Eye!.Value.Z));
        Assert.Equal(5, model.Cameras[0].Viewpoint.Eye!.Value.Z);
    }

    [Fact]
    public void A_camera_that_is_scaled_to_nothing_keeps_its_view_at_rest()
    {
        var model = Driven("/nodes/1/scale", "VEC3", 1, 1, 1, 0, 0, 0);
        Assert.Equal(model.Cameras.ToArray(), model.CamerasAt(3).ToArray());
    }

    [Theory]
    [InlineData("/nodes/9/scale", "nothing to animate")]
    [InlineData("/nodes/0/weights/2", "nothing to animate")]
    [InlineData("/materials/0/normalTexture/scale", "nothing to animate")]
    [InlineData("", "nothing to animate")]
    [InlineData(BaseColor, "do not fit")]
    public void A_pointer_that_leads_nowhere_is_a_warning(string path, string warning) =>
        Assert.Contains(warning, Assert.Single(Driven(path, "SCALAR", 0, 1).Warnings));

    static Instance InstanceAt(Model model, double time) => model.SceneAt(time).ModelTransform().Instances[0];

    /// <summary>A triangle, a camera with a light, and a hidden triangle, with keys at 1 s and 3 s.</summary>
    static Model Driven(string path, string type, params float[] values) => GltfBuilder.Triangle()
        .Floats("SCALAR", 1, 3).Floats(type, values).With($$"""
            { "extensionsUsed": ["KHR_animation_pointer"],
              "nodes": [{ "mesh": 0 },
                        { "camera": 0, "translation": [0, 0, 5],
                          "extensions": { "KHR_lights_punctual": { "light": 0 } } },
                        { "mesh": 0, "extensions": { "KHR_node_visibility": { "visible": false } } }],
              "meshes": [{ {{(path.Contains("weights") ? "\"weights\": [0.25, 0]," : "")}} "primitives": [
                { "attributes": { "POSITION": 0 }, "material": 0,
                  "targets": [{ "POSITION": 0 }, { "POSITION": 0 }] }] }],
              "materials": [{
                "pbrMetallicRoughness": { "baseColorTexture":
                  { "index": 0, "extensions": { "KHR_texture_transform": { "scale": [3, 3] } } } },
                "extensions": { "KHR_materials_clearcoat": { "clearcoatTexture": { "index": 0 } } } }],
              "textures": [{ "source": 0 }],
              "images": [{ "uri": "{{Opening.DataUriOf(Opening.Swatch(Color.White))}}" }],
              "cameras": [{ "type": "perspective", "perspective": { "yfov": 1, "znear": 1 } }],
              "extensions": { "KHR_lights_punctual": { "lights": [{ "type": "directional" }] } },
              "animations": [{ "samplers": [{ "input": 1, "output": 2 }], "channels": [{ "sampler": 0, "target":
                { "path": "pointer", "extensions": { "KHR_animation_pointer": { "pointer": "{{path}}" } } } }] }] }
            """).Opened();
}
