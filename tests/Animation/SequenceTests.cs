namespace Pure.Tests;

public class SequenceTests
{
    static readonly Scene Stick = new(new Node(Mesh.FromPolygons([[new(9, 0, 0), new(11, 0, 0), new(11, 0, 0)]])));

    [Fact]
    public void A_turntable_turns_the_scene_evenly_about_its_middle_and_its_own_up()
    {
        var frames = (Stick with { Up = Vec3.UnitZ }).Turntable(RenderSettings.Default, 4);
        Assert.Equal(
            [new(11, 0, 0), new(10, 1, 0), new(9, 0, 0), new(10, -1, 0)], frames.Select(f => f.Scene.Corners()[1]));
    }

    [Fact]
    public void A_turntable_does_not_tilt_with_a_placed_camera()
    {
        var tilted = Viewpoint.Of(Camera.LookAt(new(10, 5, 5), new(10, 0, 0)));
        var frames = Stick.Turntable(new() { Viewpoint = tilted }, 4);
        Assert.Equal(new(10, 0, -1), frames[1].Scene.Corners()[1]);
    }

    [Fact]
    public void A_shot_that_is_given_is_kept()
    {
        var shot = new Shot(Camera.LookAt(new(0, 0, 5), default), Projection.Perspective(40, 1));
        Assert.All(Stick.Turntable(new() { Shot = shot }, 3), frame => Assert.Same(shot, frame.Settings.Shot));
    }

    [Fact]
    public void The_frames_of_a_clip_start_at_zero_and_leave_out_its_very_end()
    {
        var clip = GltfBuilder.Triangle().Floats("SCALAR", 0, 2).Floats("VEC3", 0, 0, 0, 8, 0, 0).With("""
            { "animations": [{ "samplers": [{ "input": 1, "output": 2 }],
                               "channels": [{ "sampler": 0, "target": { "node": 0, "path": "translation" } }] }] }
            """).Opened().Clips[0];
        Assert.Equal([0, 2, 4, 6], clip.Frames(RenderSettings.Default, 2).Select(frame => frame.Scene.Corners()[0].X));
        Assert.Throws<ArgumentException>(() => clip.Frames(RenderSettings.Default, 0));
    }

    [Fact]
    public void A_turntable_frames_the_subject_and_not_its_vast_floor()
    {
        var floor = new Node(Mesh.FromPolygons(
            [[new(-900, -1, -500), new(-900, -1, 999), new(999, -1, 999), new(999, -1, -500)]]));
        var floored = new Scene(new Node(Shapes.Sphere()), floor) { Fit = FrameFit.Subject };
        var alone = floored with { Nodes = [floored.Nodes[0]] };
        Camera CameraOf(Scene scene) => scene.Turntable(RenderSettings.Default, 4)[0].Settings.Shot!.Camera;
        Assert.Equal(0, (CameraOf(alone).Eye - CameraOf(floored).Eye).Length, 1e-6);
    }

    [Fact]
    public void An_empty_scene_has_a_turntable_too() =>
        Assert.Equal(2, new Scene().Turntable(RenderSettings.Default, 2).Count);

    [Fact]
    public void A_turntable_needs_a_frame() =>
        Assert.Throws<ArgumentException>(() => Stick.Turntable(RenderSettings.Default, 0));
}
