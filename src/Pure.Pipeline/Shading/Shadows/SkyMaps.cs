using System.Numerics;
using System.Runtime.InteropServices;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>
/// Small shadow maps of a scene from all over the sky. The scene is a cloud of points, which are far quicker to draw a
/// hundred times than its triangles (Ritschel et al. 2008). A map keeps the least and the greatest depth at each texel,
/// and so serves two opposite directions.
/// </summary>
sealed class SkyMaps
{
    const double GoldenAngle = 137.50776405003785;

    /// <summary>Depths are whole numbers of this many steps to a texel.</summary>
    const int DepthSteps = 16;

    /// <summary>
    /// An occluder must be this many texels ahead, so that a surface does not hide its own grazing sky.
    /// </summary>
    const float Bias = 1;

    readonly Vec3[] directions;

    /// <summary>
    /// From a point to the column, row and depth of each map: three times three runs, a map to a lane.
    /// </summary>
    readonly float[] axes;

    /// <summary>For each texel of each map, the greatest depth and the complement of the least.</summary>
    readonly ushort[] depths;
    readonly int side;

    /// <param name="points">The scene, around the origin, in texels. Z is up.</param>
    /// <param name="radius">No point lies further from the origin.</param>
    /// <param name="count">The number of maps, a multiple of the greatest number of lanes.</param>
    /// <param name="memory">Where the depths are kept.</param>
    /// <param name="execution">The threads.</param>
    public SkyMaps(PointCloud points, double radius, int count, RentedArrays memory, Execution execution)
    {
        // An empty texel all round answers for whatever lies beyond.
        side = 2 * (int)Math.Ceiling(radius) + 4;
        directions = [.. Enumerable.Range(0, count).Select(i => OnSpiral(i, count))];
        axes = new float[9 * count];
        depths = memory.Take<ushort>(2 * side * side * count);
        execution.For(count, map =>
        {
            // Each map is turned about its own direction, so that no two share the lines between their texels.
            var across = Transform.Rotate(directions[map], GoldenAngle * map).Apply(directions[map].AnyPerpendicular());
            Vec3[] rows = [across, directions[map].Cross(across), directions[map] * DepthSteps];
            for (int i = 0; i < 9; i++)
                axes[i * count + map] = (float)rows[i / 3][i % 3];
            Splat(points, map, rows[0].ToVector3(), rows[1].ToVector3(), rows[2].ToVector3());
        });
    }

    /// <summary>The upward direction of each map.</summary>
    public ReadOnlySpan<Vec3> Directions => directions;

    /// <summary>A bit for each of a vector's worth of maps, from one on, in which a point is hidden each way.</summary>
    [MethodImpl(Inline), SkipLocalsInit]
    public (int Upwards, int Downwards) Hidden(Vector3 point, int first)
    {
        var at = Vectors.Of(point);
        int count = directions.Length;
        var texels = (Ints.Indices + first) * (side * side) + TexelOf(
            at.Dot(Vectors.Load(axes, first, count)), at.Dot(Vectors.Load(axes, 3 * count + first, count)));
        var found = Shuffles.Gather(MemoryMarshal.Cast<ushort, int>(depths), texels);
        var depth = at.Dot(Vectors.Load(axes, 6 * count + first, count));
        const float Margin = short.MaxValue + Bias * DepthSteps;
        Floats greatest = (found & Of(ushort.MaxValue)).ToFloats(), complement = (found >>> 16).ToFloats();
        return ((greatest > depth + Margin).Bits(), (complement > Margin - depth).Bits());
    }

    /// <summary>Fibonacci's spiral covers the upper half of the sky evenly.</summary>
    static Vec3 OnSpiral(int index, int count)
    {
        double height = 1 - (index + 0.5) / count, radius = Math.Sqrt(1 - height * height);
        var (sin, cos) = Portable.SinCos(GoldenAngle * index);
        return new(radius * cos, radius * sin, height);
    }

    [MethodImpl(Inline)]
    Ints TexelOf(Floats x, Floats y) =>
        (y + side / 2).Clamped(0, side - 1).ToInts() * side + (x + side / 2).Clamped(0, side - 1).ToInts();

    [MethodImpl(Kernel)]
    void Splat(PointCloud points, int map, Vector3 across, Vector3 down, Vector3 along)
    {
        var texels = MemoryMarshal.Cast<ushort, int>(depths.AsSpan()).Slice(map * side * side, side * side);
        texels.Clear();
        for (int i = 0; i < points.Count; i += Count)
        {
            var point = points.Load(i);
            var depth = point.Dot(Vectors.Of(along)).ToInts();
            var pair = depth + short.MaxValue | (Of((int)short.MaxValue) - depth) << 16;
            Shuffles.RaiseHalves(texels, TexelOf(point.Dot(Vectors.Of(across)), point.Dot(Vectors.Of(down))), pair);
        }
    }
}

/// <summary>Points in three runs, each filled up to whole vectors by repeating a point.</summary>
readonly record struct PointCloud(float[] Coordinates, int Count)
{
    [MethodImpl(Inline)]
    public Vectors Load(int first) => Vectors.Load(Coordinates, first, Count);
}
