using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;
using SharpGLTF.Schema2;
using ReadContext = Pure.Pipeline.Internal.Formats.Reading.ReadContext;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Reads a file's animations. A faulty channel is a warning, as the model can do without it.</summary>
sealed class GltfAnimations(GltfAccessors accessors, ImmutableArray<int> rigIndices, ReadContext context)
{
    readonly Dictionary<Accessor, ImmutableArray<float>> flattened = [];
    readonly HashSet<ImmutableArray<float>> inOrder = [];

    public ImmutableArray<AnimationClip> Read(JsonPlace json, Rig rig) =>
        [.. json.ItemsOf("animations").Select(place => new AnimationClip(place.Name, rig, Tracks(place)))];

    ImmutableArray<Track> Tracks(JsonPlace animation)
    {
        var samplers = animation.ItemsOf("samplers");
        var tracks = ImmutableArray.CreateBuilder<Track>();
        foreach (var channel in animation.ItemsOf("channels"))
        {
            try
            {
                // A channel with no node belongs to an extension, which has had its warning.
                if (channel.Required("target")["node"] is { } node)
                    tracks.Add(Read(channel, node, samplers));
            }
            catch (BadFileException fault) when (fault.Place.Length > 0)
            {
                context.Warn($"{fault.Place}: {fault.Message}; this channel of the animation is left out");
            }
        }

        return tracks.DrainToImmutable();
    }

    Track Read(JsonPlace channel, JsonPlace node, JsonPlace[] samplers)
    {
        var sampler = samplers[channel.Required("sampler").Index(samplers.Length, "sampler")];
        var path = channel.Required("target").Required("path");
        var (target, width) = path.Text().ToUpperInvariant() switch
        {
            "TRANSLATION" => (TrackTarget.Translation, 3),
            "ROTATION" => (TrackTarget.Rotation, 4),
            "SCALE" => (TrackTarget.Scale, 3),
            "WEIGHTS" => (TrackTarget.MorphWeights, (int?)null),
            _ => throw path.Expected("translation, rotation, scale or weights"),
        };
        var interpolation = sampler["interpolation"]?.Text().ToUpperInvariant() switch
        {
            null or "LINEAR" => Interpolation.Linear,
            "STEP" => Interpolation.Step,
            "CUBICSPLINE" => Interpolation.Cubic,
            _ => throw sampler.Required("interpolation").Expected("LINEAR, STEP or CUBICSPLINE"),
        };
        var (times, values) = (Times(sampler.Required("input")), Floats(sampler.Required("output")));
        long rows = times.Length * (interpolation == Interpolation.Cubic ? 3L : 1);
        return values.Length == rows * (width ?? values.Length / rows)
            ? new(rigIndices[node.Index(rigIndices.Length, "node")], target, interpolation, times, values)
            : throw sampler.Fail($"{values.Length} numbers do not fit {times.Length} keys");
    }

    ImmutableArray<float> Times(JsonPlace input)
    {
        var times = accessors.Scalars(accessors.At(input));
        if (times.IsEmpty)
            throw input.Fail("there are no keys");
        if (inOrder.Contains(times))
            return times;
        for (int key = 0; key < times.Length; key++)
        {
            if (!float.IsFinite(times[key]) || (key > 0 && times[key] < times[key - 1]))
                throw input.Fail($"the time of key {key} is out of order");
        }

        inOrder.Add(times);
        return times;
    }

    ImmutableArray<float> Floats(JsonPlace output)
    {
        var accessor = accessors.At(output);
        if (flattened.TryGetValue(accessor, out var seen))
            return seen;
        return flattened[accessor] = accessor.Dimensions switch
        {
            DimensionType.VEC3 => [.. MemoryMarshal.Cast<Vector3, float>(accessors.Vector3s(accessor).AsSpan())],
            DimensionType.VEC4 => [.. MemoryMarshal.Cast<Vector4, float>(accessors.Vector4s(accessor).AsSpan())],
            _ => accessors.Scalars(accessor),
        };
    }
}
