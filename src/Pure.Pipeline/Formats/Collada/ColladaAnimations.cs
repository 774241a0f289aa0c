using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>Samples a file's channels into a clip for each <c>animation_clip</c>, or into one if it has none.</summary>
sealed class ColladaAnimations
{
    readonly ColladaDocument document;
    readonly ReadContext context;
    readonly ColladaElement[] all;
    readonly Dictionary<ColladaElement, (ColladaElement Target, int First)> targets = [];
    readonly HashSet<ColladaElement> driven = [];
    readonly List<(int Node, ColladaValue[] Steps)> movers = [];
    readonly List<(int Node, ColladaValue Weights)> morphs = [];

    public ColladaAnimations(ColladaDocument document, ReadContext context)
    {
        this.document = document;
        this.context = context;
        all = ChannelsIn(document.Library("animations", "animation"));
        var lost = new List<string>();
        foreach (var channel in all)
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            string address = channel.Attribute("target") ?? "";
            var found = ColladaChannel.Resolve(address, document);
            if (found is { Target: { Name: "source" } or { Parent.Name: "node" } })
                targets[channel] = found.Value;
            else
                lost.Add(address);
        }

        driven.UnionWith(targets.Values.Select(each => each.Target));
        if (lost.Count > 0)
            context.Warn($"left out the animation of {Wording.QuoteSome([.. lost])}");
    }

    public bool Drives(ColladaValue step) => driven.Contains(step.Element);

    /// <summary>Notes a rig node that some steps place.</summary>
    public void AddMover(int node, ColladaValue[] steps)
    {
        if (Array.Exists(steps, Drives))
            movers.Add((node, steps));
    }

    public void AddMorph(int node, ColladaValue weights) => morphs.Add((node, weights));

    public List<(string Name, Track[] Tracks)> Clips()
    {
        var clips = new List<(string, Track[])>();
        foreach (var clip in document.Library("animation_clips", "animation_clip"))
        {
            var played = clip.All("instance_animation").Select(each => document.Follow(each, "url", "animation"));
            double start = clip.Number("start") ?? 0;
            var channels = ChannelsIn(played.OfType<ColladaElement>().Distinct());
            clips.Add((clip.Label, Sample(channels, start, (float)(clip.Number("end") - start ?? 0))));
        }

        string name = document.Library("animations", "animation").ToList() is [var only] ? only.Label : "";
        return clips.Count > 0 ? clips : [(name, Sample(all, zero: 0, duration: 0))];
    }

    static ColladaElement[] ChannelsIn(IEnumerable<ColladaElement> animations) =>
        [.. animations.SelectMany(animation => animation.Subtree()).Where(each => each.Name == "channel")];

    Track[] Sample(ColladaElement[] elements, double zero, float duration)
    {
        var channels = (
            from element in elements
            where targets.ContainsKey(element)
            let curves = new ColladaSampler(document.Require(element, "source", "sampler"), document).Curves(zero)
            select new ColladaChannel(targets[element].Target, targets[element].First, curves))
            .ToLookup(channel => channel.Target);
        List<Curve> CurvesOf(params ColladaValue[] steps) =>
            [.. steps.SelectMany(step => channels[step.Element]).SelectMany(channel => channel.Curves)];
        double[] NumbersAt(ColladaValue step, double time)
        {
            double[] numbers = [.. step.Numbers];
            foreach (var channel in channels[step.Element])
                channel.Apply(time, numbers);
            return numbers;
        }

        if (duration is not (> 0 and < float.MaxValue))
            duration = Curve.LastTime(channels.SelectMany(each => each).SelectMany(channel => channel.Curves));
        var sampler = new TrackSampler(duration, document.Budget, context.Execution.Cancellation);
        Transform Placed(int mover, double time) =>
            ColladaTransforms.Product(movers[mover].Steps, step => NumbersAt(step, time));
        var poses = context.Execution.Map(movers.Count, mover => CurvesOf(movers[mover].Steps) is [_, ..] curves
            ? sampler.Poses(movers[mover].Node, curves, time => PoseAlgebra.Decompose(Placed(mover, time)))
            : []);
        if (poses.Index().Any(each => each.Item.Length > 0 && PoseAlgebra.IsSheared(Placed(each.Index, duration / 2))))
            context.Warn("left out the shear of an animated node");
        return
        [
            .. poses.SelectMany(tracks => tracks),
            .. from morph in morphs
               let curves = CurvesOf(morph.Weights)
               where curves.Count > 0
               select sampler.MorphWeights(morph.Node, curves, time => NumbersAt(morph.Weights, time)),
        ];
    }
}
