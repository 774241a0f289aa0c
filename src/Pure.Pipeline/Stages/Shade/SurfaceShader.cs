using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Shades a tile pack by pack: finds where each shows, sets it up, and interpolates it into the next batch.
/// </summary>
sealed class SurfaceShader
{
    const int LookAhead = 3;

    readonly Dictionary<Material, SurfaceStyle?[]> styles = new(ReferenceEqualityComparer.Instance);
    readonly ShadingPlan plan;
    readonly TileSamples tile;
    readonly PointList found;
    readonly PackRecord record;
    readonly CornerValues cornerValues;
    readonly Interpolator interpolator;

    // The batch being filled: its points, the surface of each if a fragment function will ask, and how many there are.
    readonly SurfaceBatch batch;
    readonly Scratch<SurfaceId> surfaces;
    int count;

    PlacedMesh placed;
    SurfaceStyle? style;

    public SurfaceShader(ShadingPlan plan, TileSamples tile, Arena arena)
    {
        (this.plan, this.tile, found) = (plan, tile, new(tile, arena));
        (record, cornerValues) = (new(arena), new(plan, arena));
        batch = new(arena);
        surfaces = arena.Take<SurfaceId>(SurfaceBatch.Stride);
        interpolator = new(plan, tile, record, batch);
    }

    /// <summary>Shades what the depth buffer shows.</summary>
    /// <param name="target">Where the colours go.</param>
    /// <param name="wanted">If not empty, a plane of masks that says which pixels count.</param>
    [MethodImpl(Kernel)]
    public void ShadeSolids(IColorTarget target, Scratch<int> wanted = default)
    {
        for (int pack = 0; pack < tile.Packs.Count; pack++)
        {
            var later = tile.Packs[Math.Min(pack + LookAhead, tile.Packs.Count - 1)];
            if (style is not null && later.Instance == placed.Index && later.Reach != Reach.None)
                placed.Normals.Prefetch(later.First);
            if (found.Find(pack, wanted) is > 0 and var shown)
                Shade(pack, shown, target);
        }

        Flush(target);
    }

    /// <summary>Finds the colour and alpha of each layer.</summary>
    public void ShadeLayers(ReadOnlySpan<Layer> layers, ColorPlanes colors)
    {
        var target = new ListTarget(colors);
        for (int taken; !layers.IsEmpty; layers = layers[taken..])
            Shade(layers[0].Slot / Lanes.Count, taken = found.Take(layers), target);
        Flush(target);
    }

    [MethodImpl(Kernel)]
    void Shade(int index, int shown, IColorTarget target)
    {
        var pack = tile.Packs[index];
        if (style is null || pack.Instance != placed.Index)
            style = TurnTo(pack.Instance, target);
        var sides = record.SetUp(placed, pack.First, style.NeedsPositions);
        if (style.HasCornerValues)
            cornerValues.Fill(record, placed, pack.First, style, sides);

        for (int done = 0, taken; done < shown; done += taken)
        {
            taken = Math.Min(shown - done, (SurfaceBatch.Full - count + Lanes.Count - 1) & -Lanes.Count);
            var listed = found.Bits.From(done);
            for (int i = 0; style.NeedsSurfaces && i < taken; i++)
                surfaces[count + i] = tile.SurfaceOf(index * Lanes.Count + (listed[i] & (Lanes.Count - 1)));
            interpolator.Fill(listed, count, count + taken, style);
            if ((count += taken) >= SurfaceBatch.Full)
                Flush(target);
        }
    }

    [MethodImpl(Kernel)]
    SurfaceStyle TurnTo(int instance, IColorTarget target)
    {
        placed = new(plan, instance);
        var (mesh, material) = (placed.Mesh, plan.Screen.Instances.ItemRef(instance).Material);
        bool isTinted = !mesh.Colors.IsEmpty || !mesh.FaceColors.IsEmpty, hasNormals = !placed.DrawsStrokes
            || !mesh.Normals.IsEmpty;
        if (!styles.TryGetValue(material, out var variants))
            styles[material] = variants = new SurfaceStyle?[4];
        var next = variants[(isTinted ? 2 : 0) + (hasNormals ? 1 : 0)] ??= new(plan, material, isTinted, hasNormals);
        if (next != style)
        {
            Flush(target);
            next.Begin(batch);
        }

        return next;
    }

    [MethodImpl(Kernel)]
    void Flush(IColorTarget target)
    {
        if (count == 0 || style is null)
            return;
        var filled = batch with { Count = count };
        count = 0;
        interpolator.Finish(filled);
        style.Shade(filled, surfaces);
        target.Take(filled, style.Alpha);
    }
}
