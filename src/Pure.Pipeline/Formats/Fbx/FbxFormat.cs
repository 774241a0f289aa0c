// An FBX file is a tree of records, in binary or as text. Its Objects record lists nodes, meshes, materials and curves
// side by side, and its Connections say which belongs to which. FbxBinary and FbxText read the records, FbxDocument
// links the objects, and FbxScene walks them into a rig.

using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Autodesk's FBX, versions 6100 to 7700.</summary>
static class FbxFormat
{
    const int OldestVersion = 6100, NewestVersion = 7700;

    public static ModelFormat Format { get; } = new("fbx", [".fbx"], Recognizes, Read);

    static bool Recognizes(Source source) => FbxBinary.Recognizes(source) || FbxText.Recognizes(source);

    static Model Read(Source source, ReadContext context)
    {
        var rig = new RigBuilder(context);
        bool isBinary = FbxBinary.Recognizes(source);
        int? version = isBinary ? FbxBinary.VersionOf(source) : FbxText.VersionOf(source);
        if (version < OldestVersion)
            throw new BadFileException($"FBX version {version} is too old; the oldest that is read is {OldestVersion}");
        if (version > NewestVersion)
            context.Warn($"FBX version {version} is newer than {NewestVersion}, and is read as that");
        var root = isBinary ? FbxBinary.Read(source, rig.Budget, context) : FbxText.Read(source, context);
        var document = new FbxDocument(root);
        var scene = new FbxScene(document, rig, context);
        var clips = new FbxClips(document, scene, rig.Budget, context).Read();
        FbxOmissions.Warn(document, context);
        return rig.ToModel(clips, document.Up, document.Front, document.MetresPerUnit);
    }
}
