using System.Numerics;

namespace Pure.Tests;

/// <summary>What a stored file of version 1 means. None of these expectations may ever change.</summary>
public class VersionOneTests
{
    static readonly Color Red = new(1, 0, 0), Green = new(0, 1, 0), Blue = new(0, 0, 1);
    static readonly TextureMap RedMap = new(new Texture(Opening.Swatch(Red)));
    static readonly Falloff Fading = new(1, 2, 3) { Range = 4 };
    static readonly Point3 Place = new(1, 2, 3);

    internal static string Text => File.ReadAllText(Repository.PathOf("tests/SceneJson/version-1.json"));

    internal static Model Stored { get; } = Text.Opened(Opening.Beside(
        ("included.json", """{ "version": 1, "nodes": [{ "mesh": "box", "translate": [0, 5, 0] }] }"""u8.ToArray())));

    static ImmutableArray<Node> Nodes => Stored.Scene.Nodes;

    [Fact]
    public void It_opens_with_no_warning() => Assert.Empty(Stored.Warnings);

    [Fact]
    public void Its_materials_keep_their_meaning()
    {
        var core = new Material
        {
            Name = "Core",
            Color = new(0.5f, 0.25f, 1, 0.75f),
            ColorMap = RedMap with
            {
                WrapU = TextureWrap.Clamp,
                WrapV = TextureWrap.Mirror,
                Filter = TextureFilter.Nearest,
                TexCoordSet = 1,
                Transform = new(1, 4, 2, 5, 3, 6),
            },
            Finish = new Finish.MetallicRoughness(0.25, 0.5) { Map = RedMap },
            Ambient = Color.White,
            Emission = Red,
            EmissionMap = RedMap,
            NormalMap = RedMap,
            NormalScale = 2,
            OcclusionMap = RedMap,
            OcclusionStrength = 0.5,
            Clearcoat = new(0.5, 0.25) { StrengthMap = RedMap, RoughnessMap = RedMap, NormalMap = RedMap },
            AlphaMode = AlphaMode.Mask,
            AlphaCutoff = 0.25,
            Halo = new(Blue, 3),
            SingleSided = true,
            StrokeWidth = 4,
        };
        Assert.Equal(core, Nodes[0].Material);
        Assert.Equal(new Finish.Phong(Color.White, 64) { Map = RedMap }, InstancesOf(2)[0].Material.Finish);
        Assert.Equal(new Finish.SpecularGlossiness(Color.Black, 0.5) { Map = RedMap }, Nodes[3].Material!.Finish);
        Assert.Equal(new Finish.Unlit(), Nodes[4].Material!.Finish);
    }

    [Fact]
    public void Its_mesh_keeps_its_meaning()
    {
        var (up, along) = (Vector3.UnitZ, new Vector4(1, 0, 0, 1));
        var quad = new Mesh([new(0, 0, 0), new(1, 0, 0), new(1, 1, 0), new(0, 1, 0)], [0, 1, 2, 3])
        {
            FaceSizes = [4],
            Normals = [up, up, up, new(float.NaN, float.PositiveInfinity, float.NegativeInfinity)],
            Tangents = [along, along, along, new(1, 0, 0, -1)],
            TexCoords = [new(0, 0), new(1, 0), new(1, 1), new(0, 1)],
            SecondTexCoords = [new(0, 0), new(2, 0), new(2, 2), new(0, 2)],
            Colors = [Red, Green, Blue, new(1, 1, 1, 0.5f)],
            FaceColors = [new(1, 1, 0)],
            CreaseAngle = 10,
            SmoothingGroups = [3],
        };
        Assert.Equal(quad, Nodes[0].Mesh);
    }

    [Fact]
    public void Its_shapes_keep_their_meaning()
    {
        var shapes = InstancesOf(3).Select(instance => instance.Mesh).ToArray();
        Assert.Equal(
            [
                Shapes.Box(1, 2, 3), Shapes.Plane(4, 5), Shapes.Sphere(2, 8) with { Normals = [], CreaseAngle = 0 },
                Shapes.Cylinder(2, 3, 5), Shapes.Cone(3, 4, 6), Shapes.Torus(3, 1, 7),
            ],
            shapes[..6]);
        Assert.Equal(new(new(0, 0, -1), new(4, 3, 1)), shapes[6].Bounds);
        Assert.Equal(new(new(-1, 0, -1), new(1, 3, 1)), shapes[7].Bounds);
    }

    [Fact]
    public void Its_nodes_keep_their_places()
    {
        Assert.Same(Nodes[0], Nodes[1].Children[0]);
        Assert.Equal(new(new(0, 2, 0), new(-3, 0, 0), new(0, 0, 4), new(1, 0, 5)), Nodes[1].Transform);
        Assert.Equal(
            [new(1, 0, 0), new(0, 3, 0), new(1, 0, 7), new(0, 3, 7), new(1, 0, 14), new(0, 3, 14)],
            InstancesOf(2).Select(instance => instance.Transform.Origin));
        Nearly.Equal(new Point3(0, 0, 5), InstancesOf(4)[0].Transform.Origin);
        Assert.Equal(("tile", Vec3.UnitZ), (Nodes[0].Name, Stored.Scene.Up));
    }

    [Fact]
    public void Its_lights_keep_their_meaning() => Assert.Equal(
        [
            new DirectionalLight(new(1, 2, 3), Red * 2),
            new PointLight(Place, Color.White) { Profile = [1, 0], Axis = Vec3.UnitX, Falloff = Fading },
            new SpotLight(Place, -Vec3.UnitZ, Color.White) { Concentration = 5, InnerAngle = 10, OuterAngle = 20 },
            new PatchLight(Place, new(2, 0, 0), new(0, 2, 0), Color.White) { PointsPerSide = 2 },
            new AmbientLight(Color.White),
        ],
        Stored.Scene.ModelTransform().Lights.ToArray());

    [Fact]
    public void Its_cameras_and_settings_keep_their_meaning()
    {
        var placed = new Viewpoint { Eye = Place, Target = new(4, 5, 6), Up = Vec3.UnitX, FieldOfView = 50 };
        placed = placed with { Near = 1, Far = 9, Intrinsics = new(100, 101, 32, 24), ZoomToFit = true };
        var circling = new Viewpoint { Orbit = new(10, 20), Distance = 30, Projection = ProjectionKind.Cabinet };
        Assert.Equal(
            [new("placed", placed), new("", circling with { Height = 8, Margin = 0.25 })], Stored.Cameras.ToArray());
        var jittered = new Sampling { Count = 9, Pattern = SamplePattern.Jittered, Seed = 7 };
        var settings = new RenderSettings
        {
            Viewport = new(64, 48) { Region = new(1, 2, 3, 4) },
            Viewpoint = placed,
            Culling = Culling.Back,
            Algorithm = HiddenSurfaceAlgorithm.Watkins,
            Sampling = jittered with { Filter = SampleFilter.Cone, FilterWidth = 3 },
            Color = Green,
            Edges = EdgeStyle.Overlay,
            Ground = true,
            Look = new()
            {
                Lighting = Lighting.BlinnPhong,
                Shading = Shading.Gouraud,
                Lights = [new AmbientLight(Blue)],
                Environment = EnvironmentMap.Uniform(new(4, 2, 0.5f)),
                ShowEnvironment = true,
                Shadows = false,
                AmbientOcclusion = true,
                Background = Color.Black,
                Exposure = -1,
                ToneMap = ToneMap.Aces,
            },
        };
        Assert.Equal(settings, Stored.Settings);
    }

    static ImmutableArray<Instance> InstancesOf(int node) => new Scene(Nodes[node]).ModelTransform().Instances;
}
