using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;
using SharpGLTF.Schema2;
using ReadContext = Pure.Pipeline.Internal.Formats.Reading.ReadContext;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>glTF 2.0, as text or in its binary wrapping.</summary>
static class GltfReader
{
    public static ModelFormat Binary { get; } = new("glb", [".glb"], GlbContainer.Recognizes, Read);

    public static ModelFormat Text { get; } = new("gltf", [".gltf"], Recognizes, Read);

    public static Model Read(JsonPlace json, ReadOnlyMemory<byte>? binary, ReadContext context)
    {
        GltfExtensions.Check(json, context);
        var hierarchy = new GltfHierarchy(json, context);
        var file = GltfFile.Open(json, binary, context);
        var accessors = new GltfAccessors(file, context);
        var nodes = new GltfNodes(file, hierarchy, accessors, context);
        var rig = GltfLights.Exposed(GltfFile.Guarded(json, nodes.ToRig), context);
        var clips = new GltfAnimations(accessors, hierarchy.Indices, context).Read(json, rig);
        return new(clips.IsEmpty ? rig.ToScene() : AnimationClip.Together(clips).RestScene())
        {
            Cameras = GltfFile.Guarded(json, () => Cameras(file, hierarchy, rig, context).ToImmutableArray()),
            Clips = clips,
            MetresPerUnit = 1,
        };
    }

    /// <summary>Writers that sort their keys put "asset" beyond the head of the file, after the accessors.</summary>
    static bool Recognizes(Source source) =>
        JsonText.HasTopKey(source, "asset", "accessors", "bufferViews", "buffers", "extensionsUsed", "scenes");

    static Model Read(Source source, ReadContext context)
    {
        var (json, binary) = GlbContainer.Recognizes(source) ? GlbContainer.Split(source.Bytes) : (source.Bytes, null);
        return Read(JsonPlace.Parse(json, context.Limits), binary, context);
    }

    static IEnumerable<NamedViewpoint> Cameras(GltfFile file, GltfHierarchy hierarchy, Rig rig, ReadContext context)
    {
        var (cameras, world) = (file.Resources.LogicalCameras, rig.WorldTransforms());
        var placed = from entry in hierarchy.Entries.Index()
                     let reference = entry.Item.Json["camera"]
                     where entry.Item.IsShown && reference is not null
                     let camera = cameras[reference.Index(cameras.Count, "camera")]
                     orderby camera.LogicalIndex
                     select (camera, entry.Item.Json, world[entry.Index]);
        foreach (var (camera, node, pose) in placed)
        {
            if (ViewFrom(pose, camera.Settings) is { } viewpoint)
                yield return new(string.IsNullOrEmpty(camera.Name) ? node.Name : camera.Name, viewpoint);
            else
                node.Warn(context, "a camera with no direction or no field of view is left out");
        }
    }

    /// <summary>The picture decides the aspect ratio, so of the camera's own only the height is kept.</summary>
    static Viewpoint? ViewFrom(Transform pose, ICamera? lens)
    {
        var (back, up) = (pose.ZAxis.Normalized(), pose.YAxis.Normalized());
        if (back.Cross(up).Length is not > 0 || !pose.Origin.FromOrigin.IsFinite)
            return null;
        var view = Viewpoint.Of(Camera.LookAt(default, Point3.Origin - back, up) with { Eye = pose.Origin });
        static double? Beyond(float near, float far) => far > Math.Max(near, 0) && float.IsFinite(far) ? far : null;
        return lens switch
        {
            CameraPerspective { VerticalFOV: > 0 and < MathF.PI } p => view with
            {
                FieldOfView = double.RadiansToDegrees(p.VerticalFOV),
                Near = Beyond(0, p.ZNear),
                Far = Beyond(p.ZNear, p.ZFar),
            },
            CameraOrthographic { YMag: not 0 } o => view with
            {
                Projection = ProjectionKind.Orthographic,
                Height = 2.0 * Math.Abs(o.YMag),
                Near = Beyond(0, o.ZNear),
                Far = Beyond(o.ZNear, o.ZFar),
            },
            _ => null,
        };
    }
}
