namespace Pure.Benchmarks;

/// <summary>A scene and the frames to draw of it.</summary>
sealed record Workload(string Name, Scene Scene, Shot Shot)
{
    public static Viewport Viewport { get; } = new(1920, 1080);

    public static DirectionalLight Sun { get; } = new(new(0.45, 0.6, 0.8), Color.White);

    public static Color Background { get; } = Color.FromHex(0x28405C);

    public static Material Plastic { get; } =
        new() { Color = Color.FromHex(0xD9A066), Finish = new Finish.Phong(Color.Gray(0.3), 40) };

    public int Samples { get; init; } = 1;

    /// <summary>Whether it has physically based lighting and shadows, rather than Blinn-Phong and none.</summary>
    public bool IsPbr { get; init; }

    /// <summary>
    /// The least degree of anisotropic filtering at which llvmpipe's picture matches ours, which goes up to 16.
    /// </summary>
    public int PeerAnisotropy { get; init; } = 1;

    /// <summary>A workload whose shot frames the whole scene.</summary>
    public static Workload Framed(string name, Scene scene, Orbit? orbit = null)
    {
        var world = scene.ModelTransform();
        var (camera, projection) = world.Frame(new() { Orbit = orbit }, Viewport);
        return new(name, scene, new(camera, projection.FittedTo(world.View(camera).Bounds)));
    }

    /// <summary>The eye circles a little, so that nothing that depends on it serves for the next frame.</summary>
    public Shot ShotAt(int frame)
    {
        var camera = Shot.Camera;
        var (sin, cos) = Math.SinCos(0.1 * frame);
        var sway = (camera.Right * sin + camera.Up * cos) * (0.002 * Shot.Projection.Far!.Value);
        return Shot with { Camera = camera with { Eye = camera.Eye + sway } };
    }

    public Picture Render(int frame, int threads) => Scene.Render(SettingsAt(frame), new() { Threads = threads });

    public RenderSettings SettingsAt(int frame) => new()
    {
        Viewport = Viewport,
        Shot = ShotAt(frame),
        Culling = Culling.Back,
        Sampling = new() { Count = Samples },
        Look = new()
        {
            Lighting = IsPbr ? Lighting.Pbr : Lighting.BlinnPhong,
            Lights = [Sun],
            Shadows = IsPbr,
            Background = Background,
        },
    };
}
