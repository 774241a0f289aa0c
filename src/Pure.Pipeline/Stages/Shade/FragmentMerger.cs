using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Has a smooth surface shaded once in a pixel, however many of its triangles meet there (after Fatahalian et al.
/// 2010). A sample takes the triangle of its pixel's first sample if both lie in one chart of one instance, at nearly
/// one depth, with normals that run on. So outlines, creases and seams keep their antialiasing.
/// </summary>
sealed class FragmentMerger
{
    /// <summary>How far apart in depth two samples of one surface may be, in widths of a pixel.</summary>
    const double DepthInPixels = 4;

    readonly VisibilityBuffer buffer;
    readonly Execution execution;

    // That distance as a difference of nearness, which is linear in the nearness itself.
    readonly float gapPerNearness, gapAtFarthest;

    // For each slot: its normal cone, and a number that only the triangles of its chart in its instance share.
    readonly ScratchList<int> cones, charts;
    readonly Dictionary<int, int> firstCharts = [];

    public FragmentMerger(VisibilityBuffer buffer, Execution execution, Arena arena)
    {
        this.buffer = buffer;
        this.execution = execution;
        cones = new(arena);
        charts = new(arena);
        var screen = buffer.Table.Screen;
        (gapPerNearness, gapAtFarthest) = Projector.NearnessLost(screen, DepthInPixels / screen.Viewport.Height);
    }

    /// <summary>Changes the buffer's slots, and none of its depths.</summary>
    [MethodImpl(Kernel)]
    public void Merge()
    {
        bool isOneChart = Describe();
        ReadOnlySpan<int> coneOf = cones.Items, chartOf = charts.Items;
        var slots = buffer.Slots;
        var nearness = buffer.Nearness;
        var planes = buffer.Planes;
        var area = planes.Area;
        int end = planes.Layout.Count * PlaneSize;
        for (int row = 0; row < area.Height * Stride; row += Stride)
        {
            for (int pixel = row; pixel < row + area.Width; pixel += Count)
            {
                if (planes.SamplesAgree(slots, pixel))
                    continue;

                // The background is infinitely far from everything, so it is never merged.
                var first = slots.Load(pixel);
                var cone = Shuffles.Gather(coneOf, first);
                var chart = isOneChart ? default : Shuffles.Gather(chartOf, first);
                var gap = MulAdd(nearness.Load(pixel), gapPerNearness, gapAtFarthest);
                for (int index = pixel + PlaneSize; index < end; index += PlaneSize)
                {
                    var here = slots.Load(index);
                    var runsOn = (nearness.Load(index) - nearness.Load(pixel)).Abs() < gap
                        & Continuity.Overlap(cone, Shuffles.Gather(coneOf, here));
                    if (!isOneChart)
                        runsOn &= chart.Is(Shuffles.Gather(chartOf, here));
                    slots.Store(index, runsOn.Select(first, here));
                }
            }
        }
    }

    /// <summary>Fills the cones and charts, and tells whether there is just one chart.</summary>
    [MethodImpl(Kernel)]
    bool Describe()
    {
        var packs = buffer.Table.Packs;
        Scratch<int> coneOf = cones.Resize(packs.Count * Count), chartOf = charts.Resize(packs.Count * Count);
        firstCharts.Clear();
        int instance = -1, firstChart = 0, nextChart = 0;
        Continuity? continuity = null;
        for (int index = 0; index < packs.Count; index++)
        {
            var pack = packs[index];
            if (pack.Instance != instance)
            {
                instance = pack.Instance;
                var mesh = buffer.Table.Screen.Instances.ItemRef(instance).Mesh;
                bool mayMerge = mesh.Topology == Topology.Polygons && mesh.FaceColors.IsEmpty;
                continuity = mayMerge ? mesh.Continuity(execution) : null;
                if (firstCharts.TryAdd(instance, nextChart))
                    nextChart += mesh.Positions.Length;
                firstChart = firstCharts[instance];
            }

            // A triangle that may join no other is a chart of its own, below all the rest.
            int slot = index * Count;
            coneOf.Store(slot, continuity?.Cones(pack.First) ?? Ints.Zero);
            var chart = continuity is null ? ~(Ints.Indices + slot) : continuity.Charts(pack.First) + firstChart;
            chartOf.Store(slot, chart);
        }

        return firstCharts.Count == 1 && continuity is { HasCharts: false };
    }
}
