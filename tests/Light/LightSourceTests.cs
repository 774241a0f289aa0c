using static Pure.Tests.Wall;

namespace Pure.Tests;

public class LightSourceTests
{
    static readonly Color Warm = new(0.9f, 0.6f, 0.3f);
    static readonly Point3 Place = new(0.5, -0.3, 1.25);

    [Fact]
    public void Ambient_light_is_the_same_everywhere() => Lit(new AmbientLight(Warm)).Shows(_ => Rgb(Warm));

    [Fact]
    public void A_directional_light_counts_by_its_direction_and_not_its_length() =>
        Lit(new DirectionalLight(new(3, 4, 12), Warm)).Shows(_ => Rgb(Warm) * (12.0 / 13));

    [Theory]
    [InlineData(1, 0, 0), InlineData(0, 1, 0), InlineData(0, 0, 1), InlineData(0.5, 0.3, 0.2)]
    public void A_point_light_falls_off_as_it_is_told(double constant, double linear, double quadratic) =>
        Lit(new PointLight(Place, Warm) { Falloff = new(constant, linear, quadratic) }).Shows(point =>
        {
            double d = (Place - point).Length;
            return Rgb(Warm) * (Place.Z / d / (constant + linear * d + quadratic * d * d));
        });

    [Fact]
    public void A_light_with_a_range_ends_there() =>
        Lit(new PointLight(Place, Warm) { Falloff = Falloff.InverseSquare with { Range = 2.2 } })
            .Shows(point => Natural(Place, point) * Math.Max(0, 1 - Math.Pow((Place - point).Length / 2.2, 4)));

    [Fact]
    public void A_profile_scales_a_point_light_by_the_angle_from_its_axis() =>
        Lit(new PointLight(Place, Warm) { Axis = new(2, 0, 0), Profile = [0, 1, 0.2] }).Shows(point =>
        {
            double quarters = Math.Acos(Place.Toward(point).X) / (Math.PI / 2);
            return Natural(Place, point) * (quarters < 1 ? quarters : 1 - 0.8 * (quarters - 1));
        });

    [Theory]
    [InlineData(0, 20, 40), InlineData(6, 89, 90), InlineData(2.5, 0, 55)]
    public void A_spot_is_a_power_of_the_cosine_inside_a_cone_that_fades(double power, double inner, double outer)
    {
        var axis = new Vec3(-0.4, 0.2, -1);
        Lit(new SpotLight(Place, axis, Warm) { Concentration = power, InnerAngle = inner, OuterAngle = outer })
            .Shows(point =>
            {
                double cosine = Math.Max(0, Place.Toward(point).Dot(axis.Normalized()));
                double within = Math.Clamp((cosine - Cos(outer)) / (Cos(inner) - Cos(outer)), 0, 1);
                return Natural(Place, point) * (within * within * Math.Pow(cosine, power));
            });
    }

    [Fact]
    public void A_patch_is_a_grid_of_points_that_share_its_light() =>
        Lit(new PatchLight(Place, new(2, 0, 0), new(0, 1, 0.4), Warm) { PointsPerSide = 2 }).Shows(point =>
            new Vec3[] { new(0.5, 0.25, 0.1), new(-0.5, 0.25, 0.1), new(0.5, -0.25, -0.1), new(-0.5, -0.25, -0.1) }
                .Aggregate(default(Vec3), (sum, offset) => sum + Natural(Place + offset, point) / 4));

    [Theory]
    [InlineData(Lighting.Pbr), InlineData(Lighting.BlinnPhong), InlineData(Lighting.Phong)]
    [InlineData(Lighting.Lambert)]
    public void Light_adds_up_linearly(Lighting lighting)
    {
        Light[] lights =
        [
            new AmbientLight(Color.Gray(0.1)), new DirectionalLight(new(-1, 1, 1), Warm * 0.3),
            new PointLight(new(2, 0, 3), new(0, 1, 2)), new SpotLight(Eye, -Vec3.UnitZ, Color.Gray(2)),
        ];
        var ball = new Scene(new Node(Shapes.Sphere(1.7), new() { Finish = new Finish.MetallicRoughness(0.3, 0.7) }));
        var apart = lights.Select(light => ball.Render(Wall.Parallel.Under(lighting, light))).ToList();
        var together = ball.Render(Wall.Parallel.Under(lighting, lights));

        // Each of the five pictures has been rounded.
        Assert.All(Pixels.Where(pixel => together[pixel.X, pixel.Y].A > 0), pixel => together.Shows(
            pixel.X, pixel.Y, apart.Aggregate(default(Vec3), (sum, one) => sum + Rgb(one[pixel.X, pixel.Y])),
                codes: 1.5));
    }

    [Fact]
    public void A_light_moves_with_its_node()
    {
        var lamp = new Node { Light = new PointLight(new(0, 0, -1), Warm) }
            .Transformed(Transform.Rotate(Vec3.UnitY, 180)).Moved(0.5, -0.3, 0.25);
        new Scene(new Node(Square(), Chalk), lamp).Render(Perspective).Shows(point => Natural(Place, point));
    }

    [Fact]
    public void The_lights_of_a_look_replace_those_of_the_scene() =>
        (Of(Chalk) with { Lights = [new AmbientLight(Color.White)] })
            .Render(Perspective.Under(Lighting.Lambert, new AmbientLight(Warm))).Shows(_ => Rgb(Warm));

    [Theory]
    [InlineData(1e-6), InlineData(1e6)]
    public void A_scene_of_any_size_is_lit_alike(double scale)
    {
        var shot = Perspective.Shot! with { Camera = Camera.LookAt(new(0, 0, 4 * scale), default) };
        var bulb = new PointLight(Transform.Scale(scale).Apply(Place), Warm * (scale * scale));
        new Scene(new Node(Square(), Chalk).Transformed(Transform.Scale(scale)))
            .Render(Perspective.Under(Lighting.Lambert, bulb) with { Shot = shot })
            .Shows(point => Natural(Place, point));
    }

    static Picture Lit(Light light) => Of(Chalk).Render(Perspective.Under(Lighting.Lambert, light));

    static Vec3 Natural(Point3 source, Point3 point) => Rgb(Warm) * (source.Z / Math.Pow((source - point).Length, 3));

    static double Cos(double degrees) => Math.Cos(double.DegreesToRadians(degrees));
}
