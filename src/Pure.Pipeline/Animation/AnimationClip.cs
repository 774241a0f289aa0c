using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline;

/// <summary>A movement of a model: a pure function from a time to a scene.</summary>
public sealed record AnimationClip
{
    readonly Rig rig;
    readonly EquatableArray<Track> tracks;

    internal AnimationClip(string name, Rig rig, ImmutableArray<Track> tracks)
    {
        Name = name;
        this.rig = rig;
        this.tracks = tracks;
    }

    /// <summary>What is done to each scene after the rig has made it.</summary>
    EquatableArray<SceneChange> Changes { get; init; }

    /// <summary>What the file calls it.</summary>
    public string Name { get; }

    /// <summary>The time of its last key, in seconds.</summary>
    public double Duration => tracks.Items.Aggregate(0.0, (end, track) => Math.Max(end, track.End));

    /// <summary>Whether it has any mesh, shown or hidden, which its tracks might bring into view.</summary>
    internal bool HasMeshes => rig.Nodes.Items.Any(node => !node.Parts.Items.IsEmpty);

    /// <summary>The scene at a time. Before the clip starts and after it ends, the scene holds still.</summary>
    public Scene SceneAt(double seconds) =>
        Changes.Items.Aggregate(RigAt(seconds).ToScene(), (scene, change) => change.Apply(scene));

    /// <summary>The model's cameras at a time, in their usual order; or none, if its clips cannot move them.</summary>
    public ImmutableArray<NamedViewpoint> CamerasAt(double seconds) =>
        [.. RigAt(seconds).Viewpoints().Zip(rig.Viewpoints(), (moved, atRest) => moved ?? atRest!)];

    internal AnimationClip Then(SceneChange change) => this with { Changes = Changes.Items.Add(change) };

    /// <summary>
    /// The first clip that moves, joined by each other one that drives nothing already driven. Exporters write a
    /// clip for each object of one movement, whereas alternatives, such as a walk and a run, drive the same things.
    /// </summary>
    internal static AnimationClip Together(ImmutableArray<AnimationClip> clips)
    {
        AnimationClip[] ranked = [.. clips.OrderBy(clip => !clip.tracks.Items.Any(track => track.Moves))];
        var first = ranked[0];
        HashSet<(int, TrackTarget)> driven = [];
        List<Track> joined = [];
        foreach (var tracks in ranked.Where(clip => clip.rig == first.rig).Select(clip => clip.tracks.Items))
        {
            var targets = tracks.Select(track => (track.Node, track.Target));
            if (driven.Overlaps(targets))
                continue;
            driven.UnionWith(targets);
            joined.AddRange(tracks);
        }

        return new(first.Name, first.rig, [.. joined]) { Changes = first.Changes };
    }

    Rig RigAt(double seconds) =>
        double.IsNaN(seconds) ? throw new ArgumentException("The time must be a number.") : rig.Moved(tracks, seconds);
}
