using static Pure.Tests.Wall;

namespace Pure.Tests;

public class ShadowTests
{
    static readonly DirectionalLight Sun = new(new(3, 0, 4), Color.White);
    static readonly Node Back = new(Square(), Chalk);

    /// <summary>In the sun it shades x from −1.25 to −0.25, and y from −0.5 to 0.5.</summary>
    static readonly Node Card = new Node(Square(0.5f), Chalk).Moved(0.75, 0, 2);

    [Theory]
    [InlineData(1, 0), InlineData(1e-6, 0), InlineData(1e6, 0), InlineData(1, 5e6)]
    public void The_suns_shadow_falls_where_geometry_says_at_any_scale_and_place(double scale, double offset)
    {
        var placing = Transform.Scale(scale).Then(Transform.Translate(offset, offset, offset));
        var shot = new Shot(Camera.LookAt(placing.Apply(Eye), placing.Origin), Projection.Orthographic(4 * scale, 1));
        new Scene(Node.Group(Back, Card).Transformed(placing)) { Lights = [Sun] }
            .Render(Wall.Parallel with { Shot = shot })
            .Shows(point => Unless(Beyond(point, -0.75, 0.5), One * 0.8));
    }

    [Fact]
    public void A_spots_shadow_grows_with_distance()
    {
        var spot = new SpotLight(new(2, 0, 4), new(-2, 0, -4), Color.White) { Falloff = Falloff.None };
        spot = spot with { InnerAngle = 50, OuterAngle = 55 };
        new Scene(Back, Card) { Lights = [spot] }.Render(Wall.Parallel).Shows(point =>
            Beyond(point, 0.75, 0.5) < 0
                ? null : Unless(Beyond(point, -0.5, 1) / 2, One * point.Toward(spot.Position).Z));
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void A_bulb_casts_a_shadow_only_when_asked(bool isAsked)
    {
        var bulb = new PointLight(new(2, 0, 4), Color.White) { Falloff = Falloff.None };
        new Scene(Back, Card) { Lights = [bulb] }
            .Render(Wall.Parallel.With(look => look with { PointShadows = isAsked }))
            .Shows(point => Beyond(point, 0.75, 0.5) < 0
                ? null : Unless(isAsked ? Beyond(point, -0.5, 1) / 2 : 1, One * point.Toward(bulb.Position).Z));
    }

    [Fact]
    public void Each_point_of_a_patch_casts_its_own_shadow()
    {
        var patch = new PatchLight(new(2, 0, 4), new(2, 0, 0), new(0, 1e-3, 0), Color.White) { PointsPerSide = 2 };
        var picture = new Scene(Back, Card) { Lights = [patch with { Falloff = Falloff.None }] }
            .Render(Wall.Parallel.With(look => look with { PointShadows = true }));

        // The points at x = 1.5 shade the wall from −1 to 1, and those at 2.5 from −2 to 0.
        picture.Shows(24, 32, default);
        picture.Shows(8, 32, One * (At(8, 32).Toward(new(1.5, 0, 4)).Z / 2));
    }

    [Fact]
    public void What_is_out_of_view_still_casts_a_shadow() =>
        new Scene(Back, Card.Moved(6, 0, 8)) { Lights = [Sun] }.Render(Perspective)
            .Shows(point => Unless(Beyond(point, -0.75, 0.5), One * 0.8));

    [Theory]
    [InlineData(100), InlineData(2000)]
    public void A_small_thing_casts_its_shadow_on_a_vast_floor(float half)
    {
        // The view reaches as far as it would towards a horizon.
        var lens = Perspective.Shot!.Projection with { Far = half };
        var deep = Perspective with { Shot = new(Camera.LookAt(Eye, default), lens) };
        new Scene(new Node(Square(half), Chalk), Card.Moved(6, 0, 8)) { Lights = [Sun] }.Render(deep)
            .Shows(point => Unless(Beyond(point, -0.75, 0.5), One * 0.8));
    }

    [Fact]
    public void A_vast_roof_shades_all_that_is_under_it() =>
        new Scene(Back, new Node(Square(100), Chalk).Moved(0, 0, 5)) { Lights = [Sun] }.Render(Perspective)
            .Shows(_ => default(Vec3));

    [Fact]
    public void The_edge_of_a_shadow_is_soft()
    {
        var picture = new Scene(Back, Card) { Lights = [Sun] }
            .Render(Wall.Parallel with { Viewport = new(400, 400) { Region = new(125, 130, 1, 40) } });
        byte[] levels = [.. picture.Pixels.ToArray().Select(pixel => pixel.G)];
        Assert.Equal(levels.OrderDescending(), levels);
        Assert.InRange(levels.Distinct().Count(), 5, 30);
    }

    [Theory]
    [InlineData(1e-5, false), InlineData(1, false), InlineData(1e5, false), InlineData(1e-5, true)]
    [InlineData(1, true), InlineData(1e5, true)]
    public void A_convex_solid_has_no_acne_at_any_scale(double scale, bool bySpot)
    {
        var spot = new SpotLight(new(4 * scale, 2 * scale, scale), new(-4, -2, -1), Color.White);
        Light light = bySpot ? spot with { Falloff = Falloff.None } : Sun;
        var settings = Perspective with { Shot = null, Viewport = new(96, 96) };
        Assert.All([Shapes.Sphere(), Shapes.Box(), Shapes.Cylinder(segments: 16), Shapes.Plane()], mesh =>
        {
            var solid = new Node(mesh, Chalk).Transformed(Transform.Euler(3, 20, -5).Then(Transform.Scale(scale)));
            var scene = new Scene(solid) { Lights = [light] };
            Rgba[] With(bool shadows) =>
                scene.Render(settings.With(look => look with { Shadows = shadows })).Pixels.ToArray();
            Assert.InRange(With(true).Zip(With(false), (a, b) => Math.Abs(Rgb(a).Y - Rgb(b).Y)).Max(), 0, 0.01);
        });
    }

    [Fact]
    public void Light_passes_through_the_holes_of_a_cut_out()
    {
        var upperHalf =
            MapOf(1, 2, (_, y) => new(255, 255, 255, (byte)(255 - 255 * y))) with { Filter = TextureFilter.Nearest };
        var cutOut = Card with { Material = Chalk with { ColorMap = upperHalf, AlphaMode = AlphaMode.Mask } };
        var picture = new Scene(Back, cutOut) { Lights = [Sun] }.Render(Wall.Parallel);
        picture.Shows(20, 28, default);
        picture.Shows(20, 36, One * 0.8);
    }

    [Fact]
    public void The_lights_of_a_look_cast_shadows_only_when_asked()
    {
        var (scene, settings) =
            (new Scene(Back, Card), Wall.Parallel.Under(Lighting.Lambert, Sun, new AmbientLight(Color.Gray(0.1))));
        scene.Render(settings).Shows(_ => One * 0.9);
        scene.Render(settings.With(look => look with { Shadows = true })).Shows(20, 32, One * 0.1);
    }

    [Fact]
    public void Ambient_occlusion_is_the_share_of_the_sky_that_is_hidden()
    {
        // A ball of radius r whose centre is d away and h above a plane takes r² · h / d³ of its light.
        var settings = Wall.Parallel.Under(Lighting.Lambert, new AmbientLight(Color.White))
            .With(look => look with { AmbientOcclusion = true });
        var picture = new Scene(Back, new Node(Shapes.Sphere(1), Chalk).Moved(0, 0, 1)).Render(settings);
        var errors = from pixel in Pixels
                     let distance = (At(pixel.X, pixel.Y) - new Point3(0, 0, 1)).Length
                     where distance > 1.45
                     select Math.Abs(1 - Math.Pow(distance, -3) - Rgb(picture[pixel.X, pixel.Y]).Y);
        Assert.InRange(errors.Average(), 0, 0.03);
        picture.Shows(32, 32, One);
        Of(Chalk).Render(settings).Shows(_ => One);
    }

    [Fact]
    public void The_ground_is_invisible_but_for_the_shadow_on_it()
    {
        // The box is 1 high, so its shadow reaches from its side at x = −0.5 to x = −1.25.
        var scene = new Scene(new Node(Shapes.Box(), Chalk)) { Lights = [Sun], Up = Vec3.UnitZ };
        var picture = scene.Render(Wall.Parallel with { Ground = true });
        Assert.Equal(new(0, 0, 0, picture[21, 32].A), picture[21, 32]);
        Assert.InRange(picture[21, 32].A, 64, 255);
        Assert.All(Pixels.Where(pixel => At(pixel.X, pixel.Y) is { X: > 0.6 or < -1.35 } or { Y: > 0.6 or < -0.6 }),
            pixel => Assert.Equal(0, picture[pixel.X, pixel.Y].A));
        picture.Shows(32, 32, One * 0.8);
    }

    [Theory]
    [InlineData(ProjectionKind.Perspective), InlineData(ProjectionKind.Orthographic)]
    public void A_shadow_on_the_ground_fades_before_the_picture_ends(ProjectionKind projection)
    {
        var settings = new RenderSettings { Viewport = new(96, 64), Viewpoint = new() { Projection = projection } };
        var box = new Scene(new Node(Shapes.Box(2, 1, 1)));
        var bare = box.Render(settings);
        var grounded = box.Render(settings with { Ground = true });
        var shadow = (
            from x in Enumerable.Range(0, 96)
            from y in Enumerable.Range(0, 64)
            where bare[x, y].A == 0
            select (IsAtBorder: x is 0 or 95 || y is 0 or 63, grounded[x, y].A)).ToLookup(p => p.IsAtBorder, p => p.A);
        Assert.InRange(shadow[true].Max(), 0, 3);
        Assert.InRange(shadow[false].Max(), 64, 255);
    }

    /// <summary>How far a point lies outside a square on the X axis.</summary>
    static double Beyond(Point3 point, double x, double half) =>
        Math.Max(Math.Abs(point.X - x), Math.Abs(point.Y)) - half;

    /// <summary>Dark inside a shadow and lit outside it, with no opinion on its soft edge.</summary>
    static Vec3? Unless(double beyond, Vec3 lit) => Math.Abs(beyond) < 0.1 ? null : beyond < 0 ? default(Vec3) : lit;
}
