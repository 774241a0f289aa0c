using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

/// <summary>Numbers, vectors and transforms, at every scale that a model may have.</summary>
static class Spaces
{
    public static Gen<double> Scales => Gen.Choose(-9, 9).Select(power => Math.Pow(10, power));

    public static Gen<Vec3> Displacements => Between(-1, 1).Three().Select(v => new Vec3(v.Item1, v.Item2, v.Item3));

    public static Gen<double> Angles => Gen.OneOf(Between(-360, 360), Gen.Choose(-4, 4).Select(turns => 90.0 * turns));

    public static Gen<Vec3> Ups =>
        Gen.OneOf(
            Gen.Elements(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitZ), Displacements.Where(v => v.Length > 0.1));

    public static Gen<Viewport> Viewports =>
        Gen.Choose(16, 2000).Two().Select(size => new Viewport(size.Item1, size.Item2));

    /// <summary>Stretched, perhaps mirrored, sheared, turned and moved, all by about one unit.</summary>
    public static Gen<Transform> Transforms =>
        from stretch in Between(0.2, 3).Three()
        from mirror in Gen.Elements(1, -1)
        from shear in Between(-1, 1)
        from angles in Angles.Three()
        from offset in Displacements
        select Transform.Scale(mirror * stretch.Item1, stretch.Item2, stretch.Item3)
            .Then(Transform.Shear(Vec3.UnitX * shear, Vec3.UnitY))
            .Then(Transform.Euler(angles.Item1, angles.Item2, angles.Item3))
            .Then(Transform.Translate(offset));

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, 1_000_003).Select(step => low + (high - low) * step / 1_000_003);
}
