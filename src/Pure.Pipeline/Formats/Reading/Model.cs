using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline;

/// <summary>What a file holds: a scene, and all that came with it.</summary>
public sealed record Model(Scene Scene)
{
    readonly EquatableArray<string> warnings, variants;
    readonly EquatableArray<NamedViewpoint> cameras;
    readonly EquatableArray<AnimationClip> clips;

    /// <summary>The name of the file's format in lower case, such as <c>stl</c>.</summary>
    public string Format { get; init; } = "";

    /// <summary>One line for each thing that was left out or guessed.</summary>
    public ImmutableArray<string> Warnings { get => warnings; init => warnings = value; }

    /// <summary>The file's cameras at rest, in its own order.</summary>
    public ImmutableArray<NamedViewpoint> Cameras { get => cameras; init => cameras = value; }

    /// <summary>The names of the file's material variants. <see cref="LoadOptions.Variant"/> chooses one.</summary>
    public ImmutableArray<string> Variants { get => variants; init => variants = value; }

    /// <summary>The number of build plates in a slicer's project, and otherwise 0.</summary>
    public int PlateCount { get; init; }

    /// <summary>The length of the unit of the scene's coordinates, if the file says.</summary>
    public double? MetresPerUnit { get; init; }

    /// <summary>How the file asks to be drawn, if it says.</summary>
    public RenderSettings? Settings { get; init; }

    /// <summary>The file's animations, in its own order. <see cref="Scene"/> shows none of them.</summary>
    public ImmutableArray<AnimationClip> Clips { get => clips; init => clips = value; }

    /// <summary>What plays by default: the first clip that moves, with each that moves only other things.</summary>
    public AnimationClip? Animation => Clips.IsEmpty ? null : AnimationClip.Together(Clips);

    /// <summary>
    /// Whether a picture of it would be blank, as it was exported with no face, line or point in view. Its cameras and
    /// lights may still be of use. A scene that someone composed is never so, as it means just what it says.
    /// </summary>
    public bool HasNothingToDraw =>
        Format is not ("" or "json") && !Scene.Nodes.Any(Draws) && !Clips.Any(clip => clip.HasMeshes);

    /// <summary>The scene at a time in <see cref="Animation"/>. Without clips it is the same at all times.</summary>
    public Scene SceneAt(double seconds) => Animation?.SceneAt(seconds) ?? Scene;

    /// <summary><see cref="Cameras"/> as they stand at a time in <see cref="Animation"/>.</summary>
    public ImmutableArray<NamedViewpoint> CamerasAt(double seconds) =>
        Animation?.CamerasAt(seconds) is { IsEmpty: false } moved ? moved : Cameras;

    /// <summary>This model with a pure function applied to its scene, at rest and at every time of each clip.</summary>
    public Model MapScene(Func<Scene, Scene> change) => Changed(new(change, Identity: change));

    internal Model Changed(SceneChange change) =>
        this with { Scene = change.Apply(Scene), Clips = [.. Clips.Select(clip => clip.Then(change))] };

    static bool Draws(Node node) => node.Mesh?.FaceCount > 0 || node.Children.Any(Draws);
}
