using System.Numerics;
using System.Runtime.InteropServices;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// Generates normals for the common case: a position whose faces all lie in one run of ranks, and within half the
/// crease angle of their mean, and so within the whole of each other. It gives the very bits that a
/// <see cref="FanSmoother"/> would, but takes the triangles as they lie in memory, and never leaves the cache.
/// </summary>
sealed class PlainFans : IDisposable
{
    /// <summary>In a run this long, about one position in twenty lies on the rim.</summary>
    public const int RunLength = 1 << 13;

    const int RecentBits = 13;

    readonly Mesh mesh;
    readonly Meshlets meshlets;
    readonly Valences valences;
    readonly Arena arena = Arena.Rent();
    readonly float halfCrease;

    // For each corner of the run: its face's normal with its weight in W, its welded vertex, and its fan.
    readonly Scratch<Vector4> wedges;
    readonly Scratch<int> vertexOf, fanOf;

    readonly Scratch<Fan> fans;
    readonly Scratch<CornerNormals.Packed> means;

    /// <summary>The fan of the vertex that last had each hash. A clash splits a fan, which leaves it over.</summary>
    readonly Scratch<(int Vertex, int Fan)> recent;

    public PlainFans(Mesh mesh, Valences valences, double creaseAngle)
    {
        this.mesh = mesh;
        this.valences = valences;
        meshlets = mesh.Meshlets();
        halfCrease = LeastCosine(creaseAngle);
        int room = 3 * Math.Min(RunLength, RoundUp(meshlets.Count));
        wedges = arena.Take<Vector4>(room);
        vertexOf = arena.Take<int>(room);
        fanOf = arena.Take<int>(room);
        fans = arena.Take<Fan>(room);
        means = arena.Take<CornerNormals.Packed>(room);
        recent = arena.Take<(int, int)>(1 << Math.Min(RecentBits, BitOperations.Log2((uint)room) + 2));
    }

    /// <summary>A little more than that of half the angle, so that rounding cannot part two faces that pass.</summary>
    public static float LeastCosine(double creaseAngle) => (float)Portable.Cos(Math.Min(creaseAngle, 90) / 2) + 1e-5f;

    public void Dispose() => arena.Dispose();

    /// <summary>Does a run of ranks, and returns the corners left over, named as in <see cref="VertexFans"/>.</summary>
    public int[] Smooth(int first, int end, CornerNormals normals)
    {
        int corners = 3 * (end - first);
        ReadVertices(first, end);
        MeasureWedges(first, end);
        int count = FormFans(corners);
        SumShares(corners, count);
        FindMeans(count);
        FindCreases(corners);
        return Write(first, end, normals);
    }

    [MethodImpl(Kernel)]
    void ReadVertices(int first, int end)
    {
        var vertices = vertexOf.Span(0, 3 * (end - first));
        meshlets.ReadVertices(mesh, first, vertices);
        ReadOnlySpan<int> welded = valences.Welded;
        foreach (ref int vertex in valences.HasRepeats ? vertices : [])
            vertex = welded[vertex];
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    void MeasureWedges(int first, int end)
    {
        var scale = Of(Wedges.ScaleFor(mesh));
        for (int pack = first; pack < end; pack += Count)
        {
            for (int side = 0; side < 3; side++)
            {
                var here = meshlets.Corners(pack, side, isCloud: false);
                var next = meshlets.Corners(pack, VertexFans.NextSide(side), isCloud: false);
                var previous = meshlets.Corners(pack, VertexFans.NextSide(VertexFans.NextSide(side)), isCloud: false);
                var measured = new Wedges((next - here) * scale, (previous - here) * scale);
                Shuffles.Interleave(measured.Normal, measured.Weight, wedges.From(3 * (pack - first) + side), 3);
            }
        }
    }

    /// <summary>Gives each corner its fan with no branch, as none could be predicted, and counts the fans.</summary>
    [MethodImpl(Kernel)]
    int FormFans(int corners)
    {
        Scratch<int> vertices = vertexOf, numbers = fanOf;
        var known = recent;
        var all = fans;
        int shift = 32 - BitOperations.Log2((uint)known.Length);
        known.Span(0, known.Length).Fill((-1, 0));
        int count = 0;
        for (int corner = 0; corner < corners; corner++)
        {
            int vertex = vertices[corner];
            ref var entry = ref known[(int)((uint)vertex * 0x9E37_79B9 >> shift)];
            bool isNew = entry.Vertex != vertex;
            int fan = Branchless.Select(isNew, count, entry.Fan);
            all[count].Vertex = vertex;
            entry.Vertex = vertex;
            entry.Fan = fan;
            numbers[corner] = fan;
            count += isNew ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(Kernel)]
    void SumShares(int corners, int count)
    {
        var all = fans;
        var numbers = fanOf;
        var measured = wedges;
        foreach (ref var fan in all.Span(0, count))
            fan = new() { Vertex = fan.Vertex };
        for (int corner = 0; corner < corners; corner++)
        {
            ref var fan = ref all[numbers[corner]];
            fan.Corners++;
            fan.Weight = Branchless.AtLeast(measured[corner].W, fan.Weight);
        }

        foreach (ref var fan in all.Span(0, count))
            fan.Weight = Wedges.UnitOf(fan.Weight, fan.Corners);
        for (int corner = 0; corner < corners; corner++)
        {
            ref var fan = ref all[numbers[corner]];
            fan.Sum += Vector4.Round(measured[corner] * (measured[corner].W * fan.Weight));
        }
    }

    [MethodImpl(Kernel)]
    void FindMeans(int count)
    {
        for (int number = 0; number < count; number++)
        {
            ref var fan = ref fans[number];
            var sum = fan.Sum.AsVector3();
            bool isWhole = valences.Is(fan.Vertex, fan.Corners);
            fan.IsLeftOver = !(isWhole & Wedges.HasDirection(sum));
            fan.Sum = CornerNormals.Unit(sum).AsVector4();
            means[number] = new(fan.Sum.AsVector3());
        }
    }

    [MethodImpl(Kernel)]
    void FindCreases(int corners)
    {
        var all = fans;
        var numbers = fanOf;
        var measured = wedges;
        float least = halfCrease;
        for (int corner = 0; corner < corners; corner++)
        {
            ref var fan = ref all[numbers[corner]];
            var product = fan.Sum * measured[corner];
            if (!(product.X + product.Y + product.Z > least && measured[corner].W > 0))
                fan.IsLeftOver = true;
        }
    }

    [MethodImpl(Kernel)]
    int[] Write(int first, int end, CornerNormals normals)
    {
        var all = fans;
        Scratch<int> numbers = fanOf, leftOver = vertexOf;
        for (int rank = first; rank < end; rank++)
        {
            var own = numbers.From(3 * (rank - first));
            normals.SetTriangle(rank, means[own[0]], means[own[1]], means[own[2]]);
        }

        int count = 0;
        for (int corner = 0, corners = 3 * (end - first); corner < corners; corner++)
        {
            if (all[numbers[corner]].IsLeftOver)
                leftOver[count++] = VertexFans.CornerOf(first + corner / 3, corner % 3);
        }

        return leftOver.Span(0, count).ToArray();
    }

    /// <summary>The corners of the run that lie on one position.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 32)]
    struct Fan
    {
        /// <summary>The sum of its faces' shares, and then their mean normal.</summary>
        public Vector4 Sum;

        /// <summary>That of its heaviest wedge, and then the <see cref="Wedges.UnitOf"/> that.</summary>
        public float Weight;

        public int Vertex, Corners;
        public bool IsLeftOver;
    }
}
