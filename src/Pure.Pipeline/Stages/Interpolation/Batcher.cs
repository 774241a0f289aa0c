using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.Interpolation;

/// <summary>Takes a batch from its interpolated values to whatever its caller wants in the radiance channel.</summary>
/// <returns>The channel that holds the alpha of the result.</returns>
delegate Channel BatchShader(SurfaceBatch batch, ShaderVariant variant);

/// <summary>
/// Gathers the points of a tile, pack by pack, into batches of one shader variant, and has them shaded.
/// </summary>
sealed class Batcher(PackTable table, ShadingSetup setup, BatchShader shade, Arena arena)
{
    readonly ShaderVariants variants = new(setup);
    readonly Interpolator interpolator = new(table.Screen, table.Planes, setup, arena);
    readonly Scratch<int> listed = arena.Take<int>(SamplePlanes.PlaneSize + Lanes.Most);

    // The batch being filled, and how many points it has.
    readonly SurfaceBatch batch = new(arena);
    int count;

    // The last pack's instance, which the next one most likely shares.
    int instance = -1;
    PlacedMesh placed;
    ShaderVariant? variant;

    /// <summary>Adds some <see cref="TilePoints"/> at which the pack with an index shows.</summary>
    [MethodImpl(Kernel)]
    public void Add(int index, Scratch<int> points, int length, IColorTarget target)
    {
        var pack = table.Packs[index];
        var shader = pack.Instance == instance ? variant! : TurnTo(pack.Instance, target);
        interpolator.SetUp(pack, placed, shader);
        for (int done = 0; done < length;)
        {
            int taken = Math.Min(length - done, Lanes.RoundUp(SurfaceBatch.Full - count));
            if (shader.NeedsSurfaces)
                NoteSurfaces(pack, points.From(done), taken);
            interpolator.Fill(batch, count, count + taken, points.From(done), shader);
            count += taken;
            done += taken;
            if (count >= SurfaceBatch.Full)
                Flush(target);
        }
    }

    /// <summary>Shades what has been added.</summary>
    [MethodImpl(Kernel)]
    public void Flush(IColorTarget target)
    {
        if (count == 0 || variant is null)
            return;
        var filled = batch with { Count = count };
        count = 0;
        interpolator.Finish(filled);
        target.Take(filled, shade(filled, variant));
    }

    /// <summary>Finds the colour and alpha of each of some fragments.</summary>
    [MethodImpl(Kernel)]
    public void Shade(ReadOnlySpan<TileFragment> fragments, ColorPlanes colors)
    {
        var target = new ListTarget(colors);
        while (!fragments.IsEmpty)
        {
            int pack = PackTable.PackOf(fragments[0].Slot);
            int most = Math.Min(fragments.Length, SamplePlanes.PlaneSize);
            int length = 0;
            for (; length < most && PackTable.PackOf(fragments[length].Slot) == pack; length++)
                listed[length] = TilePoints.Pack(fragments[length]);
            Add(pack, listed, length, target);
            fragments = fragments[length..];
        }

        Flush(target);
    }

    /// <summary>Starts to fetch the normals of a pack that will soon be added.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(in Pack pack)
    {
        if (pack.Instance == instance && pack.Bounds != PackBounds.None)
            placed.Normals.Prefetch(pack.First);
    }

    [MethodImpl(Kernel)]
    ShaderVariant TurnTo(int next, IColorTarget target)
    {
        ref readonly var source = ref table.Screen.Instances.ItemRef(next);
        var shader = variants.For(source.Material, source.Mesh);
        if (shader != variant)
        {
            Flush(target);
            shader.Begin(batch);
        }

        instance = next;
        placed = new(source.Mesh, source.Transform, setup.Unit, setup.Execution);
        variant = shader;
        return shader;
    }

    [MethodImpl(Kernel)]
    void NoteSurfaces(in Pack pack, Scratch<int> points, int length)
    {
        var triangles = ByteLanes.LoadUpTo(placed.Meshlets.TrianglesOfPack(pack.First));
        for (int i = 0; i < length; i += Lanes.Count)
        {
            batch[Channel.Surface].As<int>().Store(count + i, Lanes.Of(pack.Instance));
            batch[Channel.Surface + 1].As<int>().Store(count + i, triangles.Pick(new TilePoints(points.Load(i)).Lane));
        }
    }
}
