using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// The packs that a tile has drawn. A <i>slot</i> names a triangle in one number: the index of its pack here, times
/// the number of lanes, plus its lane. That is all that a sample needs to remember.
/// </summary>
sealed class PackTable(ScreenScene screen, SamplePlanes planes, Arena arena)
{
    public const int NoSlot = -1;

    readonly ImmutableArray<Instance> instances = screen.Instances;
    readonly Dictionary<(SurfaceId Surface, int Stored), int> givenSlots = [];

    public ScreenScene Screen => screen;

    public SamplePlanes Planes => planes;

    public ScratchList<Pack> Packs { get; } = new(arena);

    [MethodImpl(Inline)]
    public static int PackOf(int slot) => (int)((uint)slot / (uint)Lanes.Count);

    [MethodImpl(Inline)]
    public static int LaneOf(int slot) => slot & (Lanes.Count - 1);

    public void Clear()
    {
        Packs.Clear();
        givenSlots.Clear();
    }

    /// <summary>Adds a pack, and returns the slot of its first lane.</summary>
    [MethodImpl(Inline)]
    public int Add(int instance, int first, int stored = -1)
    {
        Packs.Add(new(instance, first, stored, PackBounds.None));
        return (Packs.Count - 1) * Lanes.Count;
    }

    /// <summary>Adds the pack that holds a surface, and returns the surface's slot.</summary>
    public int Add(SurfaceId surface, int stored)
    {
        int rank = instances.ItemRef(surface.Instance).Mesh.Meshlets().RankOf(surface.Triangle);
        return Add(surface.Instance, rank - LaneOf(rank), stored) + LaneOf(rank);
    }

    /// <summary>The slot of a surface that a caller says is at a sample.</summary>
    public int AddGiven(SurfaceId surface, int x, int y, int sample)
    {
        var at = planes.Layout.Locate(x, y, sample);
        int stored = screen.Warps.TriangleAt(surface, at.X, at.Y);
        if (!givenSlots.TryGetValue((surface, stored), out int slot))
        {
            surface.CheckIn(screen.Clip.Eye.World);
            slot = Add(surface, stored);
            givenSlots.Add((surface, stored), slot);
        }

        Ints column = Lanes.Of(x - planes.Area.X), row = Lanes.Of(y - planes.Area.Y);
        Extend(slot, PackBounds.Of(column, row, column, row));
        return slot;
    }

    /// <summary>Notes where a slot's pack may show, given <see cref="PackBounds"/> in each lane.</summary>
    [MethodImpl(Inline)]
    public void Extend(int slot, Ints bounds)
    {
        ref var pack = ref Packs[PackOf(slot)];
        pack.Bounds = new(Shuffles.LesserBytes(bounds, Lanes.Of(pack.Bounds.Bytes)).LeastBytes());
    }

    public Material MaterialOf(int slot) => instances.ItemRef(Packs[PackOf(slot)].Instance).Material;

    public SurfaceId SurfaceOf(int slot)
    {
        if (slot == NoSlot)
            return SurfaceId.None;
        var pack = Packs[PackOf(slot)];
        var mesh = instances.ItemRef(pack.Instance).Mesh.Meshlets();
        return new(pack.Instance, mesh.TriangleAt(pack.First + LaneOf(slot)));
    }
}

/// <summary>Consecutive triangles of an instance, one to a lane.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="First">The rank of the first.</param>
/// <param name="Stored">The index of the stored triangle that it was added for, or −1.</param>
/// <param name="Bounds">Where in the tile it may show.</param>
record struct Pack(int Instance, int First, int Stored, PackBounds Bounds);

/// <summary>
/// Columns and rows of a tile, a byte for each side. The last column and row are stored inverted, so that the lesser
/// of each byte gives the union of two.
/// </summary>
readonly record struct PackBounds(int Bytes)
{
    public static PackBounds None => new(-1);

    public int Left => (byte)Bytes;

    public int Top => (byte)(Bytes >> 8);

    /// <summary>The last column.</summary>
    public int Right => (byte)(~Bytes >> 16);

    /// <summary>The last row.</summary>
    public int Bottom => (byte)(~Bytes >> 24);

    [MethodImpl(Inline)]
    public static Ints Of(Ints left, Ints top, Ints right, Ints bottom) =>
        left | top << 8 | ~(right | bottom << 8) << 16;
}
