using System.Numerics;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Pictures;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Clip;

/// <summary>Stage 3 for one tile: takes the packs of a meshlet that may touch the tile to clip space.</summary>
sealed class TileClipper(ClipScene scene)
{
    /// <summary>The tile in clip space, as a meshlet's extent is given.</summary>
    Vector4 extent;

    // The last meshlet's instance, which the next one most likely shares.
    int instance = -1;
    Meshlets? mesh;
    bool drawsStrokes;

    static int PacksPerMeshlet { [MethodImpl(Inline)] get => Meshlets.Size / Count; }

    static int AllPacks { [MethodImpl(Inline)] get => (1 << PacksPerMeshlet) - 1; }

    public void Aim(PixelRect area, Viewport viewport)
    {
        // Snapping may yet move a vertex by half a step.
        const float Slack = 2f / SampleLayout.Steps;
        var window = new Vector4(area.X - Slack, -area.Bottom - Slack, area.Right + Slack, Slack - area.Y);
        var halfSize = new Vector4(viewport.Width, viewport.Height, viewport.Width, viewport.Height) / 2;
        extent = window / halfSize + new Vector4(-1, 1, -1, 1);
    }

    [MethodImpl(Inline)]
    public ClipPacks Transform(in ClipMeshlet meshlet)
    {
        var meshlets = meshlet.Instance == instance ? mesh! : TurnTo(meshlet.Instance);
        ref readonly var matrix = ref scene.Matrices.ItemRef(instance);
        // Negating the far sides lets one comparison tell whether the whole meshlet lies within the tile.
        var inwards = new Vector4(1, 1, -1, -1);
        bool isWithin = Vector4.GreaterThanAll(meshlet.Extent * inwards, extent * inwards);
        int packs = isWithin || drawsStrokes ? AllPacks : PacksInReach(meshlets, meshlet.First / Count, matrix);
        // The last meshlet may not have all its packs.
        packs &= (2 << BitOperations.Log2(meshlet.Members) / Count) - 1;
        meshlets.Prefetch(meshlet.First, packs);
        return new(meshlet, meshlets, in matrix, packs);
    }

    /// <summary>A bit for each pack of a meshlet whose box may touch the tile. Strokes outgrow theirs.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    int PacksInReach(Meshlets meshlets, int firstPack, in ClipMatrix matrix)
    {
        int beside = 0;
        for (int pack = 0; pack < PacksPerMeshlet; pack += Count)
            beside |= BoxesInView.Beside(meshlets.PackBoxes, (firstPack & -Count) + pack, matrix, extent) << pack;
        return ~(beside >> (firstPack & (Count - 1))) & AllPacks;
    }

    [MethodImpl(Kernel)]
    Meshlets TurnTo(int next)
    {
        var source = scene.Eye.Instances.ItemRef(next).Mesh;
        instance = next;
        drawsStrokes = source.Topology != Topology.Polygons;
        mesh = source.Meshlets();
        return mesh;
    }
}

/// <summary>Some packs of a meshlet in clip space. Corners are worked out as they are read, and never stored.</summary>
readonly ref struct ClipPacks
{
    readonly ref readonly ClipMatrix matrix;
    readonly ulong members;

    [MethodImpl(Inline)]
    public ClipPacks(in ClipMeshlet meshlet, Meshlets mesh, ref readonly ClipMatrix matrix, int packs)
    {
        this.matrix = ref matrix;
        members = meshlet.Members;
        Instance = meshlet.Instance;
        First = meshlet.First;
        Mesh = mesh;
        Packs = packs;
    }

    public int Instance { get; }

    public Meshlets Mesh { get; }

    /// <summary>The rank of the meshlet's first triangle.</summary>
    public int First { get; }

    /// <summary>A bit for each pack that may show.</summary>
    public int Packs { get; }

    /// <summary>A bit for each lane of a pack that holds an uncut triangle.</summary>
    [MethodImpl(Inline)]
    public int MembersOf(int pack) => (int)(members >> pack * Count) & All;

    [MethodImpl(Inline)]
    public ClipPoints Corners(int pack, int corner, bool isCloud) =>
        matrix.Apply(Mesh.Corners(First + pack * Count, corner, isCloud));
}
