using System.Numerics;
using SharpGLTF.Validation;

namespace Pure.Tests;

public class AnimationClipTests
{
    [Theory]
    [InlineData("STEP", 2.9, 10)]
    [InlineData("STEP", 3, 30)]
    [InlineData("LINEAR", -5, 10)]
    [InlineData("LINEAR", 1.5, 15)]
    [InlineData("LINEAR", double.PositiveInfinity, 30)]
    public void A_track_steps_or_slides_between_keys_and_holds_still_outside_them(string way, double time, double x)
    {
        var model = Moving("translation", way, "VEC3", 10, 0, 0, 30, 0, 0).Opened();
        Assert.Equal(x, model.SceneAt(time).Corners()[0].X);
        Assert.Equal(0, model.Scene.Corners()[0].X);
        Assert.Equal(("move", 3), (model.Clips[0].Name, model.Clips[0].Duration));
    }

    [Fact]
    public void A_spline_with_the_slopes_of_a_cubic_is_that_cubic()
    {
        // x = t³ has the value 1 and the slope 3 at t = 1, and 27 for both at t = 3.
        var model = Moving(
            "translation", "CUBICSPLINE", "VEC3", 99, 0, 0, 1, 0, 0, 3, 0, 0, 27, 0, 0, 27, 0, 0, 99, 0, 0);
        Assert.Equal(1.5 * 1.5 * 1.5, model.Opened().SceneAt(1.5).Corners()[0].X, 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_rotation_turns_evenly_along_the_shorter_arc(float sign)
    {
        var scene = Moving("rotation", "LINEAR", "VEC4", 0, 0, 0, 1, 0, 0, sign, sign).Opened().SceneAt(1.5);
        Nearly.Equal(new Point3(Math.Cos(Math.PI / 8), Math.Sin(Math.PI / 8), 0), scene.Corners()[1]);
    }

    [Fact]
    public void What_does_not_deform_keeps_its_very_mesh()
    {
        var model = Moving("scale", "LINEAR", "VEC3", 1, 1, 1, 3, 3, 3).Opened();
        Assert.Equal(2, model.SceneAt(2).Corners()[1].X);
        Assert.Same(model.Scene.Nodes[0].Mesh, model.SceneAt(2).Nodes[0].Mesh);
    }

    [Fact]
    public void Morph_targets_add_up_by_the_weights_of_the_track_or_node_or_mesh()
    {
        var gltf = Moving("weights", "LINEAR", "SCALAR", 0, 0, 1, 0.5f)
            .Floats("VEC3", [8, 0, 0, .. new float[6]]).Floats("VEC3", [0, 0, 8, .. new float[6]])
            .With("""
                { "nodes": [{ "mesh": 0 }, { "mesh": 0 }, { "mesh": 0, "weights": [0, -1] }],
                  "meshes": [{ "weights": [1, 1], "primitives": [
                    { "attributes": { "POSITION": 0 }, "targets": [{ "POSITION": 3 }, { "POSITION": 4 }] }] }] }
                """);
        Point3[] Firsts(Scene scene) => [.. scene.Corners().Chunk(3).Select(face => face[0])];
        Assert.Equal([new(4, 0, 2), new(8, 0, 8), new(0, 0, -8)], Firsts(gltf.Opened().SceneAt(2)));
        Assert.Equal([new(8, 0, 8), new(8, 0, 8), new(0, 0, -8)], Firsts(gltf.Opened().Scene));
    }

    [Fact]
    public void A_skin_follows_its_joints_in_proportion_and_ignores_its_own_node()
    {
        var scene = Skinned(secondJoint: 1).Opened().SceneAt(3);
        Point3[] expected = [new(0, 0, 0), new(1, 0, 0), new(0, 0.5, 0.5)];
        Assert.All(expected.Index(), corner => Near(corner.Item, scene.Corners()[corner.Index]));
        var instance = scene.ModelTransform().Instances[0];
        Near(new(0, -1, 0), Point3.Origin + instance.Transform.ApplyToNormal(Vec3.From(instance.Mesh.Normals[1])));
    }

    [Fact]
    public void A_skin_that_lacks_a_joint_is_a_warning() =>
        Assert.Contains("unskinned", Assert.Single(Skinned(secondJoint: 7).Opened().Warnings));

    [Fact]
    public void By_default_clips_play_together_unless_they_move_the_same_thing()
    {
        var gltf = Moving("translation", "LINEAR", "VEC3", 0, 0, 0, 5, 0, 0).Floats("VEC3", 0, 0, 0, 9, 9, 9);
        string clips = $"{Clip("translation", 2)}, {Clip("translation", 3)}, {Clip("scale", 3)}";
        var model = gltf.With($$"""{ "animations": [{{clips}}] }""").Opened();
        Assert.Equal(new(5 + 9, 0, 0), model.SceneAt(3).Corners()[1]);
        Assert.Equal(new(9 + 1, 9, 9), model.Clips[1].SceneAt(3).Corners()[1]);
    }

    [Fact]
    public void The_default_clip_is_the_first_that_moves()
    {
        var gltf = Moving("translation", "LINEAR", "VEC3", 7, 0, 0, 7, 0, 0).Floats("VEC3", 0, 0, 0, 4, 0, 0);
        var model = gltf.With($$"""{ "animations": [{{Clip("translation", 2)}}, {{Clip("translation", 3)}}] }""");
        Assert.Equal(2, model.Opened().SceneAt(2).Corners()[0].X);
    }

    [Fact]
    public void Morph_targets_change_colours_and_texture_coordinates()
    {
        var mesh = GltfBuilder.Triangle("""
            { "attributes": { "COLOR_0": 0, "TEXCOORD_0": 1 }, "targets": [{ "COLOR_0": 0, "TEXCOORD_0": 1 }] }
            """, """{ "weights": [-0.5] }""").Floats("VEC2", 0, 0, 2, 4, 0, 0).Opened().OnlyInstance().Mesh;
        Assert.Equal((new Color(0.5f, 0, 0), new Vector2(1, 2)), (mesh.Colors[1], mesh.TexCoords[1]));
    }

    [Fact]
    public void A_skin_keeps_the_names_of_the_nodes_above_it()
    {
        var gltf = Skinned(secondJoint: 1);
        gltf.Json["nodes"]![1]!["name"] = "Armature";
        gltf.Json["nodes"]![1]!["children"] = new System.Text.Json.Nodes.JsonArray(2);
        var above = Assert.Single(gltf.Opened().Scene.Nodes, node => node.Children.Any(each => each.Mesh is not null));
        Assert.Equal("Armature", above.Name);
    }

    [Fact]
    public void A_faulty_channel_is_a_warning_and_the_model_still_opens()
    {
        var model = Moving("translation", "LINEAR", "VEC3", 1, 2, 3).Opened();
        Assert.Contains("do not fit 2 keys", Assert.Single(model.Warnings));
        Assert.Equal(model.Scene, model.SceneAt(2));
    }

    [OutsideTheory]
    [InlineData("CesiumMan.glb", 0.7f)]
    [InlineData("BrainStem.glb", 12.3f)]
    [InlineData("RiggedFigure.glb", 0.6f)]
    public void Skinned_vertices_lie_where_SharpGLTFs_own_animation_puts_them(string name, float time)
    {
        string path = OutsideData.PathOf($"models/gltf/{name}");
        var root = SharpGLTF.Schema2.ModelRoot.Load(path, ValidationMode.Skip);
        var node = root.LogicalNodes.Single(each => each.Skin is not null);
        var joints = Enumerable.Range(0, node.Skin.JointsCount).Select(node.Skin.GetJoint)
            .Select(joint => joint.InverseBindMatrix * joint.Joint.GetWorldMatrix(root.LogicalAnimations[0], time))
            .ToArray();
        var expected =
            from primitive in node.Mesh.Primitives
            let positions = primitive.GetVertexAccessor("POSITION").AsVector3Array()
            let named = primitive.GetVertexAccessor("JOINTS_0").AsVector4Array()
            let weights = primitive.GetVertexAccessor("WEIGHTS_0").AsVector4Array()
            from v in primitive.GetIndices().Select(index => (int)index)
            let shares = weights[v] / Vector4.Sum(weights[v])
            select Enumerable.Range(0, 4).Aggregate(
                Vector3.Zero, (sum, i) => sum + Vector3.Transform(positions[v], joints[(int)named[v][i]]) * shares[i]);
        var actual = SceneFile.Load(path).ThrowIfFail().Clips[0].SceneAt(time).Corners();
        Assert.Equal(expected.Select(Point3.From), actual, (a, b) => (a - b).Length < 1e-4);
    }

    static void Near(Point3 expected, Point3 actual) => Assert.Equal(0, (expected - actual).Length, 1e-6);

    /// <summary>The triangle, with one track that has keys at 1 s and 3 s.</summary>
    static GltfBuilder Moving(string path, string interpolation, string type, params float[] values) =>
        GltfBuilder.Triangle().Floats("SCALAR", 1, 3).Floats(type, values)
            .With($$"""{ "animations": [{{Clip(path, 2, interpolation)}}] }""");

    static string Clip(string path, int output, string interpolation = "LINEAR") => $$"""
        { "name": "move", "samplers": [{ "input": 1, "output": {{output}}, "interpolation": "{{interpolation}}" }],
          "channels": [{ "sampler": 0, "target": { "node": 0, "path": "{{path}}" } }] }
        """;

    /// <summary>Joint 1 makes a quarter turn about X. It moves the second vertex wholly, the third by half.</summary>
    static GltfBuilder Skinned(byte secondJoint) => Moving("rotation", "LINEAR", "VEC4", 0, 0, 0, 1, 1, 0, 0, 1)
        .Accessor<byte>("VEC4", [0, 99, 0, 0, secondJoint, 0, 0, 0, 0, secondJoint, 0, 0])
        .Floats("VEC4", 1, 0, 0, 0, 1, 0, 0, 0, 2, 2, 0, 0)
        .Floats("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1)
        .With("""
            { "nodes": [{}, {}, { "mesh": 0, "skin": 0, "translation": [7, 7, 7], "rotation": [1, 2, 3, 4] }],
              "skins": [{ "joints": [1, 0] }],
              "meshes": [{ "primitives": [
                { "attributes": { "POSITION": 0, "JOINTS_0": 3, "WEIGHTS_0": 4, "NORMAL": 5 } }] }] }
            """);
}
