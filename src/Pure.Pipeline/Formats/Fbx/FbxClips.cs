using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Reads each animation stack, and samples it into the tracks of a clip.</summary>
sealed class FbxClips(FbxDocument document, FbxScene scene, Budget budget, ReadContext context)
{
    /// <summary>A stack that starts no later than this, as one at frame 1 does, keeps the file's clock.</summary>
    const double LatestStart = 0.1;

    /// <summary>Version 7700 counts in a coarser unit, unless its header asks for the old one.</summary>
    readonly double ticksPerSecond =
        document.Root["FBXHeaderExtension"]?["OtherFlags"]?["TCDefinition"]?[0].Number is not (null or 127)
            ? 141_120_000
            : 46_186_158_000;

    public List<(string Name, Track[] Tracks)> Read() => document.All("AnimationStack").Any()
        ? [.. document.All("AnimationStack").Select(stack => (stack.Name, ReadStack(stack)))]
        : [.. (document.Root["Takes"]?.All("Take") ?? []).Select(take => (take[0].Text, ReadTake(take)))];

    Track[] ReadStack(FbxObject source)
    {
        var (curves, duration) = Clock(source.Number("LocalStart", 0), source.Number("LocalStop", 0));
        var stack = new FbxStack();
        var layers = source.MembersOf("AnimationLayer").Distinct().ToList();
        foreach (var layer in layers.Where(layer => layer.Number("Mute", 0) == 0))
        {
            var blending = layer == layers[0] ? FbxLayer.Base : LayerOf(layer, layers, curves);
            foreach (var curveNode in layer.MembersOf("AnimationCurveNode"))
            {
                foreach (var (driven, property) in curveNode.Owners.Where(link => link.Property.Length > 0))
                    stack.Add(driven, property, new(blending, Components(curveNode, curves)));
            }
        }

        return Sample(stack, duration);
    }

    static FbxLayer LayerOf(FbxObject layer, List<FbxObject> layers, FbxCurves curves)
    {
        var driver = layer.Members.Find(link => link.Property == "Weight" && link.Object.Owners.Exists(
            owner => owner.Property.Length == 0 && layers.Contains(owner.Object))).Object;
        return new(
            (driver is null ? null : Components(driver, curves)[0]) ?? Curve.Constant(layer.Number("Weight", 100)),
            Adds: layer.Number("BlendMode", 0) == 0,
            ComposesRotation: layer.Number("RotationAccumulationMode", 0) == 0,
            MultipliesScale: layer.Number("ScaleAccumulationMode", 0) == 0);
    }

    /// <summary>A curve node has a property for each component, such as <c>d|X</c>, which a curve may drive.</summary>
    static Curve?[] Components(FbxObject curveNode, FbxCurves curves)
    {
        static int PlaceOf(string component) => component switch { "d|Y" => 1, "d|Z" => 2, _ => 0 };
        var components = new Curve?[3];
        foreach (var (curve, component) in curveNode.Members.Where(link => link.Object.Class == "AnimationCurve"))
            components[PlaceOf(component)] ??= curves.Read(curve.Record);
        foreach (var (component, values) in curveNode.Properties.Where(property => property.Value.Length > 0))
            components[PlaceOf(component)] ??= Curve.Constant(values[0].Number);
        return components;
    }

    Track[] ReadTake(FbxRecord take)
    {
        var (curves, duration) = Clock(take["LocalTime"]?[0].Number ?? 0, take["LocalTime"]?[1].Number ?? 0);
        var stack = new FbxStack();
        foreach (var animated in take.Children)
        {
            if (document.Find(animated[0]) is not { } driven)
                continue;
            var channels = animated.All("Channel")
                .SelectMany(channel => channel[0].Text == "Transform" ? channel.All("Channel") : [channel]);
            foreach (var channel in channels)
            {
                string property = channel[0].Text switch
                {
                    "T" => FbxStack.Translation,
                    "R" => FbxStack.Turn,
                    "S" => FbxStack.Scaling,
                    var other => other,
                };
                Curve? Component(string axis) =>
                    channel.All("Channel").FirstOrDefault(each => each[0].Text == axis) is { } component
                        ? curves.ReadLetters(component)
                        : null;
                Curve?[] components = [Component("X") ?? curves.ReadLetters(channel), Component("Y"), Component("Z")];
                stack.Add(driven, property, new(FbxLayer.Base, components));
            }
        }

        return Sample(stack, duration);
    }

    (FbxCurves Curves, float Duration) Clock(double start, double stop)
    {
        double zero = start / ticksPerSecond is >= 0 and <= LatestStart || stop <= start ? 0 : start;
        float SecondsOf(double ticks) => (float)((ticks - zero) / ticksPerSecond);
        return (new(SecondsOf, budget), stop > start ? SecondsOf(stop) : 0);
    }

    Track[] Sample(FbxStack stack, float duration)
    {
        if (duration is not (> 0 and < float.MaxValue))
            duration = Curve.LastTime(stack.Drives.Keys.SelectMany(key => stack.CurvesOf(key.Object, key.Property)));
        var sampler = new TrackSampler(duration, budget, context.Execution.Cancellation);
        var poses = context.Execution.Map(scene.Nodes.Count, node => PoseTracks(scene.Nodes[node], stack, sampler));
        List<Track> tracks = [.. poses.SelectMany(each => each)];
        foreach (var (node, channels) in scene.Morphed)
        {
            var curves = channels.SelectMany(channel => stack.CurvesOf(channel.Owner, channel.Property)).ToList();
            double[] WeightsAt(double time) => FbxBlendChannel.Weights(channels, channel =>
                stack.Vector(channel.Owner, channel.Property, new(channel.StoredPercent, 0, 0), time).X);
            if (curves.Count > 0)
                tracks.Add(sampler.MorphWeights(node.Index, curves, WeightsAt));
        }

        foreach (var node in scene.Nodes.Where(node => node.MayShow))
        {
            var curves = stack.CurvesOf(node.Model, FbxStack.Visibility).ToList();
            var stored = new Vec3(node.Model.Number(FbxStack.Visibility, 1), 0, 0);
            bool ShowsAt(double time) => stack.Vector(node.Model, FbxStack.Visibility, stored, time).X != 0;
            if (curves.Count > 0)
                tracks.Add(sampler.Visibility(node.Index, curves, ShowsAt));
        }

        WarnOfOtherProperties(stack);
        return [.. tracks];
    }

    static Track[] PoseTracks(FbxNode node, FbxStack stack, TrackSampler sampler)
    {
        string[] properties = [FbxStack.Translation, FbxStack.Turn, FbxStack.Scaling];
        var curves = properties.SelectMany(property => stack.CurvesOf(node.Model, property)).ToList();
        for (var below = node; below.Compensates; below = below.Parent!)
            curves.AddRange(stack.CurvesOf(below.Parent!.Model, FbxStack.Scaling));
        if (curves.Count == 0)
            return [];
        (Pose Compensator, Pose Own) At(double time) =>
            node.Poses(stack.MotionOf(node, time), each => stack.ScalingOf(each, time));
        return
        [
            .. sampler.Poses(node.Index, curves, time => At(time).Own),
            .. node.CompensatorIndex is { } above ? sampler.Poses(above, curves, time => At(time).Compensator) : [],
        ];
    }

    void WarnOfOtherProperties(FbxStack stack)
    {
        var sliders = scene.Morphed.SelectMany(each => each.Channels).Select(each => (each.Owner, each.Property));
        foreach (var (driven, property) in stack.Drives.Keys.Except(sliders))
        {
            bool isPlayed = property is FbxStack.Translation or FbxStack.Turn or FbxStack.Scaling
                or FbxStack.Visibility or "DeformPercent" || driven.Class is "AnimationLayer" or "Geometry";
            if (!isPlayed && stack.CurvesOf(driven, property).Any(curve => curve.Varies))
                context.Warn($"left out the animation of the property {Wording.Quote(property)}");
        }
    }
}
