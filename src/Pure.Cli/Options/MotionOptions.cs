namespace Pure.Cli;

/// <summary>The options that pose a model, or set it moving.</summary>
static class MotionOptions
{
    public static readonly Flag<double> Time = new("--time", "SECONDS", "Pose the model at this time", Values.Number);

    public static readonly Flag Clip =
        new("--clip", "NAME|INDEX", "An animation of the file, played whole unless --time is given");

    public static readonly Flag<int> Turntable =
        new("--turntable", "FRAMES", "Turn the model once around", text => Values.Whole(text, 1, 100_000));

    public static readonly Flag<double> Rate =
        new("--fps", "N", "Frames a second [25]; by itself, play the animation", Values.Positive);

    public static readonly ImmutableArray<Flag> Flags = [Time, Clip, Turntable, Rate];

    /// <summary>Whether the options ask for more than one frame.</summary>
    public static bool IsSequence(Call call) => call.Has(Turntable) || (call.HasAny(Clip, Rate) && !call.Has(Time));

    public static double FramesPerSecond(Call call) => call.Get(Rate) ?? 25;

    /// <summary>Fails on options that contradict each other, whatever the model.</summary>
    public static void Check(Call call)
    {
        if (call.Has(Turntable))
            call.Need(Clip, call.Has(Time), "--time to pose the model on a --turntable");
        else
            call.Exclude(Time, Rate);
    }

    /// <summary>The model's scene at <c>--time</c>. One that has no animation is the same at all times.</summary>
    public static Scene Posed(Call call, Model model) => call.Get(Time) is { } time && ClipOf(call, model) is { } clip
        ? clip.SceneAt(time) with { Up = model.Scene.Up }
        : model.Scene;

    /// <summary>The frames that the options ask for. A GIF plays the model's animation unless told otherwise.</summary>
    public static Reel Frames(Call call, Model model, RenderSettings settings, bool isGif)
    {
        if (call.Get(Time) is { } time && ClipOf(call, model) is { } posing)
            settings = settings with { Viewpoint = ViewpointAt(call, model, settings, posing, time) };
        if (call.Get(Turntable) is { } count)
            return new(Posed(call, model).Turntable(settings, count, call.Execution()), model.Scene.Up);
        if (!call.Has(Time) && (isGif || IsSequence(call)) && ClipOf(call, model) is { } clip)
            return new(Played(call, model, settings, clip), model.Scene.Up);
        return IsSequence(call)
            ? throw new InvalidDataException("there is no animation to play")
            : new([new(Posed(call, model), settings)], model.Scene.Up);
    }

    static IReadOnlyList<AnimationFrame> Played(Call call, Model model, RenderSettings settings, AnimationClip clip) =>
        call.Has(CameraOptions.FileCamera)
            ? clip.FramesThrough(settings, at => ViewpointAt(call, model, settings, clip, at), FramesPerSecond(call))
            : clip.Frames(settings, FramesPerSecond(call), call.Execution());

    /// <summary>A camera of the file follows the clip, and the options that change its lens still do.</summary>
    static Viewpoint ViewpointAt(Call call, Model model, RenderSettings settings, AnimationClip clip, double time) =>
        call.Has(CameraOptions.FileCamera) && clip.CamerasAt(time) is { IsEmpty: false } cameras
            ? CameraOptions.Apply(call, model with { Cameras = cameras }, settings).Viewpoint
            : settings.Viewpoint;

    static AnimationClip? ClipOf(Call call, Model model) => call.Text(Clip) is { } name
        ? Parts.Pick(Clip, name, model.Clips, clip => clip.Name)
        : model.Animation;
}

/// <summary>Frames, each made when it is asked for and stood upright.</summary>
sealed class Reel(IReadOnlyList<AnimationFrame> frames, Vec3 up)
{
    public int Count => frames.Count;

    public AnimationFrame this[int index]
    {
        get
        {
            var frame = frames[index];
            return frame with { Scene = frame.Scene with { Up = up } };
        }
    }
}
