using static Pure.Tests.Wall;

namespace Pure.Tests;

public class EnvironmentTests
{
    /// <summary>Half as bright as white, so that too much light would show as well as too little.</summary>
    static readonly EnvironmentMap Furnace = new(new PixelMap<Color>(16, 8, (_, _) => Color.Gray(0.5)));

    /// <summary>Red, green and blue rise with x, y and z.</summary>
    static readonly EnvironmentMap Compass = new(new PixelMap<Color>(128, 64, (x, y) =>
    {
        var (around, down) = (2 * Math.PI * ((x + 0.5) / 128 - 0.5), Math.PI * (y + 0.5) / 64);
        var light = Glow(new(Math.Sin(down) * Math.Cos(around), Math.Cos(down), Math.Sin(down) * Math.Sin(around)));
        return new((float)light.X, (float)light.Y, (float)light.Z);
    }));

    static readonly Mesh Ball = Shapes.Sphere(2, 128);
    static readonly Material Mirror = new() { Finish = new Finish.MetallicRoughness(1, 0) };

    public static IEnumerable<object[]> Finishes =>
        from metallic in new[] { 0, 0.5, 1 }
        from roughness in new[] { 0, 0.1, 0.35, 0.7, 1 }
        select new object[] { metallic, roughness };

    [Theory, MemberData(nameof(Finishes))]
    public void A_white_ball_vanishes_in_a_white_furnace(double metallic, double roughness) =>
        Vanishes(new() { Finish = new Finish.MetallicRoughness(metallic, roughness) });

    [Fact]
    public void So_does_a_varnished_one_and_one_of_each_other_finish()
    {
        Vanishes(new() { Clearcoat = new(1, 0.2) });
        Vanishes(new() { Finish = new Finish.SpecularGlossiness(Color.Gray(0.3), 0.4) });
        Vanishes(new() { Finish = new Finish.Phong(Color.Gray(0.5), 30) });
    }

    [Theory]
    [InlineData(0, 0), InlineData(100, 35), InlineData(-130, -60)]
    public void A_mirror_ball_shows_the_panorama_fixed_in_the_world(double azimuth, double elevation)
    {
        var camera = Camera.Orbit(default, new(azimuth, elevation), 4);
        var settings = In(Compass, Wall.Parallel) with { Shot = new(camera, Projection.Orthographic(4, 1)) };
        new Scene(new Node(Ball, Mirror)).Render(settings)
            .Shows(OnBall(normal => Glow(camera.EyeToWorld.Apply(normal * (2 * normal.Z) - Vec3.UnitZ))), codes: 2);
    }

    [Theory]
    [InlineData(Lighting.Pbr), InlineData(Lighting.Lambert)]
    public void A_matt_ball_takes_two_thirds_of_a_light_that_is_linear_in_direction(Lighting lighting) =>
        new Scene(new Node(Ball, Chalk))
            .Render(In(Compass, Wall.Parallel).With(look => look with { Lighting = lighting }))
            .Shows(OnBall(normal => Glow(normal * (2.0 / 3))), codes: 2);

    [Fact]
    public void A_sun_in_the_panorama_gives_the_light_of_its_solid_angle()
    {
        var sky =
            new EnvironmentMap(new PixelMap<Color>(128, 64, (x, y) => Color.Gray((x, y) == (85, 20) ? 900 : 0.1)));
        var (around, down) = (2 * Math.PI * (85.5 / 128 - 0.5), Math.PI * 20.5 / 64);
        var toSun = new Vec3(Math.Sin(down) * Math.Cos(around), Math.Cos(down), Math.Sin(down) * Math.Sin(around));
        double solidAngle = Math.Sin(down) * (2 * Math.PI / 128) * (Math.PI / 64);
        new Scene(new Node(Ball, Chalk)).Render(In(sky, Wall.Parallel)).Shows(
            OnBall(normal => One * (0.1 + 899.9 * solidAngle * Math.Max(0, normal.Dot(toSun)) / Math.PI)), codes: 2);
    }

    [Fact]
    public void The_panorama_can_be_the_background() =>
        new Scene().Render(In(Compass, Perspective).With(look => look with { ShowEnvironment = true }))
            .Shows(point => Glow(Eye.Toward(point)));

    [Fact]
    public void The_top_of_the_panorama_is_turned_to_the_scenes_up()
    {
        var settings = In(Compass, Wall.Parallel) with
        {
            Shot = new(Camera.LookAt(new(0, -4, 0), default, Vec3.UnitZ), Projection.Orthographic(4, 1)),
        };
        new Scene(new Node(Ball, Chalk)) { Up = Vec3.UnitZ }.Render(settings)
            .Shows(OnBall(normal => Glow(normal * (2.0 / 3))), codes: 2);
    }

    [Fact]
    public void The_studio_is_neutral_and_follows_the_camera()
    {
        var ball = new Scene(new Node(Ball, Chalk with { Color = Color.Gray(0.5) }));
        Picture From(Orbit orbit) => ball.Render(Wall.Parallel with
        {
            Look = new() { Shadows = false },
            Shot = new(Camera.Orbit(default, orbit, 4), Projection.Orthographic(4, 1)),
        });
        var (front, other) = (From(Orbit.Front), From(new(140, -50)));
        Assert.All(Pixels.Where(pixel => (At(pixel.X, pixel.Y) - Point3.Origin).Length < 1.9), pixel =>
            other.Shows(pixel.X, pixel.Y, One * Rgb(front[pixel.X, pixel.Y]).Y, codes: 1.01));
    }

    static Vec3 Glow(Vec3 direction) => One * 0.5 + direction * 0.35;

    static RenderSettings In(EnvironmentMap sky, RenderSettings settings) =>
        settings.With(look => look with { Lighting = Lighting.Pbr, Environment = sky });

    static Func<Point3, Vec3?> OnBall(Func<Vec3, Vec3> byNormal) => point =>
        4 - point.X * point.X - point.Y * point.Y is > 0.2 and var z2
            ? byNormal(new Vec3(point.X, point.Y, Math.Sqrt(z2)) / 2) : null;

    static void Vanishes(Material material)
    {
        var pixels = new Scene(new Node(Ball, material)).Render(In(Furnace, Wall.Parallel)).Pixels.ToArray();
        Assert.InRange(pixels.Count(pixel => pixel.A > 0), 3000, 3300);
        Assert.All(
            pixels.Where(pixel => pixel.A > 0).Distinct(), pixel => Assert.InRange(Rgb(pixel).Y / 0.5, 0.97, 1.03));
    }
}
