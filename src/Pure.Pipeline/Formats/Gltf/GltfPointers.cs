using System.Globalization;
using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>What a channel of an animation drives, and with how many numbers a key, if that is fixed.</summary>
readonly record struct GltfTarget(int Node, TrackTarget Kind, int? Width, int? MorphTarget = null);

/// <summary>
/// KHR_animation_pointer: a channel names what it drives by its path in the JSON. A node's properties become
/// ordinary tracks. Those of materials, lights and cameras are numbered, and their owners read again for each pose.
/// </summary>
sealed class GltfPointers(JsonPlace json, GltfHierarchy hierarchy)
{
    public const string Extension = "KHR_animation_pointer";

    readonly Dictionary<GltfProperty, int> numbers = [];
    readonly List<(GltfProperty Property, JsonPlace? Material)> properties = [];

    /// <summary>The target of a plain channel, or null if there is no such path.</summary>
    public static GltfTarget? OfNode(int node, string path) => path.ToUpperInvariant() switch
    {
        "TRANSLATION" => new(node, TrackTarget.Translation, 3),
        "ROTATION" => new(node, TrackTarget.Rotation, 4),
        "SCALE" => new(node, TrackTarget.Scale, 3),
        "WEIGHTS" => new(node, TrackTarget.MorphWeights, null),
        _ => null,
    };

    public GltfTarget Resolve(JsonPlace pointer)
    {
        // RFC 6901's escapes.
        string[] steps = [.. pointer.Text().Split('/').Select(step => step.Replace("~1", "/").Replace("~0", "~"))];
        return steps switch
        {
            ["", "nodes", var index, .. var path] when IndexOf(index, hierarchy.Indices.Length) is { } node =>
                OfNode(hierarchy.Indices[node], path),
            ["", "materials", _, _, ..] => OfProperty(steps, material: Find(steps[1..3])),
            ["", "cameras", _, _, _] or ["", "extensions", GltfLights.Extension, "lights", _, _, ..] =>
                OfProperty(steps, material: null),
            _ => null,
        } ?? throw pointer.Fail($"there is nothing to animate at {Wording.Quote(pointer.Text())}");
    }

    /// <summary>What applies the properties that were resolved so far, or null if there are none.</summary>
    public PropertyDriver? Driver(GltfMaterials materials, GltfLights lights, GltfCameras cameras) =>
        properties.Count == 0 ? null : (rig, values) =>
        {
            var driven = values.ToDictionary(each => properties[each.Key].Property, each => each.Value.ToArray());
            var changed = new Dictionary<Material, Material>(ReferenceEqualityComparer.Instance);
            foreach (var place in values.Keys.Select(number => properties[number].Material).OfType<JsonPlace>())
            {
                if (materials.Of(place) is { } atRest && !changed.ContainsKey(atRest))
                    changed[atRest] = materials.Read(new(place, driven));
            }

            return cameras.Filmed(lights.Lit(Repainted(rig, changed), driven), driven);
        };

    static Rig Repainted(Rig rig, Dictionary<Material, Material> changed)
    {
        Deformable Repaint(Deformable part) =>
            changed.TryGetValue(part.Material, out var material) ? part with { Material = material } : part;
        return rig with
        {
            Nodes = ImmutableArray.CreateRange(
                rig.Nodes.Items, node => node with { Parts = ImmutableArray.CreateRange(node.Parts.Items, Repaint) }),
        };
    }

    static int? IndexOf(string step, int count) =>
        int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < count
            ? index
            : null;

    /// <summary>The types of the specification's Asset Object Model.</summary>
    static int WidthOf(GltfProperty property) => (property.Owner.Key, property.Key) switch
    {
        ("KHR_texture_transform", "offset" or "scale") => 2,
        (_, "color" or "emissiveFactor" or "sheenColorFactor" or "specularColorFactor" or "attenuationColor") => 3,
        (_, "baseColorFactor" or "diffuseFactor") => 4,
        _ => 1,
    };

    GltfTarget? OfNode(int node, string[] path) => path switch
    {
        [var key] => OfNode(node, key),
        ["weights", var index] when IndexOf(index, MorphTargetsOf(node)) is { } target =>
            new(node, TrackTarget.MorphWeights, 1, target),
        ["extensions", "KHR_node_visibility", "visible"] => new(node, TrackTarget.Visibility, 1),
        _ => null,
    };

    int MorphTargetsOf(int node) =>
        hierarchy.Entries[node].Json["mesh"]?.ItemOf(json.ItemsOf("meshes"), "mesh")
            .ItemsOf("primitives").FirstOrDefault()?.ItemsOf("targets").Length ?? 0;

    /// <summary>A property may be left to its default, but the object that it belongs to must be there.</summary>
    GltfTarget? OfProperty(string[] steps, JsonPlace? material)
    {
        if (Find(steps[1..^1]) is not { IsObject: true } owner)
            return null;
        var property = new GltfProperty(owner, steps[^1]);
        if (numbers.TryAdd(property, properties.Count))
            properties.Add((property, material));
        return new(numbers[property], TrackTarget.Property, WidthOf(property));
    }

    JsonPlace? Find(string[] steps) => steps.Aggregate((JsonPlace?)json, (place, step) => place switch
    {
        { IsObject: true } => place[step],
        { IsList: true } when IndexOf(step, place.Items().Length) is { } index => place.Items()[index],
        _ => null,
    });
}
