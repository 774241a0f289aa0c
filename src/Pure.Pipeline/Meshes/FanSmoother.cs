using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// Generates the normals of the corners around one position. Each is the mean, weighted by angle and area, of the
/// faces there that no crease parts from its own. An instance keeps scratch memory from one position to the next.
/// </summary>
sealed class FanSmoother(Mesh mesh, VertexFans fans, CornerNormals normals, double creaseAngle)
{
    /// <summary>
    /// Beyond this many faces at one point, comparing every pair takes too long, and each stays flat.
    /// </summary>
    const int MostCompared = 1024;

    /// <summary>The cosine of the sharpest bend that is taken for a smooth surface with one face inside out.</summary>
    const float Flattest = 0.8f;

    readonly float crease = (float)Portable.Cos(creaseAngle), halfCrease = PlainFans.LeastCosine(creaseAngle);
    Wedge[] wedges = new Wedge[16];

    [MethodImpl(Kernel)]
    public void Smooth(int number)
    {
        fans.Prefetch(number + 2);
        var fan = Measure(number);
        if (fan.Length <= MostCompared && !SmoothAsOne(fan))
            SmoothPatches(fan);
        foreach (ref readonly var wedge in fan)
            normals.Set(wedge.Target, new(wedge.Normal));
    }

    /// <summary>Whether two of the faces of a fan lie in one plane, to within a twentieth of a degree.</summary>
    public bool HasFlatSpot(int number)
    {
        var fan = Measure(number);
        if (fan.Length > MostCompared)
            return true;
        for (int i = 1; i < fan.Length; i++)
        {
            foreach (ref readonly var other in fan[..i])
            {
                if (fan[i].Normal - other.Normal is var bend && CornerNormals.Dot(bend, bend) < 1e-6f)
                    return true;
            }
        }

        return false;
    }

    /// <summary>Whether two faces run along an edge in the same direction, so that one of them is inside out.</summary>
    [MethodImpl(Kernel)]
    static bool IsMiswound(ReadOnlySpan<Wedge> fan)
    {
        for (int i = 1; i < fan.Length; i++)
        {
            foreach (ref readonly var other in fan[..i])
            {
                bool sameWay = fan[i].Next == other.Next || fan[i].Previous == other.Previous;
                if (sameWay && CornerNormals.Dot(fan[i].Normal, other.Normal) < 0)
                    return true;
            }
        }

        return false;
    }

    /// <summary>A fan that is plain, in the sense of <see cref="PlainFans"/>, needs no pair compared.</summary>
    [MethodImpl(Inline)]
    bool SmoothAsOne(Span<Wedge> fan)
    {
        var sum = Vector3.Zero;
        foreach (ref readonly var wedge in fan)
            sum += wedge.Share;
        var mean = CornerNormals.Unit(sum);
        bool isPlain = mesh.SmoothingGroups.IsEmpty && Wedges.HasDirection(sum);
        foreach (ref readonly var wedge in fan)
            isPlain &= CornerNormals.Dot(wedge.Normal, mean) > halfCrease & wedge.Weight > 0;
        foreach (ref var wedge in isPlain ? fan : [])
            wedge.Normal = mean;
        return isPlain;
    }

    /// <summary>Floods each patch of faces that no crease parts, and gives them all the patch's mean normal.</summary>
    [MethodImpl(Kernel)]
    void SmoothPatches(Span<Wedge> fan)
    {
        // Where no choice of sides suits all faces, the flood's order decides, so it must not be that of the faces.
        bool miswound = IsMiswound(fan);
        if (miswound)
            fan.Sort(static (a, b) => a.Rank.CompareTo(b.Rank));
        Span<int> patch = stackalloc int[fan.Length];
        for (int seed = 0; seed < fan.Length; seed++)
        {
            if (fan[seed].Side != 0)
                continue;
            var sum = Vector3.Zero;
            int count = 1;
            patch[0] = seed;
            fan[seed].Side = 1;
            for (int visited = 0; visited < count; visited++)
            {
                ref readonly var own = ref fan[patch[visited]];
                sum += own.Share * own.Side;
                for (int other = seed + 1; other < fan.Length; other++)
                {
                    if (fan[other].Side == 0 && Joins(own, fan[other], miswound) is not 0 and var side)
                    {
                        fan[other].Side = side * own.Side;
                        patch[count++] = other;
                    }
                }
            }

            // A patch far smaller than its neighbours has no share to speak of, and keeps its faces' normals.
            for (int i = 0; i < count && Wedges.HasDirection(sum); i++)
                fan[patch[i]].Normal = CornerNormals.Unit(sum) * fan[patch[i]].Side;
        }
    }

    /// <summary>
    /// 1 if two faces are smooth with each other, −1 if they are but for their winding, and otherwise 0.
    /// </summary>
    [MethodImpl(Inline)]
    int Joins(in Wedge a, in Wedge b, bool miswound)
    {
        float cosine = CornerNormals.Dot(a.Normal, b.Normal);
        if (!mesh.SmoothingGroups.IsEmpty)
            return a.Group == b.Group ? 1 : 0;
        if (a.Weight == 0 || b.Weight == 0)
            return 0;
        return cosine >= crease ? 1 : miswound && -cosine >= Math.Max(crease, Flattest) ? -1 : 0;
    }

    [MethodImpl(Kernel)]
    Span<Wedge> Measure(int number)
    {
        var corners = fans[number];
        int count = corners.Length;
        if (count > wedges.Length)
            wedges = new Wedge[Math.Max(count, 2 * wedges.Length)];
        for (int i = 0; i < count; i++)
        {
            ref var wedge = ref wedges[i];
            (wedge.Next, wedge.Previous) = fans.EdgesAt(corners[i]);
            wedge.Group = mesh.SmoothingGroups.IsEmpty ? 0 : GroupOf(mesh.FaceOf(fans.TriangleOf(corners[i])));
            wedge.Target = VertexFans.IndexOf(corners[i]);
            wedge.Side = 0;
        }

        float heaviest = 0;
        for (int first = 0; first < count; first += Lanes.Count)
            heaviest = Weigh(wedges.AsSpan(first, Math.Min(Lanes.Count, count - first)), heaviest);
        float unit = Wedges.UnitOf(heaviest, count);
        foreach (ref var wedge in wedges.AsSpan(0, count))
            wedge.Share = Vector3.Round(wedge.Normal * (wedge.Weight * unit));
        return wedges.AsSpan(0, count);
    }

    /// <summary>Finds the normals and weights of a vector of wedges, and the greatest weight so far.</summary>
    [MethodImpl(Kernel)]
    static float Weigh(Span<Wedge> some, float heaviest)
    {
        Vectors next = default, previous = default;
        for (int lane = 0; lane < some.Length; lane++)
        {
            var isLane = Ints.Indices.Is(Lanes.Of(lane));
            next = Vectors.Select(isLane, Vectors.Of(some[lane].Next), next);
            previous = Vectors.Select(isLane, Vectors.Of(some[lane].Previous), previous);
        }

        var measured = new Wedges(next, previous);
        for (int lane = 0; lane < some.Length; lane++)
        {
            some[lane].Normal = measured.Normal.At(lane);
            some[lane].Weight = measured.Weight.At(lane);
            heaviest = Branchless.AtLeast(measured.Weight.At(lane), heaviest);
        }

        return heaviest;
    }

    /// <summary>A face in no group is a group of its own.</summary>
    long GroupOf(int face) => mesh.SmoothingGroups[face] is not 0 and var group ? group : (face + 1L) << 32;

    /// <summary>A triangle as seen from one of its corners.</summary>
    struct Wedge
    {
        public Vector3 Next, Previous, Normal, Share;
        public float Weight;
        public long Group;
        public int Target;

        /// <summary>0 until it joins a patch; then 1, or −1 if it is wound against the patch.</summary>
        public int Side;

        public readonly (float, float, float) Rank => (Normal.X, Normal.Y, Normal.Z);
    }
}
