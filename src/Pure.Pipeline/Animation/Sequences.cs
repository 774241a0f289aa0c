using System.Collections;
using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline;

/// <summary>One picture of a sequence, ready to be drawn with <c>Scene.Render(Settings)</c>.</summary>
public sealed record AnimationFrame(Scene Scene, RenderSettings Settings);

/// <summary>
/// The frames of moving pictures. Unless the camera moves, all have the same <see cref="RenderSettings.Shot"/>: the
/// one given, or else the one that just holds every pose. A frame's scene is made when it is asked for.
/// </summary>
public static class Sequences
{
    const int MostFrames = 1_000_000;

    /// <summary>One full turn of a scene about its middle, under lights and a camera that stay put.</summary>
    public static IReadOnlyList<AnimationFrame> Turntable(
        this Scene scene, RenderSettings settings, int frames, Execution? execution = null)
    {
        if (frames is < 1 or > MostFrames)
            throw new ArgumentException($"A turntable needs from 1 to {MostFrames} frames, not {frames}.");
        var pivot = scene.ModelTransform().Subject().Bounds().Center;

        // A placed camera's up is the tilt of its own picture, and a turn about that would wobble.
        var axis = settings.Viewpoint is { Eye: null, Up: { } up } ? up : scene.Up;
        var whole = Node.Group(scene.Nodes);
        Transform Turn(int frame) => Transform.Rotate(axis, 360.0 * frame / frames).About(pivot);
        return Framed(frames, frame => scene with { Nodes = [whole.Transformed(Turn(frame))] }, settings, execution);
    }

    /// <summary>A whole clip from time 0. The pose at its very end is left out, so that a loop plays evenly.</summary>
    public static IReadOnlyList<AnimationFrame> Frames(
        this AnimationClip clip, RenderSettings settings, double framesPerSecond = 25, Execution? execution = null) =>
        Framed(FrameCount(clip, framesPerSecond), frame => clip.SceneAt(frame / framesPerSecond), settings, execution);

    /// <summary>A whole clip through a camera that moves, such as one of the clip's own.</summary>
    /// <param name="clip">The clip.</param>
    /// <param name="settings">All but the view.</param>
    /// <param name="viewpointAt">The view at a time in seconds. Each frame is framed by itself.</param>
    /// <param name="framesPerSecond">The frame rate.</param>
    public static IReadOnlyList<AnimationFrame> FramesThrough(
        this AnimationClip clip, RenderSettings settings, Func<double, Viewpoint> viewpointAt,
        double framesPerSecond = 25)
    {
        AnimationFrame At(double seconds) =>
            new(clip.SceneAt(seconds), settings with { Viewpoint = viewpointAt(seconds), Shot = null });
        return new FrameList(FrameCount(clip, framesPerSecond), frame => At(frame / framesPerSecond));
    }

    static int FrameCount(AnimationClip clip, double framesPerSecond)
    {
        double frames = Math.Max(1, Math.Round(clip.Duration * framesPerSecond));
        return framesPerSecond > 0 && frames <= MostFrames
            ? (int)frames
            : throw new ArgumentException($"The frame rate must be positive and give at most {MostFrames} frames.");
    }

    static FrameList Framed(int count, Func<int, Scene> sceneAt, RenderSettings settings, Execution? execution)
    {
        var shot = settings.Shot ?? SteadyFraming.Frame(count, sceneAt, settings, execution ?? Execution.Default);
        var steady = settings with { Shot = shot };
        return new(count, frame => new(sceneAt(frame), steady));
    }

    sealed class FrameList(int count, Func<int, AnimationFrame> frameAt) : IReadOnlyList<AnimationFrame>
    {
        public int Count => count;

        public AnimationFrame this[int index] =>
            (uint)index < count ? frameAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<AnimationFrame> GetEnumerator() =>
            Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
