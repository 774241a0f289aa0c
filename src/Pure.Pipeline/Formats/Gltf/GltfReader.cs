using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>
/// glTF 2.0, as text or in its binary wrapping. Its JSON is a set of lists whose items refer to each other by number:
/// nodes to meshes, those to materials and accessors, and accessors through views to the bytes of buffers. The reader
/// starts from the nodes of one scene, and reads only what they lead to.
/// </summary>
static class GltfReader
{
    public static ModelFormat Binary { get; } = new("glb", [".glb"], GlbContainer.Recognizes, Read);

    public static ModelFormat Text { get; } = new("gltf", [".gltf"], Recognizes, Read);

    public static Model Read(JsonPlace json, ReadOnlyMemory<byte>? binary, ReadContext context)
    {
        GltfExtensions.Check(json, context);
        var variants = new GltfVariants(json, context.Options.Variant);
        var hierarchy = new GltfHierarchy(json, context);
        var file = new GltfFile(json, binary, context);
        var nodes = new GltfNodes(file, hierarchy, context);
        var meshes = new GltfMeshes(nodes.Placements(), variants, file, context);
        var bare = nodes.ToRig(meshes);
        var lights = new GltfLights(json, hierarchy, bare, context);
        var cameras = new GltfCameras(json, hierarchy, bare, context);

        var pointers = new GltfPointers(json, hierarchy);
        var animations = json.ItemsOf("animations");
        var tracks = Array.ConvertAll(animations, new GltfAnimations(file, hierarchy, pointers, context).TracksOf);
        var rig = cameras.Filmed(lights.Lit(bare)) with { Driver = pointers.Driver(meshes.Materials, lights, cameras) };
        return new(rig.ToScene())
        {
            Cameras = [.. rig.Viewpoints().OfType<NamedViewpoint>()],
            Clips = [.. animations.Select((animation, i) => new AnimationClip(animation.Name, rig, tracks[i]))],
            Variants = variants.Names,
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
}
