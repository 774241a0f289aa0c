// A COLLADA file is XML: libraries of geometries, effects, controllers and animations, and a scene whose nodes
// instantiate them by URL. ColladaXml reads the elements, ColladaDocument follows the URLs, and ColladaScene walks the
// nodes into a rig. The reference is Khronos's "COLLADA Digital Asset Schema", releases 1.4.1 and 1.5.0.

using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>COLLADA 1.4 and 1.5. A <c>.zae</c> is an archive, which is opened before its model comes here.</summary>
static class ColladaFormat
{
    public static ModelFormat Format { get; } = new("collada", [".dae", ".zae"], Recognizes, Read);

    static bool Recognizes(Source source) =>
        source.TextHead.TrimStart(" \t\r\n"u8).StartsWith("<"u8)
        && (source.TextHead.IndexOf("<COLLADA"u8) >= 0 || source.TextHead.IndexOf(":COLLADA "u8) >= 0)
        && Impostors.Unmask(source) is null;

    static Model Read(Source source, ReadContext context)
    {
        var root = ColladaXml.Read(source, context);
        if (root.Name != "COLLADA")
            throw root.Fault($"expected <COLLADA> but found {Wording.Quote(root.Name)}");
        if (root.Attribute("version") is (['0', ..] or ['1', '.' or ',', < '4', ..]) and var old)
            throw root.Fault($"COLLADA version {Wording.Quote(old)} is too old; the oldest that is read is 1.4");

        var rig = new RigBuilder(context);
        var document = new ColladaDocument(root, rig.Budget, context);
        var scene = new ColladaScene(document, rig, context);
        var up = root["asset"]?["up_axis"]?.Text.ToUpperInvariant() switch
        {
            "X_UP" => Vec3.UnitX,
            "Z_UP" => Vec3.UnitZ,
            _ => Vec3.UnitY,
        };
        var model = rig.ToModel(scene.Clips(), up, front: null, root["asset"]?["unit"]?.Number("meter") ?? 1);
        return model with { Scene = scene.RestPose.Of(model.Scene, rig.WorldTransforms) };
    }
}
