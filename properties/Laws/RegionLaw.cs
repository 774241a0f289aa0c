using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>Law 4. A region starts its tiles at its own corner, so this also shows that tiles have no seams.</summary>
public class RegionLaw : Law
{
    [Law(50)]
    public Property A_region_is_a_crop() => ForAll(Exhibits.ByAnExactAlgorithm().SelectMany(Cuttings), AssertCrop);

    /// <summary>The whole would take gigabytes, so a region stands in for it. Its shadow maps would be slow.</summary>
    [Law(15)]
    public Property In_the_largest_picture_a_region_is_a_crop_of_any_region_around_it() => ForAll(
        Fitting(Exhibit.In(Keyholes))
            .Select(given =>
                given with { Settings = given.Settings with { Look = given.Settings.Look with { Shadows = false } } })
            .SelectMany(Cuttings),
        AssertCrop);

    static Gen<Cutting> Cuttings(Exhibit exhibit) =>
        from xs in Gen.Choose(0, exhibit.Settings.Viewport.Region.Width - 1).Two()
        from ys in Gen.Choose(0, exhibit.Settings.Viewport.Region.Height - 1).Two()
        select new Cutting(exhibit, new(
            Math.Min(xs.Item1, xs.Item2), Math.Min(ys.Item1, ys.Item2),
            Math.Abs(xs.Item1 - xs.Item2) + 1, Math.Abs(ys.Item1 - ys.Item2) + 1));

    void AssertCrop(Cutting given)
    {
        var scene = given.Exhibit.Build();
        var settings = given.Exhibit.Settings;
        var area = given.Area;
        var whole = settings.Viewport;
        var part = whole with { Region = area with { X = whole.Region.X + area.X, Y = whole.Region.Y + area.Y } };
        var cropped = Draw(scene, settings).Crop(area);
        Outcome.AssertSame(cropped, Draw(scene, settings with { Viewport = part }));
    }

    sealed record Cutting(Exhibit Exhibit, PixelRect Area) : IShrinkable<Cutting>
    {
        public IEnumerable<Cutting> Simpler() =>
            from simpler in Exhibit.Simpler()
            where (simpler.Settings.Viewport.Region with { X = 0, Y = 0 }).Contains(Area)
            select this with { Exhibit = simpler };
    }
}
