using System.Numerics;
using Pure.Pipeline.Internal.Shading.Shadows;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Rasterize;
using Pure.Pipeline.Internal.Tiles;

namespace Pure.Pipeline.Internal.Stages.Shadowing;

/// <summary>
/// Makes a <see cref="SkyOcclusion"/>. The scene is drawn along each of three axes with nothing hidden, and the voxels
/// that its fragments fall in are the points of the <see cref="SkyMaps"/>.
/// </summary>
sealed class SkyCasting
{
    /// <summary>So many voxels to a texel's side leave few holes in a wall, however it is turned.</summary>
    const double VoxelsPerTexel = 1.625;

    readonly WorldScene casters;
    readonly Execution execution;

    /// <summary>From the voxels' space, which starts at their first corner and has Z up, to the world.</summary>
    readonly Transform toWorld;
    readonly int[] counts;
    readonly ulong[] filled;

    SkyCasting(WorldScene casters, Camera frame, Bounds box, double voxel, Execution execution)
    {
        this.casters = casters;
        this.execution = execution;

        // The longest side is a whole number of voxels, so the fraction keeps rounding from deciding their count.
        counts = [.. Enumerable.Range(0, 3).Select(axis => (int)(box.Size[axis] / voxel + 2.1))];
        var corner = box.Center - new Vec3(counts[0], counts[1], counts[2]) * (voxel / 2);
        toWorld = Transform.Scale(voxel).Then(Transform.Translate(corner.FromOrigin)).Then(frame.EyeToWorld);
        filled = new ulong[counts[0] * counts[1] * counts[2] / 64 + 1];
    }

    /// <summary>Null if nothing can hide the sky.</summary>
    public static SkyOcclusion? Build(
        EyeScene eye, Casters casters, bool isForGround, RentedArrays memory, Execution execution)
    {
        // The ground's shadow is to be soft, and it needs no detail.
        int texelsAcross = isForGround ? 40 : 144;

        // It needs more directions, though, as a bare floor would show each one's outline.
        int maps = isForGround ? 96 : 64;
        var frame = Camera.Orbit(default, Orbit.Top, 0, eye.World.Up);
        var box = BoxIn(frame, casters.Subject);
        double longest = Math.Max(box.Size.X, Math.Max(box.Size.Y, box.Size.Z));
        if (!(longest > 0) || casters.Opaque.Instances.IsEmpty)
            return null;

        // A floor that was left out of the subject still hides the lower sky, as far as the box now reaches.
        var around = new Vec3(longest, longest, longest) * 0.35;
        if (!ReferenceEquals(casters.Subject, casters.All) && !isForGround)
        {
            var all = BoxIn(frame, casters.All);
            Point3 Within(Point3 p) => new(
                Math.Clamp(p.X, all.Min.X, all.Max.X), Math.Clamp(p.Y, all.Min.Y, all.Max.Y),
                Math.Clamp(p.Z, all.Min.Z, all.Max.Z));
            box = new(Within(box.Min - around), Within(box.Max + around));
        }

        double texel = longest / texelsAcross;
        var casting = new SkyCasting(casters.Opaque, frame, box, texel / VoxelsPerTexel, execution);
        for (int axis = 0; axis < 3; axis++)
            casting.Voxelize(axis);
        var extent = box.Size / (2 * texel);
        var skyMaps = new SkyMaps(casting.Points(memory), extent.Length + 2, maps, memory, execution);
        var toMaps = Transform.Scale(eye.Unit).Then(eye.Camera.EyeToWorld).Then(frame.WorldToEye)
            .Then(Transform.Translate(-box.Center.FromOrigin)).Then(Transform.Scale(1 / texel));
        double margin = isForGround ? 1.5 * texelsAcross : 0.25 * texelsAcross;
        return new(skyMaps, toMaps, extent + new Vec3(margin, margin, 4), isForGround);
    }

    static Bounds BoxIn(Camera frame, WorldScene world)
    {
        Point3 Corner(int way) => new(
            way * world.Support(frame.Right * way, default), way * world.Support(frame.Up * way, default),
            way * world.Support(frame.Forward * -way, default));
        return new(Corner(-1), Corner(1));
    }

    /// <summary>Fills the voxels that the scene's fragments fall in when it is seen down an axis.</summary>
    void Voxelize(int axis)
    {
        int right = (axis + 1) % 3, up = (axis + 2) % 3;
        Vec3[] axes = [toWorld.XAxis, toWorld.YAxis, toWorld.ZAxis];
        double voxel = axes[0].Length;
        var eye = toWorld.Origin + axes[right] * (counts[right] / 2.0) + axes[up] * (counts[up] / 2.0)
            + axes[axis] * counts[axis];
        var camera = Camera.LookAt(default, Point3.Origin - axes[axis], axes[up]) with { Eye = eye };
        var viewport = new Viewport(counts[right], counts[up]);
        var projection =
            Projection.Orthographic(voxel * counts[up], viewport.Aspect) with { Near = 0, Far = voxel * counts[axis] };
        var seen = Casters.Seen(Casters.AsLayers(casters, _ => true), new(camera, projection), viewport, execution);
        int[] strides = [1, counts[0], counts[0] * counts[1]];
        var grid = seen.Coverage.Bins.Grid;
        execution.For(grid.Count, () => new TileDriver(seen, Sampling.Center.Layout, execution), (driver, tile) =>
        {
            driver.ResolveLayers(grid[tile]);
            var buffer = driver.Buffer;
            foreach (var (index, _, nearness) in Solid(driver))
            {
                var (x, y, _) = buffer.Planes.Locate(index);
                int depth = Math.Clamp((int)(nearness * counts[axis]), 0, counts[axis] - 1);
                int bit = x * strides[right] + (counts[up] - 1 - y) * strides[up] + depth * strides[axis];
                if ((filled[bit / 64] >> bit & 1) == 0)
                    Interlocked.Or(ref filled[bit / 64], 1UL << bit);
            }
        });
    }

    /// <summary>The fragments of a tile that are neither cut out nor mostly transparent.</summary>
    Span<TileFragment> Solid(TileDriver driver)
    {
        var table = driver.Buffer.Table;
        var layers = driver.Buffer.Layers.Items;
        Material MaterialOf(Pack pack) => casters.Instances.ItemRef(pack.Instance).Material;
        if (Array.TrueForAll(table.Packs.Items.ToArray(), pack => MaterialOf(pack).IsOpaque))
            return layers;
        var alphas = driver.AlphaTest.AlphasOf(layers);
        int kept = 0;
        for (int i = 0; i < layers.Length; i++)
        {
            var material = MaterialOf(table.Packs[PackTable.PackOf(layers[i].Slot)]);
            if (material.IsOpaque || alphas[i] >= (material.IsMasked ? material.AlphaCutoff : AlphaTest.MostlyOpaque))
                layers[kept++] = layers[i];
        }

        return layers[..kept];
    }

    /// <summary>The centres of the filled voxels, in texels from the middle.</summary>
    [MethodImpl(Kernel)]
    PointCloud Points(RentedArrays memory)
    {
        int count = filled.Sum(BitOperations.PopCount);
        int stride = (count + Lanes.Most - 1) / Lanes.Most * Lanes.Most;
        var coordinates = memory.Take<float>(3 * stride + 1);
        var middle = new Vector3(counts[0] - 1, counts[1] - 1, counts[2] - 1) / 2;
        int next = 0;
        for (int word = 0; word < filled.Length; word++)
        {
            for (ulong bits = filled[word]; bits != 0; bits &= bits - 1, next++)
            {
                var (row, x) = Math.DivRem(64 * word + BitOperations.TrailingZeroCount(bits), counts[0]);
                var (z, y) = Math.DivRem(row, counts[1]);
                var point = (new Vector3(x, y, z) - middle) * (float)(1 / VoxelsPerTexel);
                coordinates[next] = point.X;
                coordinates[stride + next] = point.Y;
                coordinates[2 * stride + next] = point.Z;
            }
        }

        for (int axis = 0; axis < 3 && count > 0; axis++)
            coordinates.AsSpan(axis * stride + count, stride - count).Fill(coordinates[axis * stride]);
        return new(coordinates, stride);
    }
}
