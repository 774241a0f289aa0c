using System.Numerics;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>
/// Ambient occlusion, as an irradiance volume (Greger et al. 1998). Probes on a lattice each look through all the
/// <see cref="SkyMaps"/> when they are first needed, and keep what they miss of the sky as four spherical harmonics. A
/// point blends the eight probes around it. The lattice stands in the world, so a region is still a crop.
/// </summary>
sealed class SkyOcclusion
{
    /// <summary>Probes are made room for in bricks of this many a side.</summary>
    const int BrickBits = 2, BrickSide = 1 << BrickBits;

    const int CellsKept = 64;

    /// <summary>
    /// A point reads the lattice this many texels along its normal and towards its viewer, so that its probes are
    /// neither under its own surface nor behind a wall beside it (Majercik et al. 2019).
    /// </summary>
    const float NormalBias = 1.5f, ViewBias = 0.75f;

    readonly SkyMaps maps;
    readonly AffineRows toMaps, turnToMaps;
    readonly Vector3 halfSize;
    readonly int bricksAcross, bricksDeep;
    readonly Vector4[]?[] bricks;
    readonly bool isForGround;

    /// <summary>For each four maps and each choice among them, what is missed if they are hidden upwards.</summary>
    readonly Vector4[] losses;

    /// <param name="maps">What hides the sky.</param>
    /// <param name="toMaps">From a batch's space to that of the maps' points.</param>
    /// <param name="extent">How far the lattice reaches each way, in texels. Nothing is hidden beyond it.</param>
    /// <param name="isForGround">Whether all points face up, and lie below all that hides the sky.</param>
    public SkyOcclusion(SkyMaps maps, Transform toMaps, Vec3 extent, bool isForGround)
    {
        this.maps = maps;
        this.toMaps = new(toMaps);
        this.isForGround = isForGround;
        turnToMaps = new(toMaps.ForNormals());
        halfSize = Vector3.Round(extent.ToVector3()) + Vector3.One;
        int BricksAlong(float half) => (2 * (int)half + 1) / BrickSide + 1;
        bricksAcross = BricksAlong(halfSize.X);
        bricksDeep = BricksAlong(halfSize.Y);
        bricks = new Vector4[]?[bricksAcross * bricksDeep * BricksAlong(halfSize.Z)];
        losses = new Vector4[4 * maps.Directions.Length];
        for (int entry = 0; entry < losses.Length; entry++)
        {
            if (entry % 16 > 0)
                losses[entry] = losses[entry & (entry - 1)] + LossOf(entry / 16 * 4 + First(entry));
        }
    }

    /// <summary>
    /// Fills <see cref="Channel.SkyVisibility"/> with the share of the sky's light that each point gets.
    /// </summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Measure(SurfaceBatch batch, Channel smoothNormal)
    {
        // A batch's points lie in few cells, so those last loaded are kept, each where its low bits say.
        Span<Vector4> keptProbes = stackalloc Vector4[8 * CellsKept];
        Span<int> keptCells = stackalloc int[CellsKept];
        keptCells.Fill(-1);
        var half = Vectors.Of(halfSize);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = turnToMaps.Apply(batch.Triple(smoothNormal)[i]);
            var point = toMaps.Apply(batch.Position[i]);
            if (!isForGround)
                point = point.Plus(normal, Of(NormalBias)).Plus(turnToMaps.Apply(batch.ToEye[i]), Of(ViewBias));

            // What is hidden fades out at the lattice's rim, where a floor goes on.
            var fade = ((half - point.Abs()).X.AtMost((half - point.Abs()).Y) * (1 / 8f)).Clamped(0, 1);
            point = (point + half).AtLeast(default).AtMost(half + half);
            var corner = new Vectors(point.X.Floor(), point.Y.Floor(), point.Z.Floor());
            var cells = corner.X.ToInts() | corner.Y.ToInts() << 10 | corner.Z.ToInts() << 20;
            var homes = (cells + (cells >> 8) + (cells >> 16)) & Of(CellsKept - 1);
            var fraction = point - corner;
            for (int lane = 0; lane < Math.Min(Count, batch.Count - i); lane++)
            {
                int home = homes.At(lane);
                var cell = keptProbes.Slice(8 * home, 8);
                if (keptCells[home] != cells.At(lane))
                    Load(cell, corner.At(lane));
                keptCells[home] = cells.At(lane);
                var lost = Trilinear(cell, fraction.At(lane)) * new Vector4(normal.At(lane), 1);
                batch[Channel.SkyVisibility][i + lane] = lost.X + lost.Y + (lost.Z + lost.W);
            }

            var hidden = batch[Channel.SkyVisibility].Load(i).Clamped(0, 1);
            batch[Channel.SkyVisibility].Store(i, 1 - hidden * fade);
        }
    }

    [MethodImpl(Inline)]
    static Vector4 Trilinear(ReadOnlySpan<Vector4> cell, Vector3 at)
    {
        static Vector4 Lerp(Vector4 a, Vector4 b, float t) => Vector4.FusedMultiplyAdd(b - a, new(t), a);
        return Lerp(
            Lerp(Lerp(cell[0], cell[1], at.X), Lerp(cell[2], cell[3], at.X), at.Y),
            Lerp(Lerp(cell[4], cell[5], at.X), Lerp(cell[6], cell[7], at.X), at.Y), at.Z);
    }

    /// <summary>
    /// What a surface with the normal n misses if one map's upward direction ω is hidden: (1 + 2 ω · n) over the number
    /// of directions, by the first two bands (Ramamoorthi and Hanrahan 2001). The ground needs just the cosine.
    /// </summary>
    Vector4 LossOf(int map) => isForGround
        ? new Vector4(0, 0, 0, 2 * (float)maps.Directions[map].Z) / maps.Directions.Length
        : new Vector4(maps.Directions[map].ToVector3(), 0.5f) / maps.Directions.Length;

    [MethodImpl(Kernel)]
    void Load(Span<Vector4> cell, Vector3 corner)
    {
        const int Mask = BrickSide - 1;
        for (int i = 0; i < cell.Length; i++)
        {
            int x = (int)corner.X + (i & 1), y = (int)corner.Y + (i >> 1 & 1), z = (int)corner.Z + (i >> 2);
            int brickRow = (z >> BrickBits) * bricksDeep + (y >> BrickBits);
            ref var slot = ref bricks[brickRow * bricksAcross + (x >> BrickBits)];
            var brick = slot ?? NewBrick(ref slot);
            ref var probe = ref brick[((z & Mask) * BrickSide + (y & Mask)) * BrickSide + (x & Mask)];

            // Two threads may both work a probe out, and get the same. Its W is never 0, and is written last.
            if (Volatile.Read(ref probe.W) == 0)
            {
                var found = Look(new Vector3(x, y, z) - halfSize);
                probe.X = found.X;
                probe.Y = found.Y;
                probe.Z = found.Z;
                Volatile.Write(ref probe.W, found.W + 1e-20f);
            }

            cell[i] = probe;
        }
    }

    static Vector4[] NewBrick(ref Vector4[]? slot)
    {
        Interlocked.CompareExchange(ref slot, new Vector4[BrickSide * BrickSide * BrickSide], null);
        return slot;
    }

    /// <summary>Sums four maps at a time in the same order, whatever the number of lanes.</summary>
    [MethodImpl(Kernel)]
    Vector4 Look(Vector3 point)
    {
        Vector4 above = default, below = default;
        for (int first = 0; first < maps.Directions.Length; first += Count)
        {
            var (upwards, downwards) = maps.Hidden(point, first);
            for (int four = 0; four < Count; four += 4)
            {
                above += losses[4 * (first + four) + (upwards >> four & 15)];
                below += losses[4 * (first + four) + (downwards >> four & 15)];
            }
        }

        return isForGround ? above : above + below * new Vector4(-1, -1, -1, 1);
    }
}
