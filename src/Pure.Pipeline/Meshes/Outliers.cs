using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>Where most of a mesh's vertices lie, by histograms, which do not depend on the vertices' order.</summary>
static class Outliers
{
    const int Bins = 1024, MostZooms = 12;

    /// <summary>The share of a cloud's points, at each end of each axis, that may be outliers.</summary>
    const double Tail = 0.01;

    /// <summary>
    /// Whether, along the box's longest side, nine tenths of the vertices lie within half, or half within an eighth.
    /// </summary>
    public static bool IsCrowded(Mesh mesh)
    {
        var (min, max) = mesh.Bounds;
        var sides = mesh.Bounds.Size;
        if (sides == default)
            return false;
        int axis = sides.X >= Math.Max(sides.Y, sides.Z) ? 0 : sides.Y >= sides.Z ? 1 : 2;
        int[] below = CountsBelow(mesh.Positions.AsSpan(), axis, min.ToVector3()[axis], max.ToVector3()[axis]);
        int MostWithin(int bins)
        {
            int most = 0;
            for (int first = 0; first + bins <= Bins; first++)
                most = Math.Max(most, below[first + bins] - below[first]);
            return most;
        }

        return MostWithin(Bins / 2) >= 0.9 * below[Bins] || MostWithin(Bins / 8) >= 0.5 * below[Bins];
    }

    /// <summary>The box of a cloud less its tails, or its whole box if nothing but the tails has any size.</summary>
    public static Bounds BulkOf(Mesh cloud)
    {
        var (left, right) = Bulk(cloud, 0);
        var (bottom, top) = Bulk(cloud, 1);
        var (back, front) = Bulk(cloud, 2);
        var bulk = new Bounds(new(left, bottom, back), new(right, top, front));
        return bulk.Size.Length > 0 ? bulk : cloud.Bounds;
    }

    /// <summary>A box around a cloud less its outliers, or null if leaving them out would change little.</summary>
    public static Bounds? BodyOf(Mesh cloud)
    {
        var bulk = cloud.Bulk;
        var margin = new Vec3(1, 1, 1) * (bulk.Size.Length / 4);
        var body = new Bounds(bulk.Min - margin, bulk.Max + margin);
        return cloud.Bounds.Size.Length > 2.5 * bulk.Size.Length ? body : null;
    }

    /// <summary>The range of all but the tails. The histogram zooms in until that range fills many bins.</summary>
    static (double Low, double High) Bulk(Mesh cloud, int axis)
    {
        double low = cloud.Bounds.Min.ToVector3()[axis];
        double high = cloud.Bounds.Max.ToVector3()[axis];
        int count = cloud.Positions.Length;
        int tail = Math.Max((int)(Tail * count), Math.Min(3, count / 30));
        for (int zoom = 0; zoom < MostZooms && low < high; zoom++)
        {
            int[] below = CountsBelow(cloud.Positions.AsSpan(), axis, low, high);
            int first = Array.FindLastIndex(below, sum => sum <= tail);
            int end = Array.FindIndex(below, sum => sum >= count - tail);
            double width = (high - low) / Bins;
            high = low + end * width;
            low += first * width;
            if (end - first > Bins / 16)
                break;
        }

        return (low, high);
    }

    /// <summary>How many vertices lie below each bin. Those outside the range count in the nearest bin.</summary>
    [MethodImpl(Kernel)]
    static int[] CountsBelow(ReadOnlySpan<Vector3> positions, int axis, double low, double high)
    {
        var counts = new int[Bins + 1];
        var coordinates = System.Runtime.InteropServices.MemoryMarshal.Cast<Vector3, float>(positions);
        double scale = Bins / (high - low);
        for (int i = axis; i < coordinates.Length; i += 3)
        {
            double bin = (coordinates[i] - low) * scale;
            counts[bin >= Bins ? Bins : bin > 0 ? 1 + (int)bin : 1]++;
        }

        for (int bin = 1; bin <= Bins; bin++)
            counts[bin] += counts[bin - 1];
        return counts;
    }
}
