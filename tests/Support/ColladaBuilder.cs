namespace Pure.Tests;

/// <summary>Writes small COLLADA files. The geometry "shape" has the corners of a square, then of a hole.</summary>
static class ColladaBuilder
{
    public const string VertexInput = """<input semantic="VERTEX" source="#vertices" offset="0"/>""";
    public const string Triangle = $"""<triangles material="paint">{VertexInput}<p>0 1 3</p></triangles>""";
    public const string Unpainted = """<instance_geometry url="#shape"/>""";

    public const string Painted = """
        <instance_geometry url="#shape"><bind_material><technique_common>
        <instance_material symbol="paint" target="#material"/></technique_common></bind_material></instance_geometry>
        """;

    public const string Skinned = """
        <instance_controller url="#skin"><skeleton>#bone</skeleton></instance_controller>
        <node id="bone" sid="joint"><translate>0 0 5</translate></node>
        """;

    /// <summary>A skin that ties vertex 1 to the joint, over a morph that goes half way to twice the size.</summary>
    public static string Controllers => $"""
        <library_geometries><geometry id="large"><mesh>{Source("far", "0 0 0 2 0 0 2 2 0 0 2 0 0 0 0 0 0 0 0 0 0")}
        <vertices><input semantic="POSITION" source="#far"/></vertices></mesh></geometry></library_geometries>
        <library_controllers><controller id="morph"><morph source="#shape">
        {Source("targets", "large", "IDREF")}{Source("shares", "0.5")}
        <targets>{Input("MORPH_TARGET", "targets")}{Input("MORPH_WEIGHT", "shares")}</targets></morph></controller>
        <controller id="skin"><skin source="#morph">{Source("joints", "joint joint", "Name")}{Source("pull", "1")}
        {Source("binds", "1 0 0 0 0 1 0 0 0 0 1 -2 0 0 0 1  1 0 0 0 0 1 0 0 0 0 1 -5 0 0 0 1")}
        <joints>{Input("JOINT", "joints")}{Input("INV_BIND_MATRIX", "binds")}</joints>
        <vertex_weights>{Input("JOINT", "joints")}{Input("WEIGHT", "pull", 1)}<vcount>1 1</vcount><v>1 0 0 0</v>
        </vertex_weights></skin></controller></library_controllers>
        """;

    public static string Text(
        string node = Unpainted, string primitives = Triangle, string libraries = "", string asset = "") => $"""
        <?xml version="1.0"?>
        <COLLADA version="1.4.1"><asset>{asset}</asset>
        <library_geometries><geometry id="shape"><mesh>
        {Source("points", "0 0 0 1 0 0 1 1 0 0 1 0 0.25 0.25 0 0.75 0.25 0 0.25 0.75 0")}
        <vertices id="vertices">{Input("POSITION", "points")}</vertices>{primitives}
        </mesh></geometry></library_geometries>{libraries}
        <library_visual_scenes><visual_scene id="scene"><node id="node" name="Tür &amp; Tor">{node}</node>
        </visual_scene></library_visual_scenes></COLLADA>
        """;

    public static string Source(string id, string items, string kind = "float") =>
        $"""<source id="{id}"><{kind}_array>{items}</{kind}_array></source>""";

    public static string Input(string semantic, string source, int offset = 0) =>
        $"""<input semantic="{semantic}" source="#{source}" offset="{offset}"/>""";

    public static string Material(string phong, string parameters = "") => $"""
        <library_materials><material id="material"><instance_effect url="#effect"/></material></library_materials>
        <library_effects><effect id="effect"><profile_COMMON>{parameters}<technique><phong>{phong}</phong></technique>
        </profile_COMMON></effect></library_effects>
        """;

    /// <summary>Two keys, at 0 and 2 seconds. The tangents are those of an ease from 0 to 8.</summary>
    public static string Animation(string target, string values, string interpolation = "LINEAR") => $"""
        <library_animations><animation id="move">{Source("times", "0 2")}{Source("values", values)}
        {Source("ways", $"{interpolation} {interpolation}", "Name")}
        {Source("in", "0 0 1.3333333 8")}{Source("out", "0.6666667 0 2 8")}
        <sampler id="sampler">{Input("INPUT", "times")}{Input("OUTPUT", "values")}{Input("INTERPOLATION", "ways")}
        {Input("IN_TANGENT", "in")}{Input("OUT_TANGENT", "out")}</sampler>
        <channel source="#sampler" target="{target}"/></animation></library_animations>
        """;
}
