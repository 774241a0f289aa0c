using static Pure.Tests.Wall;

namespace Pure.Tests;

public class GlassTests
{
    static readonly Color Tint = new(0.25f, 0.5f, 1);
    static readonly Material Pane = new() { Finish = new Finish.MetallicRoughness(0, 0), Transmission = new(1) };

    /// <summary>It mirrors nothing, so that all that is lost is lost to its colour.</summary>
    static readonly Material Coated = Pane with { Specular = new(0) };

    static readonly Node LightBox = new Node(Square(9), Flat).Moved(0, 0, -3);
    static readonly RenderSettings InTheDark = Wall.Parallel.Under(Lighting.Pbr, new AmbientLight(Color.Black));

    [Fact]
    public void Each_pane_takes_what_Fresnel_mirrors() =>
        new Scene(new Node(Square(), Pane), new Node(Square(), Pane).Moved(0, 0, 1), LightBox).Render(InTheDark)
            .Shows(_ => One * (0.96 * 0.96));

    [Theory]
    [InlineData(true, true), InlineData(true, false), InlineData(false, true)]
    public void A_solid_shows_its_colour_once_whichever_sides_have_it(bool onFront, bool onBack)
    {
        var slab = Shapes.Box(5, 5, 1);
        var isTinted = slab.Positions.Select(position => position.Z > 0 ? onFront : onBack);
        slab = slab with { Colors = [.. isTinted.Select(tinted => tinted ? Tint : Color.White)] };
        new Scene(new Node(slab, Coated with { Volume = new(1) }), LightBox).Render(InTheDark).Shows(_ => Rgb(Tint));
    }

    /// <summary>A ray meets the prism's long side at 45°, which is critical at an index of √2.</summary>
    [Theory]
    [InlineData(1.35, 0), InlineData(1.5, 1)]
    public void Beyond_the_critical_angle_a_prism_is_a_mirror(double ior, double mirrored)
    {
        var beside = new Node(Square(1), Flat).Transformed(Transform.Rotate(Vec3.UnitY, -90)).Moved(1.5, 0, 0);
        new Scene(Prism(Coated with { Volume = new(1), Ior = ior }), beside).Render(InTheDark with
        {
            Look = InTheDark.Look with { Background = Color.Black },
        }).Shows(32, 32, One * mirrored);
    }

    [Fact]
    public void Dispersion_gives_red_green_and_blue_the_indices_of_its_extension()
    {
        var prism = Prism(Coated with { Volume = new(1), Ior = 1.3, Dispersion = 4 });
        var leaving = new Scene(prism).Resolve(InTheDark).Explain(32, 32, InTheDark.Look).Rays
            .Where(ray => ray.Bounce == 2).OrderBy(ray => ray.Weight.G + 2 * ray.Weight.B);

        // n · sin 45° is the sine of the angle to the long side's normal.
        Assert.Equal(
            [1.27, 1.3, 1.33],
            leaving.Select(ray => ray.Ray.Direction.Cross(new(1, 0, 1)).Length),
            (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void What_the_far_side_of_a_solid_mirrors_is_absorbed_both_ways()
    {
        var smoky = Pane with { Volume = new(1) { AttenuationColor = Tint, AttenuationDistance = 1 } };
        var black = LightBox with { Material = Flat with { Color = Color.Black } };
        new Scene(new Node(Shapes.Box(5, 5, 1), smoky), black)
            .Render(Wall.Parallel.Under(Lighting.Pbr, new AmbientLight(Color.Gray(8))))
            .Shows(_ => (One + Rgb(Tint).Times(Rgb(Tint)) * 0.96) * (0.04 * 8));
    }

    [Fact]
    public void Rough_glass_blurs_an_edge_without_noise()
    {
        var frosted = new Node(Square(), Coated with { Finish = new Finish.MetallicRoughness(0, 0.4) });
        var half = new Node(Square(9), Flat).Moved(9, 0, -3);
        var picture = new Scene(frosted, half).Render(InTheDark.With(look => look with { Background = Color.Black }));
        byte[] row = [.. Enumerable.Range(0, Across).Select(x => picture[x, 32].R)];
        Assert.Equal(row.Order(), row);
        Assert.InRange(row.Count(level => level is > 0 and < 255), 8, 40);
        Assert.All(Pixels, pixel => Assert.Equal(row[pixel.X], picture[pixel.X, pixel.Y].R));
    }

    [Fact]
    public void Rough_glass_shows_a_sharp_highlight_as_one_blur()
    {
        var frosted = new Node(Square(), Coated with { Finish = new Finish.MetallicRoughness(0, 0.5) });
        var glossy = LightBox with { Material = new() { Color = Color.Black, Finish = Pane.Finish } };
        var bulb = new PointLight(new(0, 0, -1), Color.White) { Falloff = Falloff.None };
        var picture = new Scene(frosted, glossy).Render(Wall.Parallel.Under(Lighting.Pbr, bulb));

        // The mirror's own highlight is narrower than a pixel, so a speck would stand out from its neighbour.
        Assert.All(
            Pixels.Where(pixel => pixel.X > 0),
            pixel => Assert.InRange(picture[pixel.X, pixel.Y].R - picture[pixel.X - 1, pixel.Y].R, -8, 8));
        Assert.InRange(picture[32, 32].R, 30, 255);
    }

    /// <summary>A slab's faces are parallel, so its thickness does not change which way rays leave it.</summary>
    [Fact]
    public void One_ray_crosses_a_thin_rough_slab_and_leaves_as_the_many_that_cross_a_thick_one()
    {
        var frosted = Coated with { Finish = new Finish.MetallicRoughness(0, 0.4), Volume = new(1) };
        ILookup<int, RayStory> Rays(double thickness) =>
            new Scene(new Node(Shapes.Box(5, 5, thickness), frosted).Transformed(Transform.Rotate(Vec3.UnitY, 20)))
                .Resolve(InTheDark).Explain(32, 32, InTheDark.Look).Rays.ToLookup(ray => ray.Bounce);
        ILookup<int, RayStory> thin = Rays(0.01), thick = Rays(4);

        Assert.Single(thin[1]);
        Assert.InRange(thick[1].Count(), 4, 16);
        Assert.Equal(thick[2].Count(), thin[2].Count());
        Assert.All(
            thick[2], ray => Assert.Contains(thin[2], twin => (twin.Ray.Direction - ray.Ray.Direction).Length < 1e-4));
        Assert.Equal(1, thin[2].Sum(ray => ray.Weight.G), tolerance: 1e-3);
        Assert.Equal(1, thick[2].Sum(ray => ray.Weight.G), tolerance: 1e-3);
    }

    /// <summary>The ray meets the prism's long side at 45°, which is just short of critical.</summary>
    [Fact]
    public void Near_the_critical_angle_each_rough_sample_crosses_the_glass_itself()
    {
        var frosted = Pane with { Finish = new Finish.MetallicRoughness(0, 0.2), Volume = new(1), Ior = 1.41 };
        var rays = new Scene(Prism(frosted)).Resolve(InTheDark).Explain(32, 32, InTheDark.Look).Rays;
        Assert.InRange(rays.Count(ray => ray.Bounce == 1), 4, 17);
    }

    /// <summary>What is left out of the highlight, 1/2048 of the light, is under two levels even in black.</summary>
    [Fact]
    public void A_light_that_casts_shadows_gives_clear_glass_the_same_highlight()
    {
        var scene = Of(Pane with { Finish = new Finish.MetallicRoughness(0, 0.15) });
        var lit = Perspective.Under(Lighting.Pbr, new DirectionalLight(new(1, 1, 4), Color.White));
        Picture Under(bool shadows) =>
            scene.Render(lit.With(look => look with { Shadows = shadows, Background = Color.Black }));
        Picture plain = Under(false), shadowed = Under(true);
        Assert.InRange(Pixels.Max(pixel => plain[pixel.X, pixel.Y].R), 200, 255);
        Assert.All(Pixels, pixel => Assert.InRange(plain[pixel.X, pixel.Y].R - shadowed[pixel.X, pixel.Y].R, 0, 2));
    }

    [Fact]
    public void Over_nothing_a_clear_pane_hides_only_what_it_mirrors() =>
        Of(Pane).Render(InTheDark).Shows(32, 32, default, alpha: 0.04);

    [Fact]
    public void Over_nothing_a_tinted_pane_has_its_colour_on_a_white_page()
    {
        var pixel = Of(Coated with { Color = Tint }).Render(InTheDark)[32, 32];
        Assert.InRange((Mix(One, Rgb(pixel), pixel.A / 255.0) - Rgb(Tint)).Length, 0, 0.01);
    }

    [Fact]
    public void The_shadow_of_glass_is_tinted()
    {
        var pane = new Node(Square(0.5f), Coated with { Color = Tint }).Moved(0.75, 0, 2);
        var wall = new Node(Square(), new() { Specular = new(0) });
        var picture = new Scene(wall, pane) { Lights = [new DirectionalLight(new(3, 0, 4), Color.White)] }
            .Render(Wall.Parallel.Under(Lighting.Pbr));
        picture.Shows(20, 32, Rgb(Tint) * 0.8);
        picture.Shows(20, 4, One * 0.8);
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void A_mirror_shows_other_surfaces_only_when_asked(bool isAsked)
    {
        var mirror = new Node(Square(1), new() { Finish = new Finish.MetallicRoughness(1, 0) })
            .Transformed(Transform.Rotate(Vec3.UnitY, 45));
        var beside = new Node(Square(1), Flat with { Color = Tint })
            .Transformed(Transform.Rotate(Vec3.UnitY, -90)).Moved(9, 0, 0);
        new Scene(mirror, beside).Render(InTheDark.With(look => look with { Reflections = isAsked }))
            .Shows(32, 32, isAsked ? Rgb(Tint) : default);
    }

    [Fact]
    public void A_pixels_story_follows_its_ray_through_a_slab()
    {
        var scene = new Scene(new Node(Shapes.Box(5, 5, 1), Coated with { Volume = new(1) }), LightBox);
        var rays = scene.Resolve(InTheDark).Explain(20, 30, InTheDark.Look).Rays;
        Assert.Equal(
            [(1, 0, 1.0), (2, 1, 2.5)],
            rays.Select(ray => (ray.Bounce, ray.Surface.Instance, Math.Round(ray.Distance, 2))));
    }

    /// <summary>Its short sides face the eye and +X.</summary>
    static Node Prism(Material glass) => new(
        new Mesh(
            [new(-1, -1, 1), new(1, -1, 1), new(1, -1, -1), new(-1, 1, 1), new(1, 1, 1), new(1, 1, -1)],
            [0, 1, 4, 3, 1, 2, 5, 4, 2, 0, 3, 5, 0, 2, 1, 3, 4, 5])
        {
            FaceSizes = [4, 4, 4, 3, 3],
        },
        glass);
}
