using System.Numerics;

namespace Pure.Pipeline;

/// <summary>
/// Generates the normals of the corners around one position. Each is the mean, weighted by angle and area, of the
/// faces there that no crease parts from its own. An instance keeps scratch memory from one position to the next.
/// </summary>
sealed class FanSmoother(Mesh mesh, ClusteredMesh clusters, CornerNormals normals, double creaseAngle)
{
    /// <summary>
    /// Beyond this many faces at a sharp point, comparing every pair takes too long, and each stays flat.
    /// </summary>
    const int MostCompared = 1024;

    const float LeastShare = 1024;

    /// <summary>The cosine of the sharpest bend that is taken for a smooth surface with one face inside out.</summary>
    const float Flattest = 0.8f;

    readonly float crease = (float)Portable.Cos(creaseAngle);
    readonly float halfCrease = (float)Portable.Cos(creaseAngle / 2);
    readonly float scale = (float)Math.ScaleB(1, -Math.ILogB(mesh.Bounds.Size.Length + 1e-30));
    Wedge[] wedges = new Wedge[16];

    [MethodImpl(Kernel)]
    public void Smooth(ReadOnlySpan<int> corners)
    {
        var fan = Measure(corners);
        var mean = Vector3.Zero;
        foreach (ref readonly var wedge in fan)
            mean += wedge.Share;
        mean = CornerNormals.Unit(mean);

        // The common case: all within half the crease angle of their mean, and so within the whole of each other.
        bool smooth = mesh.SmoothingGroups.IsEmpty;
        foreach (ref readonly var wedge in fan)
            smooth &= CornerNormals.Dot(wedge.Normal, mean) >= halfCrease;
        if (!smooth && fan.Length <= MostCompared)
            SmoothPatches(fan);
        for (int i = 0; i < fan.Length; i++)
            normals.Set(corners[i] >> 2, corners[i] & 3, smooth ? mean : fan[i].Normal);
    }

    /// <summary>Whether two of the faces at some corners lie in one plane, to within a twentieth of a degree.</summary>
    public bool HasFlatSpot(ReadOnlySpan<int> corners)
    {
        if (corners.Length > MostCompared)
            return true;
        var fan = Measure(corners);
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

    /// <summary>The arc cosine, to four places.</summary>
    [MethodImpl(Inline)]
    static float Angle(float cosine)
    {
        float c = Math.Min(1, Math.Abs(cosine));
        float acute = MathF.Sqrt(1 - c) * (1.5707288f + c * (-0.2121144f + c * (0.0742610f - c * 0.0187293f)));
        return cosine < 0 ? MathF.PI - acute : acute;
    }

    /// <summary>Floods each patch of faces that no crease parts, and gives them all the patch's mean normal.</summary>
    [MethodImpl(Kernel)]
    void SmoothPatches(Span<Wedge> fan)
    {
        bool miswound = IsMiswound(fan);
        Span<int> patch = stackalloc int[fan.Length];
        for (int seed = 0; seed < fan.Length; seed++)
        {
            if (fan[seed].Side != 0)
                continue;
            var (sum, count) = (Vector3.Zero, 1);
            (patch[0], fan[seed].Side) = (seed, 1);
            for (int visited = 0; visited < count; visited++)
            {
                ref readonly var own = ref fan[patch[visited]];
                sum += own.Share * own.Side;
                for (int other = seed + 1; other < fan.Length; other++)
                {
                    if (fan[other].Side == 0 && Joins(own, fan[other], miswound) is not 0 and var side)
                        (fan[other].Side, patch[count++]) = (side * own.Side, other);
                }
            }

            // A patch far smaller than its neighbours has no share to speak of, and keeps its faces' normals.
            for (int i = 0; i < count && CornerNormals.Dot(sum, sum) > LeastShare * LeastShare; i++)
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
        return a.Weight == 0
            || b.Weight == 0 ? 0 : cosine >= crease ? 1 : miswound && -cosine >= Math.Max(crease, Flattest) ? -1 : 0;
    }

    [MethodImpl(Inline)]
    Span<Wedge> Measure(ReadOnlySpan<int> corners)
    {
        if (wedges.Length < corners.Length)
            wedges = new Wedge[2 * corners.Length];
        var fan = wedges.AsSpan(0, corners.Length);
        float heaviest = 1e-30f;
        for (int i = 0; i < fan.Length; i++)
        {
            var (triangle, corner) = (clusters.TriangleAt(corners[i] >> 2), corners[i] & 3);
            var vertices = mesh.Triangulation.Vertices.AsSpan(3 * triangle, 3);
            ref var wedge = ref fan[i];
            var here = mesh.Positions[vertices[corner]];
            wedge.Next = (mesh.Positions[vertices[corner == 2 ? 0 : corner + 1]] - here) * scale;
            wedge.Previous = (mesh.Positions[vertices[corner == 0 ? 2 : corner - 1]] - here) * scale;
            var across = CornerNormals.Cross(wedge.Next, wedge.Previous);
            float area =
                MathF.Sqrt(CornerNormals.Dot(across, across)), along = CornerNormals.Dot(wedge.Next, wedge.Previous);
            wedge.Normal = area > 0 ? across / area : Vector3.Zero;
            wedge.Weight = area > 0 ? area * Angle(along / MathF.Sqrt(area * area + along * along)) : 0;
            wedge.Group = mesh.SmoothingGroups.IsEmpty ? 0 : GroupOf(mesh.FaceOf(triangle));
            wedge.Side = 0;
            heaviest = wedge.Weight > heaviest ? wedge.Weight : heaviest;
        }

        // Whole numbers whose sum stays below 2²⁴ add exactly, and so to the same in any order.
        float unit = (1 << 23) / (heaviest * fan.Length);
        foreach (ref var wedge in fan)
            wedge.Share = Vector3.Round(wedge.Normal * (wedge.Weight * unit));
        return fan;
    }

    /// <summary>A face in no group is a group of its own.</summary>
    long GroupOf(int face) => mesh.SmoothingGroups[face] is not 0 and var group ? group : (face + 1L) << 32;

    /// <summary>A triangle as seen from one of its corners.</summary>
    struct Wedge
    {
        public Vector3 Next, Previous, Normal, Share;
        public float Weight;
        public long Group;

        /// <summary>0 until it joins a patch; then 1, or −1 if it is wound against the patch.</summary>
        public int Side;
    }
}
