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

        var settings = document.Settings;
        var up = Axis(settings, "UpAxis") ?? Vec3.UnitY;
        var model = rig.ToModel(clips, up, settings.Number("UnitScaleFactor", 1) / 100);
        return Axis(settings, "FrontAxis") is { } front ? Facing(model, front) : model;
    }

    static Vec3? Axis(FbxObject settings, string name)
    {
        double sign = settings.Number($"{name}Sign", 1) < 0 ? -1 : 1;
        return settings.Number(name, -1) switch
        {
            0 => new(sign, 0, 0),
            1 => new(0, sign, 0),
            2 => new(0, 0, sign),
            _ => null,
        };
    }

    /// <summary>Turns the default view about the up axis, if the file's front is not the usual one.</summary>
    static Model Facing(Model model, Vec3 front)
    {
        var usual = Camera.Orbit(default, Orbit.Front, 0, model.Scene.Up);
        double turn = Portable.Atan2(front.Dot(usual.Right), -front.Dot(usual.Forward));
        var orbit = Orbit.ThreeQuarter with { Azimuth = Orbit.ThreeQuarter.Azimuth + turn };
        return turn == 0 ? model : model with { Settings = new() { Viewpoint = new() { Orbit = orbit } } };
    }
}
