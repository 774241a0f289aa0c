using System.Numerics;
using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// The surface that a cloud of points was taken from. The points are gathered in the cells of a grid that holds a few
/// each, which tells how far apart they are. The direction in which those around a cell spread least is its normal
/// (Hoppe et al. 1992).
/// </summary>
sealed class CloudSurface
{
    const int PointsPerCell = 5, MostCells = 200_000, MostCounted = 1_000_000, AxisBits = 21;

    readonly Mesh cloud;
    readonly Point3 middle;
    readonly double side;

    public CloudSurface(Mesh cloud)
    {
        this.cloud = cloud;
        middle = cloud.Bulk.Center;
        double size = cloud.Bulk.Size.Length;
        int count = cloud.Indices.Length;
        double wanted = Math.Clamp(count / PointsPerCell, 1, MostCells);

        // The cells of a surface go by the inverse square of their side. A few steps find it.
        side = size / Math.Sqrt(wanted);
        double filled = size > 0 ? CountCells() : 1;
        for (int step = 0; step < 4 && size > 0 && filled / wanted is < 0.7 or > 1.4; step++)
        {
            side = Math.Max(side * Math.Sqrt(filled / wanted), size / (1 << (AxisBits - 1)));
            filled = CountCells();
        }

        // A slanted sheet passes through about half as many cells again as its area would fill.
        Spacing = size > 0 ? side * Math.Sqrt(filled / 1.4 / count) : 0;
    }

    /// <summary>The mean distance between neighbours.</summary>
    public double Spacing { get; }

    /// <summary>A normal for each vertex, to either side: a usable one of its own, or else the surface's.</summary>
    [MethodImpl(Kernel)]
    public ImmutableArray<Vector3> Normals(Execution execution)
    {
        var cells = new Dictionary<long, Moments>();
        foreach (int vertex in cloud.Indices)
        {
            var position = InCells(vertex);
            if (position.IsFinite)
                CollectionsMarshal.GetValueRefOrAddDefault(cells, KeyOf(position), out _).Add(position);
        }

        long[] keys = [.. cells.Keys];
        var fitted = new Vector3[keys.Length];
        execution.ForRanges(keys.Length, 1024, (first, end) =>
        {
            for (int i = first; i < end; i++)
                fitted[i] = Around(keys[i], cells).LeastSpread().ToVector3();
        });
        var byKey = keys.Index().ToDictionary(cell => cell.Item, cell => fitted[cell.Index]);
        var normals = new Vector3[cloud.Positions.Length];
        execution.ForRanges(normals.Length, 1 << 16, (first, end) =>
        {
            for (int i = first; i < end; i++)
            {
                normals[i] = !cloud.Normals.IsEmpty && CornerNormals.IsUsable(cloud.Normals[i])
                    ? cloud.Normals[i]
                    : byKey.GetValueOrDefault(KeyOf(InCells(i)), Vector3.UnitZ);
            }
        });
        return normals.Frozen();
    }

    /// <summary>A cell's three numbers in one, so that a step along an axis is an addition.</summary>
    static long KeyOf(Vec3 position) =>
        CellOf(position.X) | CellOf(position.Y) << AxisBits | CellOf(position.Z) << 2 * AxisBits;

    /// <summary>The grid is centred on the cloud's bulk, and far strays count in the cells at its border.</summary>
    static long CellOf(double coordinate) =>
        (long)Math.Clamp(coordinate + (1 << (AxisBits - 1)), 1, (1 << AxisBits) - 2);

    static Moments Around(long key, Dictionary<long, Moments> cells)
    {
        var sum = default(Moments);
        for (int i = 0; i < 27; i++)
        {
            long step = i % 3 - 1 + ((i / 3 % 3 - 1L) << AxisBits) + ((i / 9 - 1L) << 2 * AxisBits);
            if (cells.TryGetValue(key + step, out var cell))
                sum.Add(cell);
        }

        return sum;
    }

    Vec3 InCells(int vertex) => (Point3.From(cloud.Positions[vertex]) - middle) / side;

    [MethodImpl(Kernel)]
    int CountCells()
    {
        var keys = new HashSet<long>();
        for (int i = 0; i < cloud.Indices.Length; i += cloud.Indices.Length / MostCounted + 1)
            keys.Add(KeyOf(InCells(cloud.Indices[i])));
        return keys.Count;
    }

    /// <summary>The sums of some points' coordinates, of their squares and of their products.</summary>
    struct Moments
    {
        double count;
        Vec3 sum, squares, products;

        public void Add(Vec3 p) =>
            Add(new Moments { count = 1, sum = p, squares = Squares(p), products = Products(p) });

        public void Add(in Moments other)
        {
            count += other.count;
            sum += other.sum;
            squares += other.squares;
            products += other.products;
        }

        /// <summary>
        /// The eigenvector of the covariance with the least eigenvalue. It is the adjugate's with the greatest, which a
        /// few steps of the power method find.
        /// </summary>
        public readonly Vec3 LeastSpread()
        {
            var mean = sum / count;
            Vec3 own = squares / count - Squares(mean), mixed = products / count - Products(mean);
            Vec3 x = new(own.X, mixed.Z, mixed.Y), y = new(mixed.Z, own.Y, mixed.X), z = new(mixed.Y, mixed.X, own.Z);
            var adjugate = new Transform(y.Cross(z), z.Cross(x), x.Cross(y), default);
            var axis = new[] { adjugate.XAxis, adjugate.YAxis, adjugate.ZAxis }.MaxBy(column => column.Length);
            var normal = adjugate.Apply(adjugate.Apply(axis).Normalized()).Normalized();
            return normal.Length > 0.5 ? normal : new Vec3(1, 1, 1).Normalized();
        }

        static Vec3 Squares(Vec3 p) => new(p.X * p.X, p.Y * p.Y, p.Z * p.Z);

        static Vec3 Products(Vec3 p) => new(p.Y * p.Z, p.Z * p.X, p.X * p.Y);
    }
}
