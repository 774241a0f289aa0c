using System.Text;
using FsCheck;
using FsCheck.Fluent;
using Pure.Tests;

namespace Pure.Properties;

public class InterchangeLaws
{
    static readonly string RichFbx = FbxBuilder.Text(
        FbxBuilder.P("Lcl Scaling", "1,2,3") + FbxBuilder.P("RotationOrder", "2"),
        $$"""
        {{FbxBuilder.Triangle}}
        LayerElementUV: 0 { MappingInformationType: "ByPolygonVertex" UV: 0,0,1,0.5 UVIndex: 0,1,1 }
        LayerElementNormal: 0 { MappingInformationType: "ByPolygon" Normals: 0,0,1 }
        LayerElementMaterial: 0 { MappingInformationType: "ByVertice" Materials: 0,1,0 }
        """,
        $$"""
        {{FbxBuilder.Deformers}} {{FbxBuilder.Stack("0", "90", flags: 0x108)}}
        Model: 30, "Model::Eye", "Camera" { Properties70: { P: "InheritType", "", "", "", 2 } }
        Material: 31, "Material::", "" { Properties70: { P: "DiffuseColor", "", "", "", 1,0.5,0 } }
        """,
        $"{FbxBuilder.DeformerLinks} 21>20 22>21 23>22>d|X 22>3>Lcl_Rotation 22>7>DeformPercent 30>1 31>1");

    static readonly string[] RichCollada =
    [
        ColladaBuilder.Text(
            ColladaBuilder.Skinned,
            libraries: ColladaBuilder.Controllers + ColladaBuilder.Animation("shares(0)", "0 1")),
        ColladaBuilder.Text(
            $"<scale>1 2 3</scale><rotate sid='r'>0 0 1 0</rotate><skew>45 0 1 0 1 0 0</skew>{ColladaBuilder.Painted}",
            $"""
            <polygons material="paint">{ColladaBuilder.VertexInput}<ph><p>0 1 2 3</p><h>4 5 6</h></ph></polygons>
            <polylist>{ColladaBuilder.VertexInput}{ColladaBuilder.Input("NORMAL", "points", 1)}
            <vcount>3 1</vcount><p>0 1 1 1 2 1 3 1</p></polylist>
            <tristrips>{ColladaBuilder.VertexInput}<p>0 1 3 2</p></tristrips>
            """,
            ColladaBuilder.Material("<diffuse><color>1 0.5 0 1</color></diffuse>")
                + ColladaBuilder.Animation("node/r.ANGLE", "0 8", "BEZIER")),
    ];

    [Law(1000)]
    public Property A_damaged_FBX_file_gives_a_value() => Damage.IsSurvivedByModels(
        Gen.Elements(Encoding.UTF8.GetBytes(RichFbx), FbxBuilder.Binary(7400, false), FbxBuilder.Binary(7500, true)),
        "a.fbx");

    [Law(1000)]
    public Property A_damaged_COLLADA_file_gives_a_value() =>
        Damage.IsSurvivedByModels(Gen.Elements(RichCollada).Select(Encoding.UTF8.GetBytes), "a.dae");

    [Fact]
    public void The_files_that_are_damaged_start_out_sound() =>
        Assert.All([RichFbx, .. RichCollada], text => Assert.NotEmpty(text.Opened().SceneAt(1).Corners()));
}
