using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;

namespace Pure.Tests;

public class GltfGeometryTests
{
    [Theory]
    [InlineData(0, Topology.Points, new[] { 0, 1, 2, 3, 4, 5 })]
    [InlineData(1, Topology.Lines, new[] { 0, 1, 2, 3, 4, 5 })]
    [InlineData(2, Topology.Lines, new[] { 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0 })]
    [InlineData(3, Topology.Lines, new[] { 0, 1, 1, 2, 2, 3, 3, 4, 4, 5 })]
    [InlineData(4, Topology.Polygons, new[] { 0, 1, 2, 3, 4, 5 })]
    [InlineData(5, Topology.Polygons, new[] { 0, 1, 2, 1, 3, 2, 2, 3, 4, 3, 5, 4 })]
    [InlineData(6, Topology.Polygons, new[] { 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5, 0 })]
    public void Each_primitive_mode_joins_vertices_as_specified(int mode, Topology topology, int[] indices)
    {
        var mesh = new GltfBuilder().Floats("VEC3", new float[18])
            .With($$"""{ "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "mode": {{mode}} }] }] }""")
            .Opened().OnlyInstance().Mesh;
        Assert.Equal(topology, mesh.Topology);
        Assert.Equal(indices, mesh.Indices.ToArray());
    }

    [Fact]
    public void A_node_scales_then_rotates_then_moves_and_a_matrix_is_read_by_columns()
    {
        var scene = GltfBuilder.Triangle().With("""
            { "nodes": [
                { "mesh": 0, "scale": [2, 3, 1], "rotation": [0, 0, 1, 1], "translation": [10, 0, 0] },
                { "children": [0], "matrix": [1,0,0,0, 0,0,1,0, 0,-1,0,0, 0,0,5,1] } ] }
            """).Opened().Scene;
        Nearly.Equal(new Point3(10, 0, 7), scene.Corners()[1]);
        Nearly.Equal(new Point3(7, 0, 5), scene.Corners()[2]);
    }

    [Fact]
    public void Survey_coordinates_keep_their_millimetres() => Assert.Equal(
        new(4_500_000.123, 0, 0),
        GltfBuilder.Triangle(node: """{ "translation": [4500000.123, 0, 0] }""").Opened().Scene.Corners()[0]);

    [Fact]
    public void A_primitive_without_normals_is_flat_and_loses_its_tangents()
    {
        var mesh = GltfBuilder.Triangle("""{ "attributes": { "TANGENT": 1 } }""").Floats("VEC4", new float[12])
            .Opened().OnlyInstance().Mesh;
        Assert.Equal((0, 0), (mesh.CreaseAngle, mesh.Tangents.Length));
    }

    [Fact]
    public void Quantized_attributes_are_scaled_only_if_normalized()
    {
        var gltf = new GltfBuilder()
            .Accessor<short>("VEC3", [0, 0, 0, -300, 0, 0, 0, 7, 0])
            .Accessor<ushort>("VEC2", [0, 0, 65535, 0, 0, 13107], normalized: true)
            .Accessor<byte>("VEC4", [255, 0, 0, 255, 0, 255, 0, 51, 0, 0, 255, 255], normalized: true)
            .With("""
                { "extensionsRequired": ["KHR_mesh_quantization"],
                  "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "TEXCOORD_0": 1, "COLOR_0": 2 } }] }] }
                """);
        var mesh = gltf.Opened().OnlyInstance().Mesh;
        Assert.Equal(new Vector3(-300, 0, 0), mesh.Positions[1]);
        Assert.Equal(new Vector2(0, 0.2f), mesh.TexCoords[2]);
        Assert.Equal(new Color(0, 1, 0, 0.2f), mesh.Colors[1]);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void A_sparse_accessor_replaces_entries_of_its_view_or_of_zeros(bool hasView, double secondX)
    {
        var gltf = GltfBuilder.Triangle();
        var accessor = gltf.Json["accessors"]![0]!.AsObject();
        accessor["sparse"] = JsonNode.Parse($$"""
            { "count": 1, "indices": { "bufferView": {{gltf.View<byte>([2])}}, "componentType": 5121 },
              "values": { "bufferView": {{gltf.View<float>([4, 5, 6])}} } }
            """);
        if (!hasView)
            accessor.Remove("bufferView");
        Assert.Equal([new(0, 0, 0), new(secondX, 0, 0), new(4, 5, 6)], gltf.Opened().Scene.Corners());
    }

    [Fact]
    public void Primitives_that_share_a_long_list_of_vertices_keep_only_their_own()
    {
        var model = new GltfBuilder()
            .Floats("VEC3", [.. Enumerable.Range(0, 300).Select(i => (float)i)]).Accessor<byte>("SCALAR", [90, 10, 50])
            .With("""{ "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "indices": 1 }] }] }""").Opened();
        Assert.Equal(3, model.OnlyInstance().Mesh.Positions.Length);
        Assert.Equal([270, 30, 150], model.Scene.Corners().Select(corner => corner.X));
    }

    [Fact]
    public void Instances_share_one_mesh()
    {
        var world = GltfBuilder.Triangle(node: """
            { "extensions": { "EXT_mesh_gpu_instancing": { "attributes": { "TRANSLATION": 0 } } } }
            """).Opened().Scene.ModelTransform();
        Assert.Equal([new(0, 0, 0), new(1, 0, 0), new(0, 1, 0)], world.Instances.Select(i => i.Transform.Origin));
        Assert.Same(world.Instances[0].Mesh, world.Instances[2].Mesh);
    }

    [Fact]
    public void Instances_may_have_only_attributes_of_their_own() => Assert.Equal(3, GltfBuilder
        .Triangle(node: """{ "extensions": { "EXT_mesh_gpu_instancing": { "attributes": { "_ID": 0 } } } }""")
        .Opened().Scene.ModelTransform().Instances.Length);

    [Fact]
    public void Of_two_equal_keys_the_last_counts()
    {
        string text = GltfBuilder.Triangle(node: """{ "name": "first", "twin": "last" }""").ToText();
        Assert.Equal("last", text.Replace("\"twin\"", "\"name\"").Opened().Scene.Nodes[0].Name);
    }

    [Fact]
    public void Hiding_a_node_leaves_its_camera() => Assert.Single(GltfBuilder
        .Triangle(node: """{ "camera": 0, "extensions": { "KHR_node_visibility": { "visible": false } } }""")
        .With("""{ "cameras": [{ "type": "perspective", "perspective": { "yfov": 1, "znear": 1 } }] }""")
        .Opened().Cameras);

    [Fact]
    public void Only_the_visible_nodes_of_the_default_scene_are_drawn()
    {
        var model = GltfBuilder.Triangle().With("""
            { "scene": 1, "scenes": [{ "nodes": [0] }, { "nodes": [1, 2] }],
              "nodes": [{ "mesh": 0 }, { "mesh": 0, "name": "shown" },
                        { "children": [3], "extensions": { "KHR_node_visibility": { "visible": false } } },
                        { "mesh": 0 }] }
            """).Opened();
        Assert.Equal("shown", model.OnlyInstance().Name);
        Assert.Contains("2 scenes", Assert.Single(model.Warnings));
    }

    [Fact]
    public void Cameras_look_down_their_nodes_negative_z()
    {
        var cameras = GltfBuilder.Triangle().With("""
            { "cameras": [{ "name": "lens", "type": "perspective",
                            "perspective": { "yfov": 0.5, "znear": 2, "aspectRatio": 2 } },
                          { "type": "orthographic", "orthographic": { "xmag": 1, "ymag": 3, "znear": 0, "zfar": 9 } }],
              "nodes": [{ "camera": 1, "name": "plan" },
                        { "camera": 0, "translation": [1, 0, 0], "rotation": [0, 1, 0, 1], "scale": [5, 5, 5] }] }
            """).Opened().Cameras;
        Assert.Equal(["lens", "plan"], cameras.Select(camera => camera.Name));
        Viewpoint lens = cameras[0].Viewpoint, plan = cameras[1].Viewpoint;
        Nearly.Equal(-Vec3.UnitX, (lens.Target!.Value - lens.Eye!.Value).Normalized());
        Assert.Equal(0.5 * 180 / Math.PI, lens.FieldOfView, 1e-9);
        Assert.Equal((2, null), (lens.Near, lens.Far));
        Assert.Equal((2, 1 / 3.0), (lens.Aspect, plan.Aspect));
        Assert.Equal((ProjectionKind.Orthographic, 6, 9), (plan.Projection, plan.Height, plan.Far));
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    public void Any_encoding_and_line_ending_gives_the_same_scene(string encoding, string lineEnding)
    {
        var gltf = GltfBuilder.Triangle();
        byte[] marked = Encoding.GetEncoding(encoding)
            .GetBytes('\uFEFF' + gltf.ToText().ReplaceLineEndings(lineEnding));
        Assert.Equal(gltf.Opened().Scene, marked.Opened().Scene);
    }

    [Theory]
    [InlineData("""{ "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0.0 }, "material": null }] }] }""")]
    [InlineData("""{ "materials": [], "skins": [], "samplers": [], "images": [], "extras": [[[]]] }""")]
    [InlineData("""{ "asset": { "version": 2 }, "scenes": [{ "nodes": [0, 0] }] }""")]
    [InlineData("""{ "materials": [{ "alphaMode": "blend", "name": 7, "alphaCutoff": -1 }] }""")]
    [InlineData("""{ "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }, { "primitives": [] }] }""")]
    public void Harmless_departures_from_the_specification_change_nothing(string oddity) =>
        Assert.Equal(GltfBuilder.Triangle().Opened().Scene, GltfBuilder.Triangle().With(oddity).Opened().Scene);

    [Fact]
    public void An_empty_primitive_beside_a_full_one_does_no_harm()
    {
        var gltf = GltfBuilder.Triangle().Floats("VEC3").With("""
            { "meshes": [{ "primitives": [{ "attributes": { "POSITION": 1 } }, { "attributes": { "POSITION": 0 } }] }] }
            """);
        Assert.Equal(3, gltf.Opened().Scene.Corners().Length);
    }

    [Fact]
    public void A_buffer_is_found_beside_the_model_by_its_escaped_name()
    {
        var gltf = GltfBuilder.Triangle().With("""{ "buffers": [{ "uri": "my%20data.bin", "byteLength": 36 }] }""");
        byte[] data = [.. Enumerable.Range(1, 9).SelectMany(i => BitConverter.GetBytes((float)i))];
        Assert.Equal(new(7, 8, 9), gltf.ToText().Opened(Opening.Beside(("my data.bin", data))).Scene.Corners()[2]);
    }

    [Fact]
    public void Faces_with_a_vertex_that_is_not_finite_are_left_out_with_a_warning()
    {
        var model = new GltfBuilder().Floats("VEC3", [.. new float[17], float.NaN])
            .With("""{ "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }] }""").Opened();
        Assert.Equal(1, model.OnlyInstance().Mesh.FaceCount);
        Assert.Contains("non-finite", Assert.Single(model.Warnings));
    }
}
