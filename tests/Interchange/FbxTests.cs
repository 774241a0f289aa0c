using static Pure.Tests.FbxBuilder;

namespace Pure.Tests;

public class FbxTests
{
    const string ByCorner = "MappingInformationType: \"ByPolygonVertex\"";
    const string Quarter = "P: \"Roll\", \"Roll\", \"\", \"A\",0.25";

    const string Square = "Vertices: *12 { a: 0,0,0, 1,0,0, 1,1,0, 0,1,0 } PolygonVertexIndex: *6 { a: 0,1,-3,0,2,-4 }";

    [Theory]
    [InlineData(7400, false)]
    [InlineData(7400, true)]
    [InlineData(7700, true)]
    public void A_binary_file_is_read_with_narrow_or_wide_offsets(int version, bool deflates)
    {
        var model = Binary(version, deflates).Opened();
        Placed.At("0 0 0  1 0 0  0 1 0", model.Scene);
        Assert.Equal("Sail", model.Scene.Nodes[0].Name);
    }

    [Theory]
    [InlineData("Lcl Rotation=90,0,90", "0 0 0  0 1 0  0 0 1")]
    [InlineData("Lcl Rotation=90,0,90;RotationOrder=5", "0 0 0  0 0 1  -1 0 0")]
    [InlineData("Lcl Rotation=0,0,90;RotationPivot=1,0,0", "1 -1 0  1 0 0  0 -1 0")]
    [InlineData("Lcl Scaling=2,2,2;ScalingPivot=1,0,0;ScalingOffset=0,0,3", "-1 0 3  1 0 3  -1 2 3")]
    [InlineData("Lcl Rotation=90,0,0;PreRotation=0,0,90;RotationOffset=5,0,0", "5 0 0  5 1 0  5 0 1")]
    [InlineData("PostRotation=0,0,90", "0 0 0  0 -1 0  1 0 0")]
    [InlineData("PreRotation=0,0,90;RotationActive=0", "0 0 0  1 0 0  0 1 0")]
    [InlineData("Lcl Scaling=2,2,2;GeometricTranslation=1,0,0", "2 0 0  4 0 0  2 2 0")]
    public void Each_link_of_the_transform_chain_acts_in_its_turn(string properties, string corners)
    {
        var node = properties.Split(';').Select(each => each.Split('=')).Select(pair => P(pair[0], pair[1]));
        Placed.At(corners, Text(string.Concat(node)).Opened().Scene);
    }

    [Theory]
    [InlineData("0", "2 0 0  2 2 0  1 0 0")]
    [InlineData("1", "2 0 0  2 1 0  0 0 0")]
    [InlineData("2", "2 0 0  2 1 0  1 0 0")]
    public void A_node_inherits_scale_as_it_asks_and_no_geometric_transform(string kind, string corners)
    {
        string node = P("InheritType", kind) + P("Lcl Translation", "1,0,0") + P("Lcl Rotation", "0,0,90");
        string parent = P("Lcl Scaling", "2,1,1") + P("GeometricTranslation", "9,9,9");
        string objects = $$"""Model: 3, "Model::Parent", "Null" { Properties70: { {{parent}} } }""";
        Placed.At(corners, Text(node, objects: objects, links: "1>3").Opened().Scene);
    }

    [Theory]
    [InlineData("ByVertice", "Direct", "", "1 2 3 1 3 4")]
    [InlineData("ByVertice", "IndexToDirect", "3,2,1,0", "4 3 2 4 2 1")]
    [InlineData("ByPolygonVertex", "Direct", "", "1 2 3 4 5 6")]
    [InlineData("ByPolygonVertex", "IndexToDirect", "5,5,0,-1,1,2", "6 6 1 0 2 3")]
    [InlineData("ByPolygon", "Direct", "", "1 1 1 2 2 2")]
    [InlineData("AllSame", "IndexToDirect", "4", "5 5 5 5 5 5")]
    public void Every_mapping_gives_each_corner_its_value(string mapping, string reference, string indices, string us)
    {
        var mesh = Text(mesh: $$"""
            {{Square}} LayerElementUV: 0 {
                MappingInformationType: "{{mapping}}" ReferenceInformationType: "{{reference}}"
                UV: 1,0, 2,0, 3,0, 4,0, 5,0, 6,0 UVIndex: {{indices}}
            }
            """).Opened().OnlyInstance().Mesh;
        Assert.Equal(us, string.Join(' ', mesh.Indices.Select(vertex => mesh.TexCoords[vertex].X)));
    }

    [Fact]
    public void Polygons_take_Phong_and_physical_materials_by_their_slots()
    {
        const string Slots = """LayerElementMaterial: 0 { MappingInformationType: "ByPolygon" Materials: 1,0 }""";
        string phong = P("SpecularColor", "1,1,1") + P("ShininessExponent", "50") + P("Opacity", "0.5");
        string metal = P("Maya|baseColor", "0.5,0,0") + P("Maya|metalness", "1") + P("Maya|specularRoughness", "0.25");
        string png = Convert.ToBase64String(Opening.Swatch(Color.White).Encode());
        var parts = Text(mesh: Square + Slots, links: "3>1 4>1 5>3>DiffuseColor 6>5", objects: $$"""
            Material: 3, "Material::Glass", "" { Properties70: { {{phong}} } }
            Material: 4, "Material::Copper", "" { Properties70: { {{metal}} } }
            Texture: 5, "Texture::", "" { } Video: 6, "Video::", "Clip" { Filename: "a.png" Content: , "{{png}}" }
            """).Opened().Scene.ModelTransform().Instances;
        Assert.Equal(new Color(0.5f, 0, 0), parts[0].Material.Color);
        Assert.Equal(new Finish.MetallicRoughness(1, 0.25), parts[0].Material.Finish);
        Assert.Equal(new Finish.Phong(Color.White, 50), parts[1].Material.Finish);
        Assert.Equal(0.5f, parts[1].Material.Color.A);
        Assert.NotNull(parts[1].Material.ColorMap);
    }

    [Fact]
    public void The_stored_pose_has_its_skin_and_blend_shapes_applied() =>
        Placed.At("0 0 0  1 0 3  0 3 0", Text(objects: Deformers, links: DeformerLinks).Opened().Scene);

    /// <summary>
    /// The corner (1, 0, 0) is shared evenly by a bone at rest and one turned by 90° about Z through (−1, 0, 0).
    /// Dual quaternions keep it on the arc, 2 from that axis; matrices put it on the chord.
    /// </summary>
    [Theory]
    [InlineData("Linear", 90, 1, "0 1 0")]
    [InlineData("DualQuaternion", 90, 1, "0.4142 1.4142 0")]
    [InlineData("DualQuaternion", -270, 1, "0.4142 1.4142 0")]
    [InlineData("DualQuaternion", 90, 3, "0.4142 1.4142 0")]
    [InlineData("Blend", 90, 1, "0.1036 1.1036 0")]
    public void A_skin_blends_matrices_or_dual_quaternions(string kind, int turn, int meshScale, string corner)
    {
        string Bone(int id, int degrees) => $$"""
            Model: {{id}}, "Model::Bone", "LimbNode" {
                Properties70: { {{P("Lcl Translation", "-1,0,0")}} {{P("Lcl Rotation", $"0,0,{degrees}")}} }
            }
            Deformer: {{id + 1}}, "SubDeformer::", "Cluster" {
                Indexes: *1 { a: 1 } Weights: *1 { a: 0.5 } Transform: *16 { a: 1,0,0,0, 0,1,0,0, 0,0,1,0, 1,0,0,1 }
            }
            """;
        string skin = $$"""
            Deformer: 3, "Deformer::", "Skin" {
                SkinningType: "{{kind}}" Indexes: *1 { a: 1 } BlendWeights: *1 { a: 0.25 }
            }
            """;
        var model = Text(
            P("Lcl Scaling", $"{meshScale},1,1"),
            objects: skin + Bone(4, 0) + Bone(6, turn),
            links: "3>2 5>3 4>5 7>3 6>7").Opened();
        Placed.At($"0 0 0  {corner}  0 1 0", model.Scene);
        Assert.Empty(model.Warnings);
    }

    [Theory]
    [InlineData("1>Lcl_Translation", "8", 0x4, 0, "2 0 0  3 0 0  2 1 0")]
    [InlineData("1>Lcl_Translation", "8", 0x4, 60, "2 0 0  3 0 0  2 1 0")]
    [InlineData("1>Lcl_Translation", "8", 0x2, 0, "0 0 0  1 0 0  0 1 0")]
    [InlineData("1>Lcl_Translation", "8", 0x408, 0, "1.25 0 0  2.25 0 0  1.25 1 0")]
    [InlineData("1>Lcl_Rotation", "720", 0x4, 0, "0 0 0  1 0 0  0 -1 0")]
    [InlineData("1>Visibility", "1", 0x2, 0, "")]
    public void A_stack_is_a_clip_that_follows_its_curves(string driven, string to, int flags, int start, string at)
    {
        var model = Text(objects: Stack("0", to, flags, start * Second), links: $"21>20 22>21 23>22>d|X 22>{driven}")
            .Opened();
        var clip = Assert.Single(model.Clips);
        Assert.Equal(("Walk", 2), (clip.Name, clip.Duration));
        Placed.At(at, clip.SceneAt(0.5));
        Placed.At("0 0 0  1 0 0  0 1 0", model.Scene);
    }

    /// <summary>Keys of 0, 4 and 0, a second apart. Halfway to the last, a spline is at 2 + (m₁ − m₂) / 8.</summary>
    [Theory]
    [InlineData(0, 2.5), InlineData(100, 3), InlineData(-50, 2.25), InlineData(600, 10.5)]
    public void A_bias_turns_an_automatic_tangent_towards_a_neighbour(float bias, double x)
    {
        string stack = $$"""
            AnimationStack: 20, "AnimStack::", "" { } AnimationLayer: 21, "AnimLayer::", "" { }
            AnimationCurveNode: 22, "AnimCurveNode::", "" { }
            AnimationCurve: 23, "AnimCurve::", "" {
                KeyTime: *3 { a: 0,{{Second}},{{2 * Second}} } KeyValueFloat: *3 { a: 0,4,0 }
                KeyAttrFlags: *3 { a: 264,264,264 } KeyAttrRefCount: *3 { a: 1,1,1 }
                KeyAttrDataFloat: *12 { a: 0,0,0,0, {{BitConverter.SingleToInt32Bits(-bias)}},0,0,0, 0,0,0,0 }
            }
            """;
        var clip = Text(objects: stack, links: "21>20 22>21 23>22>d|X 22>1>Lcl_Translation").Opened().Clips[0];
        Assert.Equal(x, clip.SceneAt(1.5).Corners().First().X, 2e-3);
    }

    [Fact]
    public void Version_6100_keeps_meshes_in_nodes_and_keys_in_takes() => Placed.At("4 0 0  5 0 0  4 1 0", $$"""
        ; FBX 6.1.0 project file
        Objects: { Model: "Model::Sail", "Mesh" { Vertices: 0,0,0,1,0,0,0,1,0 PolygonVertexIndex: 0,1,-3 } }
        Connections: { Connect: "OO", "Model::Sail", "Model::Scene" }
        Takes: { Take: "Walk" { Model: "Model::Sail" { Channel: "Transform" { Channel: "T" { Channel: "X" {
            Key: 0,0,L,{{2 * Second}},8,U,s,0,0,n
        } } } } } }
        """.Opened().SceneAt(1));

    [Fact]
    public void Axes_and_unit_are_told_and_coordinates_stay()
    {
        var model = Text(settings: P("UpAxis", "2") + P("FrontAxis", "0") + P("UnitScaleFactor", "200")).Opened();
        Assert.Equal((Vec3.UnitZ, Vec3.UnitX, 2.0), (model.Scene.Up, model.Scene.Front, model.MetresPerUnit));
        Placed.At("0 0 0  1 0 0  0 1 0", model.Scene);
    }

    [Fact]
    public void A_camera_looks_along_its_X_axis()
    {
        string lens = P("ApertureMode", "3") + P("FilmWidth", "2") + P("FilmHeight", "1") + P("FocalLength", "12.7");
        var view = Text(objects: $$"""Model: 3, "Model::Eye", "Camera" { Properties70: { {{lens}} } }""")
            .Opened().Cameras.Single().Viewpoint;
        Nearly.Equal(Vec3.UnitX, (view.Target!.Value - view.Eye!.Value).Normalized());
        Assert.Equal(90, view.FieldOfView, 1e-9);
    }

    [Fact]
    public void What_is_hidden_or_left_out_is_a_warning()
    {
        const string Hull = """Geometry: 3, "Geometry::Hull", "NurbsSurface" { }""";
        var model = Text(P("Visibility", "0"), objects: Hull).Opened();
        Assert.Empty(model.Scene.Corners());
        Assert.Equal(["every mesh in the file is hidden", "left out NURBS surfaces: 'Hull'"], model.Warnings.ToArray());
    }

    [Fact]
    public void An_error_names_the_version_or_the_place()
    {
        Assert.Contains("FBX version 5800 is too old", Binary(5800, false).Refused());
        Assert.Contains("byte 27: the file is cut off", Binary(7400, false)[..100].Refused());
        Assert.Contains("line 7: there is no vertex 8", Text().Replace("-3", "-9").Refused());
        Assert.Contains("contains itself", Text(links: "1>1").Refused());
        Assert.Contains("line 6: an array of 3 numbers has 4", Text(mesh: "Vertices: *3 { a: 0.5,0,5,0 }").Refused());
    }

    [Theory]
    [InlineData("0,5,1,25,2,0,3,0,4,75,5,0,6,5,7,5,8,5", "0.5,1.25,2,3,4.75,5,6.5,7.5,8.5")]
    [InlineData("0,05,1,2,3,4,005,5,6,7,8", "0.05,1,2,3,4.005,5,6,7,8")]
    [InlineData("-0,5,-1,-2,25,-3,-4,5e-01,1,5,-6,-7, 8", "-0.5,-1,-2.25,-3,-0.45,1.5,-6,-7,8")]
    public void Decimal_commas_are_read_where_they_can_mean_only_one_thing(string commas, string points)
    {
        static Model Opened(string vertices, string shift) => Text(
            $"P: \"Lcl Translation\", \"Lcl Translation\", \"\", \"A\",{shift}",
            $"Vertices: *9 {{ a: {vertices} }} PolygonVertexIndex: *3 {{ a: 0,1,-3 }}").Opened();
        var model = Opened(commas, "1,5,-2,-3,25");
        Assert.Equal(Opened(points, "1.5,-2,-3.25").Scene.Corners(), model.Scene.Corners());
        model.AssertWarns("decimal commas");
    }

    [Theory]
    [InlineData("1,2,3,4"), InlineData("1,2,3,4,5"), InlineData("1,2,3,-4"), InlineData("-1,-2,-3,-4")]
    public void Decimal_commas_that_leave_a_choice_are_an_error(string numbers) =>
        Assert.Matches("line 6: .*decimal commas", Text(mesh: $"Vertices: *3 {{ a: {numbers} }}").Refused());

    [Theory]
    [InlineData("Vertices: *9 { a: 0,1.16528928279877,5.97231483459473,-0.5,4,0,0,1,0 }")]
    [InlineData("Vertices: 0,0,0,0.5,1,0,0,1.25,0")]
    [InlineData("LayerElementUV: 0 { " + ByCorner + " UV: *6 { a: 0.375,1,0.625,0,0.875,0.25 } }")]
    [InlineData("LayerElementNormal: 0 { " + ByCorner + " Normals: 0,0.6,0.8,1,0,0,0,0,1 }")]
    [InlineData("LayerElementColor: 0 { " + ByCorner + " Colors: *12 { a: 0.3,1,0,1,1,0.2,1,1,0,0,0.7,1 } }")]
    [InlineData("LayerElementTangent: 0 { Tangents: *3 { a: 1.2,3,4 } }")]
    public void Decimal_commas_are_settled_by_what_a_list_holds_or_are_not_needed(string records)
    {
        string points = FromMaya(Text(mesh: $"{records} {Triangle}", node: Quarter));
        Assert.Equal(points.Opened().Scene, points.Replace('.', ',').Opened().Scene);
    }

    [Fact]
    public void Decimal_commas_are_read_in_the_keys_of_a_take()
    {
        string take = $$"""
            Takes: { Take: "Slide" { Model: 1 { Channel: "Transform" { Channel: "T" { Channel: "X" {
                Key: 0,0.5,U,s,1.5,1.5,n,{{Second}},2,L,{{2 * Second}},2.25,L
            } } } } } }
            """;
        var clip = FromMaya(Text(node: Quarter) + take).Replace('.', ',').Opened().Clips[0];
        Placed.At("1.25 0 0  2.25 0 0  1.25 1 0", clip.SceneAt(0.5));
        Placed.At("2.25 0 0  3.25 0 0  2.25 1 0", clip.SceneAt(2));
    }

    [Fact]
    public void A_surplus_of_indices_is_not_taken_for_a_fraction() => Assert.Contains(
        "line 7", Text(mesh: Triangle.Replace("0,1,-3", "0,1,-3,-3", StringComparison.Ordinal)).Refused());

    [Fact]
    public void A_property_with_two_readings_is_an_error_that_names_it() => Assert.Matches(
        "line 5: .*decimal commas of 'Lcl Scaling'",
        FromMaya(Text("""P: "Lcl Scaling", "Lcl Scaling", "", "A",1,0,5,1""")).Refused());

    [Fact]
    public void Compressed_arrays_count_against_the_limits() => Assert.Contains(
        "Limits.MaxUnzippedBytes", Binary(7400, true, unused: 10_000).Refused(new() { MaxUnzippedBytes = 100_000 }));

    [Fact]
    public void Text_reads_the_same_in_any_encoding() => Placed.SameInAnyEncodingAndLineEnding(Text());

    static string FromMaya(string file) => file.Replace("FBXVersion: 7400", $$"""
        FBXVersion: 7400 Creator: "FBX SDK/FBX Plugins version 2020"
        SceneInfo: { Properties70: { {{P("Original|ApplicationName", "\"Maya\"")}} } }
        """.ReplaceLineEndings(" "), StringComparison.Ordinal);
}
