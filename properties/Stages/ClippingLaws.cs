using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

public class ClippingLaws
{
    /// <summary>
    /// Whole numbers put many corners exactly on a plane, and edges exactly through the volume's own.
    /// </summary>
    static Gen<Point4> Corners =>
        from number in Gen.Elements(Gen.Choose(-4, 4).Select(whole => (double)whole), Spaces.Between(-4, 4))
        from c in number.ArrayOf(4)
        select new Point4(c[0], c[1], c[2] / 2 + 0.5, c[3] + 2);

    static Gen<Cutting> Cases =>
        from corners in Corners.Several(3, 3)
        from band in Gen.Elements(1.0, ViewVolume.GuardBand)
        select new Cutting(corners[0], corners[1], corners[2], band);

    [Law(2000)]
    public Property Clipping_is_idempotent() => PlaneShapes.ForAll(Cases, given =>
        Assert.Equal<Point4>(given.Clipped, ViewVolume.Clip(given.Clipped.AsSpan(), given.Band)));

    [Law(2000)]
    public Property Clipping_stays_inside() => PlaneShapes.ForAll(Cases, given =>
        Assert.All(given.Clipped, corner => Assert.True(given.Clearance(corner) >= 0)));

    /// <summary>
    /// A point lies in a convex polygon only if, whichever way one looks, some corner is at least as far out.
    /// </summary>
    [Law(1000)]
    public Property Clipping_keeps_what_was_inside_and_adds_nothing() =>
        Prop.ForAll(Cases.ToArbitrary(), Corners.ArrayOf(8).ToArbitrary(), (given, ways) =>
        {
            var inside = new PixelRect(0, 0, 9, 9).Pixels()
                .Select(p => given.A.Lerp(given.B.Lerp(given.C, p.X / 8.0), p.Y / 8.0))
                .Where(point => given.Clearance(point) > 1e-9);
            foreach (var way in ways)
            {
                double Reach(IEnumerable<Point4> points) => points
                    .Select(p => p.X * way.X + p.Y * way.Y + p.Z * way.Z + p.W * (way.W - 2))
                    .DefaultIfEmpty(double.NegativeInfinity).Max();
                Assert.InRange(Reach(given.Clipped), Reach(inside) - 1e-9, Reach([given.A, given.B, given.C]) + 1e-9);
            }
        });

    [Law(1000)]
    public Property A_polygon_is_cut_at_the_very_same_points_whichever_way_it_runs() =>
        PlaneShapes.ForAll(Cases, given =>
            Assert.Equal(given.Clipped.ToHashSet(), (given with { A = given.B, B = given.A }).Clipped.ToHashSet()));

    [Law(60)]
    public Property The_stage_leaves_nothing_outside_the_guard_band_and_nothing_to_cut_again() =>
        ForAll(Exhibit.All, given =>
        {
            var clip = given.Build().Resolve(given.Settings with { Edges = EdgeStyle.None }).Coverage.Screen.Clip;
            var faces = clip.Triangles.Where(t =>
                clip.Eye.Instances[t.Surface.Instance].Mesh.Topology == Topology.Polygons).ToList();
            Assert.All(faces, t =>
                Assert.Equal<Point4>([t.A, t.B, t.C], ViewVolume.Clip([t.A, t.B, t.C], ViewVolume.GuardBand)));
        });

    sealed record Cutting(Point4 A, Point4 B, Point4 C, double Band)
    {
        public ImmutableArray<Point4> Clipped => ViewVolume.Clip([A, B, C], Band);

        public double Clearance(Point4 p) =>
            Math.Min(Math.Min(p.Z, p.W - p.Z), Band * p.W - Math.Max(Math.Abs(p.X), Math.Abs(p.Y)));

        public override string ToString() => $"{A} {B} {C} in a band of {Band}";
    }
}
