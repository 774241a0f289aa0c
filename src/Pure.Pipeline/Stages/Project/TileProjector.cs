using System.Numerics;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Stages.Clip;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>Stage 4 for one tile: takes a meshlet's packs to the screen, and keeps those that touch the tile.</summary>
sealed class TileProjector(ScreenScene screen, Arena arena)
{
    readonly Scratch<ProjectedPack> projected = arena.Take<ProjectedPack>(Meshlets.Size / Count);

    /// <summary>The tile's left, top, right and bottom, in steps of the grid.</summary>
    Vector4 window;

    // The last meshlet's instance, which the next one most likely shares.
    int instance = -1;
    Projector projector;

    public void Aim(PixelRect area) =>
        window = new Vector4(area.X, area.Y, area.Right, area.Bottom) * ScreenVertex.StepsPerPixel;

    /// <summary>The result lasts until the next call.</summary>
    /// <remarks>No branch waits for a pack's result, so the packs' long chains of arithmetic overlap.</remarks>
    [MethodImpl(Kernel), SkipLocalsInit]
    public ScreenPacks Snap(in ClipPacks source)
    {
        var clipped = source;
        if (clipped.Instance != instance)
            TurnTo(clipped.Instance);
        if (clipped.Mesh.IsCloud || projector.DrawsStrokes)
            SnapStrokes(source);
        else
            SnapTriangles(source);
        int kept = 0;
        for (int packs = clipped.Packs; packs != 0; packs &= packs - 1)
        {
            int index = First(packs);
            ref var pack = ref projected[index];
            int members = clipped.MembersOf(index) & Touching(pack.Triangles, window)
                & projector.Orient(ref pack.Triangles, out pack.Fronts);
            pack.LiveBits = Of(members);
            kept |= (members != 0 ? 1 : 0) << index;
        }

        for (int packs = kept; packs != 0; packs &= packs - 1)
        {
            ref var pack = ref projected[First(packs)];
            var triangles = clipped.Mesh.TrianglesOfPack(clipped.First + First(packs) * Count);
            projector.FitDepth(ref pack.Triangles, pack.Fronts, triangles);
        }

        return new(clipped.Instance, clipped.First, kept, projected);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    void SnapTriangles(in ClipPacks clipped) => SnapCorners(clipped, isCloud: false);

    [MethodImpl(Kernel)]
    void SnapStrokes(in ClipPacks clipped)
    {
        SnapCorners(clipped, clipped.Mesh.IsCloud);
        for (int packs = clipped.Packs; packs != 0 && projector.DrawsStrokes; packs &= packs - 1)
        {
            var halves = StrokeHalves(clipped.Mesh, clipped.First + First(packs) * Count);
            projector.Widen(ref projected[First(packs)].Triangles, halves);
        }
    }

    [MethodImpl(Inline)]
    void SnapCorners(in ClipPacks source, bool isCloud)
    {
        var clipped = source;
        for (int packs = clipped.Packs; packs != 0; packs &= packs - 1)
        {
            int index = First(packs);
            ref var pack = ref projected[index].Triangles;
            pack.A = projector.Snap(clipped.Corners(index, 0, isCloud));
            pack.B = projector.Snap(clipped.Corners(index, 1, isCloud));
            pack.C = projector.Snap(clipped.Corners(index, 2, isCloud));
        }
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
        Vectors min = pack.Min, max = pack.Max;
        return (max.X > window.X & max.Y > window.Y & min.X < window.Z & min.Y < window.W).Bits();
    }

    [MethodImpl(Kernel)]
    void TurnTo(int next)
    {
        instance = next;
        projector = new(screen, screen.Instances.ItemRef(next));
    }
}

/// <summary>A pack on the screen.</summary>
struct ProjectedPack
{
    public TrianglePack Triangles;
    public Ints Fronts;

    /// <summary>A bit for each lane that is to be drawn, in a whole vector so that the next pack is aligned.</summary>
    public Ints LiveBits;

    public readonly int Live { [MethodImpl(Inline)] get => LiveBits.At(0); }
}

/// <summary>A meshlet on the screen.</summary>
[method: MethodImpl(Inline)]
readonly struct ScreenPacks(int instance, int first, int kept, Scratch<ProjectedPack> packs)
{
    public readonly int Instance = instance;

    /// <summary>The rank of the meshlet's first triangle.</summary>
    public readonly int First = first;

    /// <summary>A bit for each pack that has anything to draw.</summary>
    public readonly int Kept = kept;

    /// <summary>Those packs, each at its index.</summary>
    public readonly Scratch<ProjectedPack> Packs = packs;
}
