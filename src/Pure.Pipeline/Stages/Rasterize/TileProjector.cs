using System.Numerics;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>Does for one tile what stages 3 and 4 left undone: moves a cluster's vertices to the screen.</summary>
sealed class TileProjector(ScreenScene screen, Arena arena)
{
    readonly Scratch<MovedPack> moved = arena.Take<MovedPack>(PacksPerCluster);

    // The pixels to draw: in steps of the grid, and as an extent in clip space with two steps more for snapping.
    Vector4 window, extent;

    // What the last cluster's instance needed, which the next one's most likely does too.
    int instance;
    Meshlets? clusters;
    Projector projector;

    static int PacksPerCluster { [MethodImpl(Inline)] get => Meshlets.ClusterSize / Count; }

    public void Aim(PixelRect area)
    {
        var (width, height) = (screen.Viewport.Width, screen.Viewport.Height);
        window = new Vector4(area.X, area.Y, area.Right, area.Bottom) * StepsPerPixel;
        extent = new Vector4(window.X - 2, -window.W - 2, window.Z + 2, 2 - window.Y)
            / (new Vector4(width, height, width, height) * (StepsPerPixel / 2)) + new Vector4(-1, 1, -1, 1);
    }

    /// <summary>Returns a bit for each pack that has triangles to draw, to be had from <see cref="Take"/>.</summary>
    /// <remarks>No branch waits for a pack's result, so the packs' long chains of arithmetic overlap.</remarks>
    [MethodImpl(Kernel), SkipLocalsInit]
    public int Move(in ClipCluster cluster)
    {
        var mesh = cluster.Instance == instance && clusters is not null ? clusters : TurnTo(cluster.Instance);
        ref readonly var matrix = ref screen.Clip.Matrices.ItemRef(instance);
        int kept = 0;
        for (int packs = PacksInReach(mesh, cluster.First / Count, matrix); packs != 0; packs &= packs - 1)
        {
            int index = First(packs), first = cluster.First + index * Count;
            int members = (int)(cluster.Members >> index * Count) & All;
            if (members == 0)
                continue;
            ref var pack = ref moved[index];
            pack.Triangles.A = projector.Snap(matrix.Apply(mesh.Corners(first, 0)));
            pack.Triangles.B = projector.Snap(matrix.Apply(mesh.Corners(first, 1)));
            pack.Triangles.C = projector.Snap(matrix.Apply(mesh.Corners(first, 2)));
            if (projector.DrawsStrokes)
                projector.Widen(ref pack.Triangles, StrokeHalves(mesh, first));
            members &= Touching(pack.Triangles, window) & projector.Orient(ref pack.Triangles, out pack.Fronts);
            (pack.Live, kept) = (members, kept | (members != 0 ? 1 : 0) << index);
        }

        return kept;
    }

    /// <summary>Finishes a pack of the cluster that was last moved, and tells which of its lanes to draw.</summary>
    [MethodImpl(Inline)]
    public ref readonly TrianglePack Take(int index, out int live)
    {
        ref var pack = ref moved[index];
        projector.FitDepth(ref pack.Triangles, pack.Fronts);
        live = pack.Live;
        return ref pack.Triangles;
    }

    [MethodImpl(Kernel)]
    static Floats StrokeHalves(Meshlets mesh, int first)
    {
        Span<float> halves = stackalloc float[Most];
        for (int lane = 0; lane < Math.Min(Count, mesh.Count - first); lane++)
            halves[lane] = Triangulation.StrokeHalf(mesh.TriangleAt(first + lane));
        return new(halves);
    }

    [MethodImpl(Inline)]
    static int Touching(in TrianglePack pack, in Vector4 window)
    {
        var (min, max) = (pack.Min, pack.Max);
        return (max.X > window.X & max.Y > window.Y & min.X < window.Z & min.Y < window.W).Bits();
    }

    /// <summary>A bit for each pack of a cluster whose box may touch the window. Strokes outgrow theirs.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    int PacksInReach(Meshlets mesh, int firstPack, in ClipMatrix matrix)
    {
        int beside = 0;
        for (int pack = 0; pack < PacksPerCluster && !projector.DrawsStrokes; pack += Count)
            beside |= BoxesInView.Beside(mesh.PackBoxes, (firstPack & -Count) + pack, matrix, extent) << pack;
        return ~(beside >> (firstPack & (Count - 1))) & ((1 << PacksPerCluster) - 1);
    }

    [MethodImpl(Kernel)]
    Meshlets TurnTo(int next)
    {
        ref readonly var placed = ref screen.Instances.ItemRef(instance = next);
        projector = new(screen, placed);
        return clusters = placed.Mesh.Meshlets();
    }

    struct MovedPack
    {
        public TrianglePack Triangles;
        public Ints Fronts;
        public int Live;
    }
}
