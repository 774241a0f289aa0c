using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;
using static Pure.Properties.Spaces;

namespace Pure.Properties;

/// <summary>What optics demands of every material.</summary>
public class PhysicsLaws
{
    static readonly Look Furnace = new() { Environment = EnvironmentMap.Uniform(Color.White), ShowEnvironment = true };
    static readonly Look Dark = new() { Lights = [new AmbientLight(Color.Black)] };
    static readonly Material Glowing = new() { Finish = new Finish.Unlit() };
    static readonly Mesh[] Solids = [Shapes.Sphere(0.5, 32), Shapes.Torus(0.5, 0.2, 32), Shapes.Box(), Shapes.Cone()];

    static Gen<double> Shares => Gen.OneOf(Between(0, 1), Gen.Elements(0.0, 1.0));

    static Gen<Color> Colors => Gen.OneOf(
        Gen.Constant(Color.White),
        Shares.Three().Select(c => new Color((float)c.Item1, (float)c.Item2, (float)c.Item3)));

    /// <summary>Unit vectors above the plane y = 0.</summary>
    static Gen<Vec3> Skyward => Displacements.Where(way => way.Y > 0.15).Select(way => way.Normalized());

    /// <summary>glTF weighs varnish and thin films by the viewer's angle alone, so they are not among these.</summary>
    static Gen<Material> Reciprocal =>
        from colors in Colors.Three()
        from finish in Shares.Two()
        from ior in Between(1, 2.5)
        from specular in Perhaps(Shares.Select(strength => new Specular(strength) { Color = colors.Item2 }))
        from sheen in Perhaps(Shares.Select(roughness => new Sheen(colors.Item3, roughness)))
        from rotation in Angles
        from anisotropy in Perhaps(Shares.Select(strength => new Anisotropy(strength) { Rotation = rotation }))
        select new Material
        {
            Color = colors.Item1,
            Finish = new Finish.MetallicRoughness(finish.Item1, finish.Item2),
            Ior = ior,
            Specular = specular,
            Sheen = sheen,
            Anisotropy = anisotropy,
        };

    static Gen<Material> Materials =>
        from material in Reciprocal
        from coat in Perhaps(Shares.Two().Select(each => new Clearcoat(each.Item1, each.Item2)))
        from nanometres in Between(0, 1200)
        from film in Perhaps(Shares.Select(strength => new Iridescence(strength) { MaxThickness = nanometres }))
        from transmission in Perhaps(Shares.Select(strength => new Transmission(strength)))
        from left in Colors
        from volume in Perhaps(Gen.Constant(new Volume(1) { AttenuationColor = left, AttenuationDistance = 1 }))
        from dispersion in Gen.Elements(0, 0, 2.0)
        select material with
        {
            Clearcoat = coat,
            Iridescence = film,
            Transmission = transmission,
            Volume = volume,
            Dispersion = dispersion,
        };

    static Gen<Material> ClearGlass =>
        from roughness in Gen.OneOf(Gen.Constant(0.0), Shares)
        from ior in Between(1, 2.5)
        from volume in Perhaps(Gen.Constant(new Volume(1)))
        from dispersion in Gen.Elements(0, 0, 2.0)
        select new Material
        {
            Finish = new Finish.MetallicRoughness(0, roughness),
            Transmission = new(1),
            Volume = volume,
            Ior = ior,
            Dispersion = dispersion,
        };

    static Gen<Material> WhiteMirrors =>
        Shares.Select(roughness => new Material { Finish = new Finish.MetallicRoughness(1, roughness) });

    [Law(150)]
    public Property Under_a_white_sky_no_material_gives_back_more_than_it_gets() =>
        Prop.ForAll(Arb.From(Specimens(Materials)), given => AssertLight(given.In(Furnace), 0, 1.002));

    [Law(60)]
    public Property Under_a_white_sky_clear_glass_and_a_white_mirror_vanish() => Prop.ForAll(
        Arb.From(Specimens(Gen.OneOf(ClearGlass, ClearGlass, WhiteMirrors))),
        given => AssertLight(given.In(Furnace), 0.998, 1.002));

    /// <summary>The sky is black, so a ray that slipped between two faces of the room would darken its pixel.</summary>
    [Law(30)]
    public Property No_ray_leaves_a_closed_room() => Prop.ForAll(
        Arb.From(Specimens(Gen.Constant(new Material { Transmission = new(1), Specular = new(0) }))),
        Arb.From(Gen.Choose(4, 40)),
        (given, segments) =>
        {
            var room = new Node(Shapes.Sphere(20, segments), Glowing);
            AssertLight(given.In(Dark, room), 0.998, 1.002);
        });

    [Law(150)]
    public Property Light_and_eye_can_change_places() =>
        Prop.ForAll(Arb.From(Reciprocal), Arb.From(Skyward.Two()), (material, ways) =>
        {
            var there = Reflectance(material, ways.Item1, ways.Item2);
            var back = Reflectance(material, ways.Item2, ways.Item1);
            Assert.InRange((there - back).Length, 0, 2e-3 * there.Length + 1e-6);
        });

    [Law(40)]
    public Property An_extension_at_its_neutral_values_changes_no_pixel() => Prop.ForAll(
        Arb.From(Specimens(Coat.All.Select(coat => (coat with { Extension = Extension.None }).Build()))),
        given =>
        {
            var plain = given.Material;
            Material[] extended =
            [
                plain with { Transmission = new(0), Volume = new(1) { AttenuationDistance = 1 }, Dispersion = 1 },
                plain with { Sheen = new(Color.Black, 0.5) },
                plain with { Specular = new(1) },
                plain with { Iridescence = new(0) },
                plain with { Anisotropy = new(0) { Rotation = 30 } },
            ];
            var expected = given.In(Look.Default);
            Assert.All(extended, each => Assert.Equal(expected, (given with { Material = each }).In(Look.Default)));
        });

    /// <summary>The wall is a ruler in red, which the slab does not absorb, and even in green and blue.</summary>
    [Law]
    public Property A_slab_shifts_a_ray_by_Snells_law_and_dims_it_by_Beers() => Prop.ForAll(
        Arb.From(
            from degrees in Between(-60, 60)
            from ior in Between(1, 2.5)
            from thickness in Between(0.05, 1)
            from distance in Between(0.3, 3)
            from scale in Scales
            select (Degrees: degrees, Ior: ior, Thickness: thickness, Distance: distance, Scale: scale)),
        given =>
        {
            var glass = new Material
            {
                Finish = new Finish.MetallicRoughness(0, 0),
                Specular = new(0),
                Transmission = new(1),
                Ior = given.Ior,
                Volume = new(1)
                {
                    AttenuationColor = new(1, 0.5f, 0.2f),
                    AttenuationDistance = given.Distance * given.Scale,
                },
            };
            var slab = new Node(Shapes.Box(5, 1, given.Thickness), glass)
                .Transformed(Transform.Rotate(Vec3.UnitY, given.Degrees));
            var ruler = new Mesh([new(-1, -1, -4), new(1, -1, -4), new(1, 1, -4), new(-1, 1, -4)], [0, 1, 2, 0, 2, 3])
            {
                Colors = [new(0, 1, 1), Color.White, Color.White, new(0, 1, 1)],
            };
            var scene = new Scene(Node.Group(slab, new Node(ruler, Glowing)).Transformed(Transform.Scale(given.Scale)));
            var seen = Towards(Vec3.UnitZ * (5 * given.Scale), scene, Dark);

            double outside = double.DegreesToRadians(given.Degrees);
            double inside = Math.Asin(Math.Sin(outside) / given.Ior);
            double path = given.Thickness / Math.Cos(inside);
            Assert.Equal(-path * Math.Sin(outside - inside), 2 * seen.X - 1, tolerance: 2e-3);
            Assert.Equal(Math.Pow(0.5, path / given.Distance), seen.Y, tolerance: 2e-3);
            Assert.Equal(Math.Pow(0.2, path / given.Distance), seen.Z, tolerance: 2e-3);
        });

    static Gen<T?> Perhaps<T>(Gen<T> values) where T : class =>
        Gen.OneOf(Gen.Constant<T?>(null), values.Select(T? (value) => value));

    static Gen<Specimen> Specimens(Gen<Material> materials) =>
        from material in materials
        from solid in Gen.Choose(0, Solids.Length - 1)
        from way in Skyward
        from reflections in OneIn(2)
        select new Specimen(material, solid, way, reflections);

    static void AssertLight(PixelMap<Color> radiance, double least, double most) =>
        Assert.All(radiance.ToArray().SelectMany(c => new[] { c.R, c.G, c.B }), c => Assert.InRange(c, least, most));

    /// <summary>π times the BRDF of a floor.</summary>
    static Vec3 Reflectance(Material material, Vec3 toLight, Vec3 toEye)
    {
        var look = new Look { Lights = [new DirectionalLight(toLight, Color.White)] };
        return Towards(toEye * 5, new Scene(new Node(Shapes.Plane(), material)), look) / toLight.Y;
    }

    /// <summary>The light that goes from the origin to an eye.</summary>
    static Vec3 Towards(Vec3 eye, Scene scene, Look look)
    {
        var light = scene.ResolveView(new()
        {
            Viewport = new(1, 1),
            Shot = new(Camera.LookAt(Point3.Origin + eye, default), Projection.Orthographic(eye.Length / 50, 1)),
            Sampling = Sampling.Center,
            Look = look,
        }).Radiance()[0, 0];
        return new(light.R, light.G, light.B);
    }

    sealed record Specimen(Material Material, int Solid, Vec3 ToEye, bool Reflections)
    {
        public PixelMap<Color> In(Look look, params Node[] others) =>
            new Scene([new Node(Solids[Solid], Material), .. others]).ResolveView(new()
            {
                Viewport = new(24, 24),
                Shot = new(Camera.LookAt(Point3.Origin + ToEye * 3, default), Projection.Perspective(28, 1)),
                Sampling = Sampling.Center,
                Look = look with { Reflections = Reflections, Shadows = false },
            }).Radiance();
    }
}
