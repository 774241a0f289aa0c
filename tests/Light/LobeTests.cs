using static Pure.Tests.Wall;

namespace Pure.Tests;

/// <summary>Cloth, brushed metal and thin films, against their formulas.</summary>
public class LobeTests
{
    static readonly PointLight Bulb = new(new(2, 1, 1.5), Color.White) { Falloff = Falloff.None };
    static readonly Material Soot = new() { Color = Color.Black, Specular = new(0) };

    [Theory]
    [InlineData(0.3), InlineData(0.6), InlineData(1)]
    public void Sheen_is_that_of_its_extension(double roughness) =>
        Of(Soot with { Sheen = new(Color.White, roughness) }).Render(Perspective.Under(Lighting.Pbr, Bulb))
            .Shows(point => One * (Math.PI * Charlie(roughness, point.Toward(Bulb.Position), point.Toward(Eye))));

    /// <summary>Half of the sky is white. Fibres scatter back, so they are brighter if it is the viewer's.</summary>
    [Theory]
    [InlineData(0.5, 1), InlineData(0.5, -1), InlineData(0.9, 1), InlineData(0.9, -1)]
    public void Under_a_sky_sheen_is_near_the_integral_of_its_formula(double roughness, int side)
    {
        const int Steps = 200;
        var toEye = new Vec3(0.9, 0, 0.4).Normalized();
        double whole = 0, lit = 0;
        for (int cell = 0; cell < Steps * Steps; cell++)
        {
            double height = (cell / Steps + 0.5) / Steps, radius = Math.Sqrt(1 - height * height);
            var (y, x) = Math.SinCos(Math.Tau * (cell % Steps + 0.5) / Steps);
            double term = Charlie(roughness, new(radius * x, radius * y, height), toEye) * Math.Tau / (Steps * Steps);
            whole += term;
            lit += x * side > 0 ? term : 0;
        }

        var sky = new PixelMap<Color>(64, 32, (x, _) => (x is >= 16 and < 48) == side > 0 ? Color.White : Color.Black);
        var found = Of(Soot with { Sheen = new(Color.White, roughness) }).ResolveView(Wall.Parallel with
        {
            Shot = new(Camera.LookAt(Point3.Origin + toEye * 4, default), Projection.Orthographic(1, 1)),
            Look = new() { Environment = new(sky) },
        }).Radiance()[32, 32];
        Assert.Equal(lit, found.R, tolerance: 0.1 * whole);
    }

    [Theory]
    [InlineData(0.8, 0), InlineData(0.5, 30), InlineData(1, 110)]
    public void Anisotropy_is_that_of_its_extension(double strength, double degrees)
    {
        const double Roughness = 0.5, Across = Roughness * Roughness;
        double along = double.Lerp(Across, 1, strength * strength);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        Vec3 Turned(Vec3 way) => new(way.X * cos + way.Y * sin, way.Y * cos - way.X * sin, way.Z);
        var metal = new Material
        {
            Finish = new Finish.MetallicRoughness(1, Roughness),
            Anisotropy = new(strength) { Rotation = degrees },
        };
        Of(metal).Render(Perspective.Under(Lighting.Pbr, Bulb)).Shows(point =>
        {
            Vec3 light = Turned(point.Toward(Bulb.Position)), eye = Turned(point.Toward(Eye));
            double slope = (light + eye).Normalized().Times(new(1 / along, 1 / Across, 1)).Length;
            double Lambda(Vec3 way) => (way.Times(new(along, Across, 1)).Length / way.Z - 1) / 2;
            return One / (along * Across * Math.Pow(slope, 4) * (1 + Lambda(light) + Lambda(eye)) * 4 * eye.Z);
        });
    }

    /// <summary>Over 2.25, a film of index 1.5 cancels green at a quarter wave, and does nothing at a half.</summary>
    [Theory]
    [InlineData(0.25, 0), InlineData(0.5, 0.148)]
    public void A_thin_film_interferes(double waves, double green)
    {
        var coated = new Material
        {
            Color = Color.Black,
            Finish = new Finish.MetallicRoughness(0, 0),
            Ior = 2.25,
            Iridescence = new(1) { Ior = 1.5, MaxThickness = waves * 540 / 1.5 },
        };
        var found = Of(coated).ResolveView(Wall.Parallel.Under(Lighting.Pbr, new AmbientLight(Color.White))).Radiance();
        Assert.Equal(green, found[32, 32].G, tolerance: 0.01);
    }

    /// <summary>The BRDF of KHR_materials_sheen about +Z, times the cosine to the light.</summary>
    static double Charlie(double roughness, Vec3 light, Vec3 eye)
    {
        double alpha = roughness * roughness;
        double Between(double rough, double smooth) => double.Lerp(rough, smooth, (1 - alpha) * (1 - alpha));
        double Fit(double x) =>
            Between(21.5473, 25.3245) / (1 + Between(3.82987, 3.32435) * Math.Pow(x, Between(0.19823, 0.16801)))
            + Between(-1.97760, -1.27393) * x + Between(-4.32054, -4.85967);
        double Lambda(double cosine) => Math.Exp(cosine < 0.5 ? Fit(cosine) : 2 * Fit(0.5) - Fit(1 - cosine));

        double sinHalf = (light + eye).Normalized().Cross(Vec3.UnitZ).Length;
        double distribution = (2 + 1 / alpha) * Math.Pow(sinHalf, 1 / alpha) / Math.Tau;
        return distribution / ((1 + Lambda(light.Z) + Lambda(eye.Z)) * 4 * eye.Z);
    }
}
