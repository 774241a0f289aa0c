using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>The cameras of the scene that is drawn, in the file's order. Hiding a node leaves its camera.</summary>
sealed class GltfCameras
{
    readonly List<(RigCamera AtRest, JsonPlace Json)> placed = [];

    public GltfCameras(JsonPlace json, GltfHierarchy hierarchy, Rig rig, ReadContext context)
    {
        var cameras = json.ItemsOf("cameras");
        var world = cameras.Length > 0 ? rig.WorldTransforms() : [];
        var uses = from entry in hierarchy.Entries.Index()
                   let reference = entry.Item.Json["camera"]
                   where entry.Item.IsInScene && reference is not null
                   let index = reference.Index(cameras.Length, "camera")
                   orderby index
                   select (cameras[index], entry.Item.Json, entry.Index);
        foreach (var (camera, node, rigIndex) in uses)
        {
            string name = camera.Name is "" ? node.Name : camera.Name;
            var atRest = LensOf(new(camera)) is { } lens ? new RigCamera(name, rigIndex, lens) : null;
            if (atRest?.Placed(world[rigIndex]) is null)
                node.Warn(context, "a camera with no direction or no field of view is left out");
            else
                placed.Add((atRest, camera));
        }
    }

    /// <summary>The rig with its cameras, at rest or as an animation drives their lenses.</summary>
    public Rig Filmed(Rig rig, Dictionary<GltfProperty, double[]>? driven = null) => rig with
    {
        Cameras = placed.Select(each => each.AtRest with { Lens = LensOf(new(each.Json, driven)) ?? each.AtRest.Lens })
            .ToImmutableArray(),
    };

    static Viewpoint? LensOf(GltfProperties camera)
    {
        bool isParallel = camera["orthographic"].Exists
            && (!camera["perspective"].Exists || camera.Json!["type"]?.Text() == "orthographic");
        var given = camera[isParallel ? "orthographic" : "perspective"];
        double near = given.Number("znear", 0), far = given.Number("zfar", 0);
        double height = 2 * Math.Abs(given.Number("ymag", 0));
        double aspect = isParallel ? 2 * Math.Abs(given.Number("xmag", 0)) / height : given.Number("aspectRatio", 0);
        var lens = new Viewpoint
        {
            Near = near > 0 ? near : null,
            Far = far > Math.Max(near, 0) ? far : null,
            Aspect = aspect is > 0 and < double.PositiveInfinity ? aspect : null,
        };
        if (!isParallel)
            return given.Degrees("yfov", 0) is > 0 and < 180 and var angle ? lens with { FieldOfView = angle } : null;
        return height > 0 ? lens with { Projection = ProjectionKind.Orthographic, Height = height } : null;
    }
}
