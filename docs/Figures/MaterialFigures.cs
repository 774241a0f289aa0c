using System.Numerics;
using Pure.Examples;

namespace Pure.Figures;

/// <summary>The pictures of materials.md.</summary>
static class MaterialFigures
{
    static readonly Material Blue = new() { Color = Color.FromHex(0x4C8FD6) };
    static readonly Material Orange = new() { Color = Color.FromHex(0xF0A04B) };
    static readonly Material Glossy = Blue with { Finish = new Finish.Phong(Color.Gray(0.6), 24) };

    static readonly Look Sunlit = new()
    {
        Lights = [new DirectionalLight(new(-0.2, 1, 1), Color.Gray(0.9)), new AmbientLight(Color.Gray(0.08))],
    };

    static readonly Node Still = Node.Group(
        new Node(Shapes.Sphere(0.4), Blue).Moved(0.3, 0.4, -0.2),
        new Node(Shapes.Torus(0.35, 0.13), Orange).Moved(-0.35, 0.13, 0.35));

    static readonly Node Stage = Node.Group(Still, new Node(Shapes.Cylinder(1.1, 0.04)).Moved(0, -0.02, 0));

    public static Figure[] All =>
    [
        Figure.Of("glass.jpg", () => Checkout.Render("glass", new(1280, 640))),
        Figure.Of("materials-gallery.jpg", () => Checkout.Render("materials", new(848, 477))),
        Figure.Of("materials-models.png", () => Layout.Row(
            Enum.GetValues<Lighting>().Select(lighting => Ball(64, Sunlit with { Lighting = lighting })))),
        Figure.Of("materials-shading.png", () => Layout.Row(Enum.GetValues<Shading>().Select(shading =>
            Ball(16, Sunlit with { Lighting = Lighting.Phong, Shading = shading })))),
        Figure.Of("materials-lights.png", Lights),
        Figure.Of("materials-shadows.png", Shadows),
        Figure.Of("materials-filters.png", () => Layout.Row(Enum.GetValues<TextureFilter>().Select(Floor))),
        Figure.Of("materials-transparency.png", Transparency),
        Figure.Of("materials-toon.png", () => Small(Still, Toon.Look, 300)),
    ];

    static Picture Ball(int segments, Look look) => Small(new(Shapes.Sphere(1, segments), Glossy), look, 160);

    static Picture Lights()
    {
        var (place, color) = (new Point3(-0.7, 1.5, 0.9), Color.Gray(3));
        Light[] lights =
        [
            new DirectionalLight(place - Point3.Origin, Color.White),
            new PointLight(place, color),
            new SpotLight(place, Point3.Origin - place, color) { InnerAngle = 22, OuterAngle = 28 },
            new PatchLight(place, new(2, 0, 0), new(0, 0, 1), color),
        ];
        return Layout.Row(lights.Select(light =>
            Small(Stage, new() { Lights = [light, new AmbientLight(Color.Gray(0.06))], Shadows = true })));
    }

    static Picture Shadows() => Layout.Row(
        Small(Stage, new() { Shadows = false }),
        Small(Stage, new()),
        Small(Stage, new() { AmbientOcclusion = true }),
        new Scene(Still).Render(Settings(new(), 200) with { Ground = true, Viewpoint = new() { Margin = 0.2 } }));

    static Picture Floor(TextureFilter filter)
    {
        var squares = new Texture(new(64, 64, (x, y) => x / 32 == y / 32 ? Color.Black : Color.White));
        var map = new TextureMap(squares) { Filter = filter, Transform = Matrix3x2.CreateScale(1000) };
        var floor = new Node(Shapes.Plane(1000, 1000), new() { ColorMap = map });
        var view = new Viewpoint { Eye = new(0.1, 1, 0), Target = new(0.9, 0, -4) };
        return new Scene(floor).Render(Settings(new() { Lighting = Lighting.Unlit }, 240) with { Viewpoint = view });
    }

    static Picture Transparency()
    {
        Node Pane(int rgb, Vec3 axis) =>
            new Node(Shapes.Plane(), new() { Color = Color.FromHex(rgb) with { A = 0.55f } })
                .Transformed(Transform.Rotate(axis, 90));
        var bars = new Texture(new(16, 16, (x, y) => Color.White with { A = x < 5 || y < 5 ? 1 : 0 }));
        var map = new TextureMap(bars) { Transform = Matrix3x2.CreateScale(12, 6) };
        var halo = new Halo(Color.FromHex(0x1040A0), 4);
        Node[] subjects =
        [
            Node.Group(Pane(0xE04030, Vec3.UnitX), Pane(0x30A050, Vec3.UnitY), Pane(0x3060E0, Vec3.UnitZ)),
            new(Shapes.Sphere(), Orange with { ColorMap = map, AlphaMode = AlphaMode.Mask }),
            new(Shapes.Torus(), new() { Color = Color.Transparent, Halo = halo }),
        ];
        return Layout.Row(subjects.Select(subject => Small(subject, new() { Shadows = false })));
    }

    static Picture Small(Node subject, Look look, int width = 200) => new Scene(subject).Render(Settings(look, width));

    static RenderSettings Settings(Look look, int width) =>
        new() { Viewport = new(width, width * 3 / 4), Look = look with { Background = Color.White } };
}
