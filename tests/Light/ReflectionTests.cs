using static Pure.Tests.Wall;

namespace Pure.Tests;

/// <summary>Each formula at every pixel of a wall, across which the light's and the eye's angles both vary.</summary>
public class ReflectionTests
{
    static readonly Color Paint = new(0.7f, 0.35f, 0.1f), Gloss = new(0.2f, 0.3f, 0.4f);
    static readonly PointLight Bulb = new(new(1.2, 0.7, 1.5), new(0.9f, 0.8f, 0.7f)) { Falloff = Falloff.None };

    [Fact]
    public void Lambert_is_the_cosine_to_the_light() =>
        Lit(new() { Color = Paint, Finish = new Finish.Phong(Gloss, 8) }, Lighting.Lambert)
            .Shows(Reflected((light, _) => Rgb(Paint) * light.Z));

    [Theory]
    [InlineData(1), InlineData(7.5), InlineData(64), InlineData(1024)]
    public void Phong_measures_from_the_mirror_direction(double n) =>
        Lit(new() { Color = Paint, Finish = new Finish.Phong(Gloss, n) }, Lighting.Phong)
            .Shows(Reflected((light, eye) =>
                Rgb(Paint) * light.Z + Rgb(Gloss) * Math.Pow(Math.Max(0, eye.Dot(light.Times(new(-1, -1, 1)))), n)));

    [Theory]
    [InlineData(1), InlineData(7.5), InlineData(64), InlineData(1024)]
    public void Blinn_Phong_measures_from_the_half_vector(double n) =>
        Lit(new() { Color = Paint, Finish = new Finish.Phong(Gloss, n) }, Lighting.BlinnPhong).Shows(Reflected(
            (light, eye) => Rgb(Paint) * light.Z + Rgb(Gloss) * Math.Pow((light + eye).Normalized().Z, n)));

    [Theory]
    [InlineData(0, 1), InlineData(0, 0.5), InlineData(0, 0.15), InlineData(1, 0.8), InlineData(1, 0.3)]
    [InlineData(0.4, 0.6)]
    public void Metallic_roughness_is_that_of_glTF(double metallic, double roughness) =>
        Lit(new() { Color = Paint, Finish = new Finish.MetallicRoughness(metallic, roughness) }, Lighting.Pbr)
            .Shows(Physical((light, eye) => Core(metallic, roughness, light, eye)));

    [Fact]
    public void A_metallic_roughness_map_is_linear_with_roughness_in_green_and_metal_in_blue() =>
        Lit(new() { Color = Paint, Finish = new Finish.MetallicRoughness(0.9, 0.8) { Map = MapOf(new(9, 153, 102)) } },
            Lighting.Pbr).Shows(Physical((light, eye) => Core(0.9 * 0.4, 0.8 * 0.6, light, eye)));

    [Theory]
    [InlineData(0.2), InlineData(0.7)]
    public void Specular_glossiness_is_that_of_its_extension(double glossiness) =>
        Lit(new() { Color = Paint, Finish = new Finish.SpecularGlossiness(Gloss, glossiness) }, Lighting.Pbr)
            .Shows(Physical((light, eye) =>
            {
                double grazing = Grazing((light + eye).Normalized().Dot(eye));
                var diffuse = Rgb(Paint) * (1 - Gloss.B) / Math.PI;
                return diffuse * (1 - grazing) + Mix(Rgb(Gloss), One, grazing) * Specular(1 - glossiness, light, eye);
            }));

    [Theory]
    [InlineData(1, 0.2), InlineData(0.5, 0.6)]
    public void Clearcoat_is_that_of_its_extension(double strength, double roughness)
    {
        var beneath = new Material { Color = Paint, Finish = new Finish.MetallicRoughness(0.5, 0.7) };
        Lit(beneath with { Clearcoat = new(strength, roughness) }, Lighting.Pbr).Shows(Physical((light, eye) =>
            Mix(Core(0.5, 0.7, light, eye), One * Specular(roughness, light, eye), strength * Fresnel(eye.Z))));
    }

    [Fact]
    public void Clearcoat_dims_the_emission_beneath_it() =>
        Of(new() { Emission = Paint, Clearcoat = new(1, 0.3) })
            .Render(Perspective.Under(Lighting.Pbr, new AmbientLight(Color.Black)))
            .Shows(point => Rgb(Paint) * (1 - Fresnel(point.Toward(Eye).Z)));

    [Fact]
    public void Under_a_parallel_projection_the_eye_is_the_same_way_everywhere() =>
        Of(new() { Color = Color.Black, Finish = new Finish.Phong(Gloss, 20) })
            .Render(Wall.Parallel.Under(Lighting.Phong, Bulb))
            .Shows(Reflected((light, _) => Rgb(Gloss) * Math.Pow(light.Z, 20)));

    [Fact]
    public void Emission_and_the_ambient_term_add_to_the_rest() =>
        Of(Chalk with { Color = Paint, Ambient = Gloss, Emission = new(0.05f, 0, 0.2f) })
            .Render(Perspective.Under(Lighting.Phong, Bulb, new AmbientLight(Color.Gray(0.25))))
            .Shows(point => new Vec3(0.05, 0, 0.2) + Rgb(Gloss) * 0.25
                + Rgb(Paint).Times(Rgb(Bulb.Color)) * point.Toward(Bulb.Position).Z);

    [Theory]
    [InlineData(Lighting.Pbr), InlineData(Lighting.BlinnPhong), InlineData(Lighting.Phong)]
    [InlineData(Lighting.Lambert)]
    public void A_light_behind_a_surface_gives_it_nothing(Lighting lighting) =>
        Of(new() { Finish = new Finish.Phong(Color.White, 1) })
            .Render(Perspective.Under(lighting, new DirectionalLight(new(1, 0, -0.05), Color.White)))
            .Shows(_ => default(Vec3));

    [Theory]
    [InlineData(Lighting.Pbr), InlineData(Lighting.BlinnPhong), InlineData(Lighting.Phong)]
    [InlineData(Lighting.Lambert)]
    public void A_matt_white_surface_shows_the_colour_of_the_light_that_it_faces(Lighting lighting) =>
        Of(Chalk).Render(Perspective.Under(lighting, new DirectionalLight(Vec3.UnitZ, Paint))).Shows(_ => Rgb(Paint));

    [Fact]
    public void What_is_unlit_shows_its_own_colour()
    {
        Lit(new() { Color = Paint, Emission = Gloss }, Lighting.Unlit).Shows(_ => Rgb(Paint) + Rgb(Gloss));
        Of(Flat with { Color = Paint }).Render(Perspective with { Look = Look.Default }).Shows(_ => Rgb(Paint));
    }

    static Picture Lit(Material material, Lighting lighting) => Of(material).Render(Perspective.Under(lighting, Bulb));

    static Func<Point3, Vec3?> Reflected(Func<Vec3, Vec3, Vec3> share) =>
        point => share(point.Toward(Bulb.Position), point.Toward(Eye)).Times(Rgb(Bulb.Color));

    /// <summary>A light of colour 1 gives an irradiance of π, so that white paint shows 1.</summary>
    static Func<Point3, Vec3?> Physical(Func<Vec3, Vec3, Vec3> brdf) =>
        Reflected((light, eye) => brdf(light, eye) * (Math.PI * light.Z));

    static Vec3 Core(double metallic, double roughness, Vec3 light, Vec3 eye)
    {
        var (cosine, specular) = ((light + eye).Normalized().Dot(eye), Specular(roughness, light, eye));
        var dielectric = Mix(Rgb(Paint) / Math.PI, One * specular, Fresnel(cosine));
        return Mix(dielectric, Mix(Rgb(Paint), One, Grazing(cosine)) * specular, metallic);
    }

    /// <summary>D · G / (4 · N·L · N·V), with the height-correlated G written by Smith's Λ.</summary>
    static double Specular(double roughness, Vec3 light, Vec3 eye)
    {
        var (alpha2, half) = (Math.Pow(roughness, 4), (light + eye).Normalized());
        double Lambda(Vec3 way) => (Math.Sqrt(1 + alpha2 * (1 / (way.Z * way.Z) - 1)) - 1) / 2;
        double distribution = alpha2 / (Math.PI * Math.Pow(half.Z * half.Z * (alpha2 - 1) + 1, 2));
        return distribution / (1 + Lambda(light) + Lambda(eye)) / (4 * light.Z * eye.Z);
    }

    static double Grazing(double cosine) => Math.Pow(1 - cosine, 5);

    static double Fresnel(double cosine) => 0.04 + 0.96 * Grazing(cosine);
}
