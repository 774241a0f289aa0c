using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>Some of a caller's fragments that are of one surface and lie close together.</summary>
/// <param name="Surface">The surface.</param>
/// <param name="Fragments">The fragments.</param>
/// <param name="Footprint">The pixels that they lie in.</param>
/// <param name="Nearness">The greatest of theirs.</param>
sealed record FragmentRun(
    SurfaceId Surface, EquatableArray<SampleFragment> Fragments, PixelRect Footprint, float Nearness)
{
    /// <exception cref="ArgumentException">A fragment names no sample or no surface.</exception>
    public static ImmutableArray<FragmentRun> Group(
        IEnumerable<SampleFragment> fragments, PixelRect area, int samples, WorldScene world) =>
    [
        .. from each in fragments
           where each.Fragment.Surface != SurfaceId.None && area.Contains(each.X, each.Y)
           group each by (each.Fragment.Surface, each.X / TileGrid.Side, each.Y / TileGrid.Side) into run
           select Checked([.. run], samples, world),
    ];

    static FragmentRun Checked(ImmutableArray<SampleFragment> run, int samples, WorldScene world)
    {
        run[0].Fragment.Surface.CheckIn(world);
        foreach (var each in run)
        {
            if ((uint)each.Sample >= samples || !float.IsFinite(each.Fragment.Nearness))
                throw new ArgumentException($"{each} names no sample, or has a nearness that is not finite.");
        }

        int left = run.Min(each => each.X), top = run.Min(each => each.Y);
        var footprint = new PixelRect(left, top, run.Max(each => each.X) + 1 - left, run.Max(each => each.Y) + 1 - top);
        return new(run[0].Fragment.Surface, run, footprint, run.Max(each => each.Fragment.Nearness));
    }
}
