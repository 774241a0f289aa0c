using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Cameras, which look along their node's +X.</summary>
static class FbxCameras
{
    const double MillimetresPerInch = 25.4;

    /// <summary>The units that a parallel view spans at a zoom of 1.</summary>
    const double UsualSpan = 30;

    /// <summary>Version 6100 lists the editor's own views too.</summary>
    public static void Add(List<FbxNode> nodes, RigBuilder rig, FbxDocument document)
    {
        var cameras = nodes.FindAll(node =>
            node.Model.Subclass == "Camera" && !node.Model.Name.StartsWith("Producer ", StringComparison.Ordinal));
        if (cameras.Count == 0)
            return;
        var world = rig.WorldTransforms();
        var poseOf = nodes.ToDictionary(node => node.Model, node => world[node.Index]);
        foreach (var node in cameras)
        {
            int mount = rig.Add(new() { Parent = node.Index, Matrix = Aim(node.Model, poseOf, document.Up) });
            rig.AddCamera(node.Model.Name, mount, LensOf(node.Model, document));
        }
    }

    /// <summary>Turns a rig's −Z to the node's +X or, in the stored pose, to a node that it looks at.</summary>
    static Transform Aim(FbxObject model, Dictionary<FbxObject, Transform> poseOf, Vec3 up)
    {
        var pose = poseOf[model];
        var target = model.Members.Find(link => link is { Property: "LookAtProperty", Object.Class: "Model" }).Object;
        var sight = target is null ? default : (poseOf[target].Origin - pose.Origin).Normalized();
        if (sight.Length is not > 0.5)
            return Transform.Rotate(Vec3.UnitY, -90);
        var camera = Camera.LookAt(default, Point3.Origin + sight, up) with { Eye = pose.Origin };
        return camera.EyeToWorld.Then(pose.Inverted());
    }

    /// <summary>Version 6100 keeps a camera's properties in its node.</summary>
    static Viewpoint? LensOf(FbxObject model, FbxDocument document)
    {
        var camera = model.MembersOf("NodeAttribute").FirstOrDefault() ?? model;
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
        double span = camera.Number("OrthoZoom", 1) * (document.IsFromBlender ? 1 : UsualSpan);
        return camera.Number("CameraProjectionType", 0) == 1
            ? Lenses.Orthographic(span / aspect, aspect)
            : Lenses.Perspective(VerticalAngle(camera, aspect), aspect);
    }

    static double VerticalAngle(FbxObject camera, double aspect) => camera.Number("ApertureMode", 2) switch
    {
        0 => camera.Number("FieldOfViewY", 40),
        1 => Lenses.VerticalAngle(camera.Number("FieldOfView", 40), aspect),
        2 => camera.Number("FieldOfView", 25.115),
        _ => 2 * Portable.Atan2(
            camera.Number("FilmWidth", 0.816) / aspect * MillimetresPerInch / 2, camera.Number("FocalLength", 35)),
    };
}
