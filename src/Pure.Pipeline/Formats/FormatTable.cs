using Pure.Pipeline.Internal.Formats.Archives;
using Pure.Pipeline.Internal.Formats.Classroom;
using Pure.Pipeline.Internal.Formats.Collada;
using Pure.Pipeline.Internal.Formats.Fbx;
using Pure.Pipeline.Internal.Formats.Gltf;
using Pure.Pipeline.Internal.Formats.Obj;
using Pure.Pipeline.Internal.Formats.Off;
using Pure.Pipeline.Internal.Formats.Ply;
using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Formats.Step;
using Pure.Pipeline.Internal.Formats.Stl;
using Pure.Pipeline.Internal.Formats.ThreeMf;

namespace Pure.Pipeline.Internal.Formats;

/// <summary>The one list of the formats that can be read. A new format needs a folder, and a line here.</summary>
static class FormatTable
{
    /// <summary>Those with the surest signs come first.</summary>
    public static ModelFormats Formats { get; } = new(
    [
        ThreeMfReader.Format,
        ArchiveFormat.ForZip(isPackage: ThreeMfReader.Format.Recognizes),
        GzipFormat.Format,
        ArchiveFormat.ForTar,
        GltfReader.Binary,
        DracoFormat.Format,
        FbxFormat.Format,
        StepFormat.Format,
        ColladaFormat.Format,
        GltfReader.Text,
        Pipeline.SceneJson.Format,
        new("ply", [".ply"], PlyFormat.Recognizes, PlyFormat.Read),
        new("stl", [".stl"], StlFormat.Recognizes, StlFormat.Read),
        new("off", [".off"], OffFormat.Recognizes, OffFormat.Read),
        new("classroom", [], ClassroomFormat.Recognizes, ClassroomFormat.Read),
        new("obj", [".obj"], ObjFormat.Recognizes, ObjFormat.Read),
    ]);
}
