using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline;

/// <summary>A movement of a model: a pure function from a time to a scene.</summary>
public sealed record AnimationClip
{
    readonly Rig rig;
    readonly EquatableArray<Track> tracks;

    internal AnimationClip(string name, Rig rig, ImmutableArray<Track> tracks) =>
        (Name, this.rig, this.tracks) = (name, rig, tracks);

    /// <summary>What is done to each scene after the rig has made it.</summary>
    EquatableArray<Func<Scene, Scene>> Changes { get; init; }

    /// <summary>What the file calls it.</summary>
    public string Name { get; }

    /// <summary>The time of its last key, in seconds.</summary>
    public double Duration => tracks.Items.Aggregate(0.0, (end, track) => Math.Max(end, track.End));

    /// <summary>The scene at a time. Before the clip starts and after it ends, the scene holds still.</summary>
    public Scene SceneAt(double seconds) => double.IsNaN(seconds)
        ? throw new ArgumentException("The time must be a number.")
        : Changes.Items.Aggregate(rig.Moved(tracks, seconds).ToScene(), (scene, change) => change(scene));

    internal AnimationClip Then(Func<Scene, Scene> change) => this with { Changes = Changes.Items.Add(change) };

    /// <summary>
    /// The nodes at rest. Morph weights that the clip drives take its first values, since what a file stores for
    /// them is wherever the exporter's playhead happened to stand.
    /// </summary>
    internal Scene RestScene() =>
        rig.Moved(tracks.Items.RemoveAll(track => track.Target != TrackTarget.MorphWeights), 0).ToScene();

    /// <summary>
    /// The first clip, joined by each later one that moves nothing already moved. Exporters write one clip for each
    /// object of a single movement, whereas alternatives, such as a walk and a run, move the same things.
    /// </summary>
    internal static AnimationClip Together(ImmutableArray<AnimationClip> clips)
    {
        var (moved, joined) = (new HashSet<(int, TrackTarget)>(), new List<Track>());
        foreach (var tracks in clips.Where(clip => clip.rig == clips[0].rig).Select(clip => clip.tracks.Items))
        {
            var targets = tracks.Select(track => (track.Node, track.Target));
            if (moved.Overlaps(targets))
                continue;
            moved.UnionWith(targets);
            joined.AddRange(tracks);
        }

        return new(clips[0].Name, clips[0].rig, [.. joined]) { Changes = clips[0].Changes };
    }
}
