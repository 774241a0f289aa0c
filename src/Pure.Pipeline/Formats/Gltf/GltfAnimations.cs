using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Reads a file's animations. A faulty channel is a warning, as the model can do without it.</summary>
sealed class GltfAnimations(GltfFile file, GltfHierarchy hierarchy, GltfPointers pointers, ReadContext context)
{
    /// <summary>Many channels share their times, which need only one check.</summary>
    readonly HashSet<GltfAccessor> inOrder = [];

    public ImmutableArray<Track> TracksOf(JsonPlace animation)
    {
        var samplers = animation.ItemsOf("samplers");
        var tracks = ImmutableArray.CreateBuilder<Track>();
        foreach (var channel in animation.ItemsOf("channels"))
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            try
            {
                if (TargetOf(channel.Required("target")) is { } target)
                    tracks.Add(Read(channel.Required("sampler").ItemOf(samplers, "sampler"), target));
            }
            catch (BadFileException fault) when (fault.Place.Length > 0)
            {
                context.Warn($"{fault.Place}: {fault.Message}; this channel of the animation is left out");
            }
        }

        return tracks.DrainToImmutable();
    }

    /// <summary>A channel with neither a node nor a pointer belongs to an extension that has had its warning.</summary>
    GltfTarget? TargetOf(JsonPlace target)
    {
        if (target.Extension(GltfPointers.Extension) is { } extension)
            return pointers.Resolve(extension.Required("pointer"));
        if (target["node"] is not { } node)
            return null;
        var path = target.Required("path");
        return GltfPointers.OfNode(hierarchy.Indices[node.Index(hierarchy.Indices.Length, "node")], path.Text())
            ?? throw path.Expected("translation, rotation, scale or weights");
    }

    Track Read(JsonPlace sampler, GltfTarget target)
    {
        var interpolation = sampler["interpolation"]?.Text().ToUpperInvariant() switch
        {
            null or "LINEAR" => Interpolation.Linear,
            "STEP" => Interpolation.Step,
            "CUBICSPLINE" => Interpolation.Cubic,
            _ => throw sampler.Required("interpolation").Expected("LINEAR, STEP or CUBICSPLINE"),
        };
        var times = Times(sampler.Required("input"));
        var values = file.Accessor(sampler.Required("output")).Numbers();
        long rows = times.Length * (interpolation == Interpolation.Cubic ? 3L : 1);
        if (values.Length != rows * (target.Width ?? values.Length / rows))
            throw sampler.Fail($"{values.Length} numbers do not fit {times.Length} keys");
        if (target.Kind == TrackTarget.Property && !values.All(float.IsFinite))
            throw sampler.Fail("a value is not a finite number");
        return new(target.Node, target.Kind, interpolation, times, values) { MorphTarget = target.MorphTarget };
    }

    ImmutableArray<float> Times(JsonPlace input)
    {
        var accessor = file.Accessor(input);
        var times = accessor.As<float>();
        if (times.IsEmpty)
            throw input.Fail("there are no keys");
        if (inOrder.Contains(accessor))
            return times;
        for (int key = 0; key < times.Length; key++)
        {
            if (!float.IsFinite(times[key]) || (key > 0 && times[key] < times[key - 1]))
                throw input.Fail($"the time of key {key} is out of order");
        }

        inOrder.Add(accessor);
        return times;
    }
}
