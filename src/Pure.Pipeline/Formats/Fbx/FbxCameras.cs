using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Cameras, which look along their node's +X.</summary>
static class FbxCameras
{
    const double MillimetresPerInch = 25.4;

    /// <summary>The units that a parallel view spans at a zoom of 1.</summary>
    const double UsualSpan = 30;

    /// <summary>Version 6100 keeps a camera's properties in its node, and lists the editor's own views too.</summary>
    public static Lens? LensOf(FbxObject model, Dictionary<FbxObject, FbxNode> nodeOf, FbxDocument document)
    {
        if (model.Subclass != "Camera" || model.Name.StartsWith("Producer ", StringComparison.Ordinal))
            return null;
        var camera = model.MembersOf("NodeAttribute").FirstOrDefault() ?? model;
        var target = model.Members.Find(link => link is { Property: "LookAtProperty", Object.Class: "Model" }).Object;
        double film = camera.Number("FilmWidth", 0.816) / camera.Number("FilmHeight", 0.612);
        double picture = camera.Number("AspectWidth", camera.Number("AspectW", film))
            / camera.Number("AspectHeight", camera.Number("AspectH", 1));

        // The gate fit says which side of the film the picture keeps.
        double aspect = camera.Number("GateFit", 0) switch
        {
            2 => picture,
            3 => Math.Max(film, picture),
            4 => Math.Min(film, picture),
            _ => film,
        };
        double span = camera.Number("OrthoZoom", 1) * (FbxMaterials.IsFromBlender(document) ? 1 : UsualSpan);
        var lens = camera.Number("CameraProjectionType", 0) == 1
            ? new Lens(Vec3.UnitX, ProjectionKind.Orthographic, span / aspect)
            : new Lens(Vec3.UnitX, ProjectionKind.Perspective, VerticalAngle(camera, aspect));
        return target is null ? lens : lens with { Target = nodeOf[target].Index };
    }

    static double VerticalAngle(FbxObject camera, double aspect) => camera.Number("ApertureMode", 2) switch
    {
        0 => camera.Number("FieldOfViewY", 40),
        1 => Lens.VerticalAngle(camera.Number("FieldOfView", 40), aspect),
        2 => camera.Number("FieldOfView", 25.115),
        _ => 2 * Portable.Atan2(
            camera.Number("FilmWidth", 0.816) / aspect * MillimetresPerInch / 2, camera.Number("FocalLength", 35)),
    };
}
