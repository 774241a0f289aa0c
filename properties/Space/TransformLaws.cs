using FsCheck;
using FsCheck.Fluent;
using Pure.Pipeline.Internal.Foundation;
using static Pure.Properties.PlaneShapes;
using static Pure.Properties.Spaces;

namespace Pure.Properties;

public class TransformLaws
{
    static Gen<Transform> AtAnyScale =>
        Transforms.Zip(Scales, (transform, scale) => transform.Then(Transform.Scale(scale)));

    [Law(300)]
    public Property An_inverse_undoes_its_transform() => ForAll(AtAnyScale.Zip(Displacements), given =>
    {
        var (transform, point) = (given.Item1, Point3.Origin + given.Item2);
        Assert.InRange((Assert.Single(transform.Inverse()).Apply(transform.Apply(point)) - point).Length, 0, 1e-12);
    });

    [Law(300)]
    public Property Composing_is_applying_one_after_the_other() => ForAll(Transforms.Two().Zip(Displacements), given =>
    {
        var ((first, second), point) = (given.Item1, Point3.Origin + given.Item2);
        Assert.InRange((first.Then(second).Apply(point) - second.Apply(first.Apply(point))).Length, 0, 1e-12);
    });

    [Law(300)]
    public Property A_normal_stays_square_to_its_surface_and_on_its_side() => ForAll(AtAnyScale.Zip(Ups), given =>
    {
        var (transform, normal) = given;
        var moved = transform.ApplyToNormal(normal);
        Assert.Equal(1, moved.Length, 1e-12);
        Assert.Equal(0, moved.Dot(transform.Apply(normal.AnyPerpendicular()).Normalized()), 1e-12);
        Assert.True(moved.Dot(transform.Apply(normal)) > 0);
    });

    [Law(2000)]
    public Property Portable_angles_agree_with_the_platform() => ForAll(Angles.Zip(Scales), given =>
    {
        var (degrees, scale) = given;
        var (sin, cos) = double.SinCosPi(degrees / 180);
        Assert.Equal(sin, Portable.Sin(degrees), 2e-15);
        Assert.Equal(cos, Portable.Cos(degrees), 2e-15);
        Assert.Equal(double.RadiansToDegrees(Math.Acos(cos)), Portable.Acos(cos), 1e-12);
        Assert.Equal(
            double.RadiansToDegrees(Math.Atan2(sin * scale, cos + 0)), Portable.Atan2(sin * scale, cos + 0), 1e-12);
    });

    [Law(2000)]
    public Property Portable_powers_agree_with_the_platform() =>
        ForAll(Gen.OneOf(Between(-2, 2), Between(-700, 709.7), Gen.Constant(709.7)), x =>
        {
            Assert.Equal(1, Portable.Exp(x) / Math.Exp(x), 2e-13);
            Assert.Equal(x, Portable.Log(Math.Exp(x)), 2e-13);
            Assert.Equal(1, Portable.Pow(Math.Abs(x), 2.4) / Math.Pow(Math.Abs(x), 2.4), 1e-13);
        });

    [Law(1000)]
    public Property Light_is_encoded_as_the_nearest_sRGB_level() => ForAll(Between(0, 1).Select(x => x * x), light =>
        Assert.Equal(
            255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * Math.Pow(light, 1 / 2.4) - 0.055),
            Color.Gray(light).ToRgba().G,
            0.5001));
}
