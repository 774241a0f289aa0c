using static Pure.Tests.Wall;

namespace Pure.Tests;

/// <summary>Each curve on a wall whose light runs from dark to eight times white, in many hues.</summary>
public class ToneMapTests
{
    [Theory]
    [InlineData(0), InlineData(-3), InlineData(1.5)]
    public void Exposure_doubles_the_light_and_with_no_curve_the_excess_is_cut_off(double stops) =>
        Toned(new() { Exposure = stops, Lighting = Lighting.Lambert })
            .Shows(point => Sweep(point) * Math.Pow(2, stops));

    [Fact]
    public void Physically_based_light_goes_through_Khronos_PBR_Neutral_after_exposure() =>
        Toned(new() { Exposure = -1 }).Shows(point => Neutral(Sweep(point) / 2));

    [Fact]
    public void Any_lighting_can_ask_for_a_curve() =>
        Toned(new() { Lighting = Lighting.Phong, ToneMap = ToneMap.Neutral }).Shows(point => Neutral(Sweep(point)));

    [Fact]
    public void ACES_is_Hills_fit() => Toned(new() { ToneMap = ToneMap.Aces }).Shows(point =>
    {
        static double Fit(double v) => (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.432951) + 0.238081);
        var wide = new Transform(
            new(0.59719, 0.076, 0.0284), new(0.35458, 0.90834, 0.13383), new(0.04823, 0.01566, 0.83777), default)
            .Apply(Sweep(point) / 0.6);
        return new Transform(new(1.60475, -0.10208, -0.00327), new(-0.53108, 1.10813, -0.07276),
            new(-0.07367, -0.00605, 1.07602), default)
            .Apply(new Vec3(Fit(wide.X), Fit(wide.Y), Fit(wide.Z)));
    });

    [Fact]
    public void A_background_colour_is_neither_exposed_nor_toned() =>
        new Scene().Render(Perspective with { Look = new() { Background = new(1, 0.5f, 0.02f), Exposure = 2 } })
            .Shows(_ => new Vec3(1, 0.5, 0.02));

    static Vec3 Sweep(Point3 point) =>
        new Vec3(1, 0.5 + point.Y / 4, 0.25 + point.Y * point.Y / 8) * Math.Pow(8, point.X - 1);

    static Picture Toned(Look look) => Of(Chalk).Render(Perspective with
    {
        Look = look with
        {
            FragmentFunction = point =>
            {
                var light = Sweep(point.Position);
                return new((float)light.X, (float)light.Y, (float)light.Z);
            },
        },
    });

    static Vec3 Neutral(Vec3 light)
    {
        const double F90 = 0.04, Ks = 0.8 - F90, Kd = 0.15;
        double x = Math.Min(light.X, Math.Min(light.Y, light.Z)), f = x <= 2 * F90 ? x - x * x / (4 * F90) : F90;
        double p = Math.Max(light.X, Math.Max(light.Y, light.Z)) - f;
        double pn = 1 - (1 - Ks) * (1 - Ks) / (p + 1 - 2 * Ks), g = 1 / (Kd * (p - pn) + 1);
        return p <= Ks ? light - One * f : (light - One * f) * (pn / p * g) + One * (pn * (1 - g));
    }
}
