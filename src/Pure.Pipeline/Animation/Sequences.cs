using System.Collections;
using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline;

/// <summary>One picture of a sequence, ready to be drawn with <c>Scene.Render(Settings)</c>.</summary>
public sealed record AnimationFrame(Scene Scene, RenderSettings Settings);

/// <summary>
/// The frames of moving pictures. All frames of a sequence have the same <see cref="RenderSettings.Shot"/>: the one
/// given, or else the one that just holds every pose. A frame's scene is made when it is asked for.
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
        var pivot = scene.ModelTransform().Bounds().Center;

        // A placed camera's up is the tilt of its own picture, and a turn about that would wobble.
        var axis = settings.Viewpoint is { Eye: null, Up: { } up } ? up : scene.Up;
        var whole = Node.Group(scene.Nodes);
        Transform Turn(int frame) => Transform.Rotate(axis, 360.0 * frame / frames).About(pivot);
        return Framed(frames, frame => scene with { Nodes = [whole.Transformed(Turn(frame))] }, settings, execution);
    }

    /// <summary>A whole clip from time 0. The pose at its very end is left out, so that a loop plays evenly.</summary>
    public static IReadOnlyList<AnimationFrame> Frames(
        this AnimationClip clip, RenderSettings settings, double framesPerSecond = 25, Execution? execution = null)
    {
        double frames = Math.Max(1, Math.Round(clip.Duration * framesPerSecond));
        return framesPerSecond > 0 && frames <= MostFrames
            ? Framed((int)frames, frame => clip.SceneAt(frame / framesPerSecond), settings, execution)
            : throw new ArgumentException($"The frame rate must be positive and give at most {MostFrames} frames.");
    }

    static FrameList Framed(int count, Func<int, Scene> sceneAt, RenderSettings settings, Execution? execution)
    {
        var shot = settings.Shot ?? SteadyFraming.Frame(count, sceneAt, settings, execution ?? Execution.Default);
        return new(count, sceneAt, settings with { Shot = shot });
    }

    sealed class FrameList(int count, Func<int, Scene> sceneAt, RenderSettings settings) : IReadOnlyList<AnimationFrame>
    {
        public int Count => count;

        public AnimationFrame this[int index] => (uint)index < count
            ? new(sceneAt(index), settings)
            : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<AnimationFrame> GetEnumerator() =>
            Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
