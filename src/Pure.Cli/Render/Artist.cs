using System.Collections;

namespace Pure.Cli;

/// <summary>All the options of <c>render</c> that decide pixels, and the way from a model to its views.</summary>
sealed class Artist
{
    public static readonly ImmutableArray<Flag> Flags =
    [
        .. SettingsOptions.Flags, CameraOptions.Poses, PassOptions.Passes, .. SheetOptions.Flags,
        .. MotionOptions.Flags, .. Loading.Flags,
    ];

    readonly Call call;
    readonly SettingsOptions settings;
    readonly ImmutableArray<Camera>? poses;

    /// <summary>Fails on options that contradict each other, and on a bad pose, before any model is read.</summary>
    public Artist(Call call)
    {
        PassOptions.Check(call);
        SheetOptions.Check(call);
        MotionOptions.Check(call);
        if (MotionOptions.IsSequence(call))
            call.Exclude(CameraOptions.Poses, MotionOptions.Turntable, MotionOptions.Clip, MotionOptions.Rate);
        this.call = call;
        settings = new(call);
        poses = CameraOptions.LoadPoses(call);
    }

    /// <summary>The frames of a sequence, or a view from each pose, or else just one view.</summary>
    public IReadOnlyList<AnimationFrame> Frames(Model model, bool isGif = false)
    {
        var reel = MotionOptions.Frames(call, model, settings.For(model), isGif && !call.Has(SheetOptions.Views));
        if (poses is not { } cameras)
            return new ReelList(reel);
        var (scene, usual) = reel[0];
        return ViewSet.Posed(scene, usual, cameras);
    }

    /// <summary>A frame as a picture, or as a contact sheet.</summary>
    public Picture Draw(AnimationFrame frame, RenderPass pass)
    {
        if (call.Get(SheetOptions.Views) is not { } views)
            return Resolve(frame, pass).ToPicture(pass);
        var each = frame.Settings with { Viewpoint = CameraOptions.Orbiting(call, frame.Settings.Viewpoint, views[0]) };
        return frame.Scene.ContactSheet(each, views, call.Get(SheetOptions.Columns), pass, call.Execution());
    }

    public ResolvedView Resolve(AnimationFrame frame, params RenderPass[] passes) =>
        frame.Scene.ResolveView(frame.Settings.ForPasses(passes), call.Execution());

    sealed class ReelList(Reel reel) : IReadOnlyList<AnimationFrame>
    {
        public int Count => reel.Count;

        public AnimationFrame this[int index] => reel[index];

        public IEnumerator<AnimationFrame> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(index => reel[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
