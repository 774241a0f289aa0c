using System.Numerics;

namespace Pure.Pipeline;

/// <summary>
/// Generates the normals of the corners around one position. Each is the mean, weighted by angle and area, of the
/// faces there that meet its own without a crease. An instance keeps scratch memory from one position to the next.
/// </summary>
sealed class FanSmoother(Mesh mesh, ClusteredMesh clusters, CornerNormals normals)
{
    /// <summary>Beyond this many faces at a sharp point, comparing every pair takes too long, and each stays flat.</summary>
    const int MostCompared = 1024;

    readonly float crease = (float)Portable.Cos(Math.Clamp(mesh.CreaseAngle, 0, 180));
    readonly float halfCrease = (float)Portable.Cos(Math.Clamp(mesh.CreaseAngle, 0, 180) / 2);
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
        bool flat = !smooth && fan.Length > MostCompared, miswound = !smooth && !flat && IsMiswound(fan);
        for (int i = 0; i < fan.Length; i++)
            normals.Set(corners[i] >> 2, corners[i] & 3, smooth ? mean : flat ? fan[i].Normal : MeanFor(fan[i], fan, miswound));
    }

    /// <summary>Whether two faces run along an edge in the same direction, so that one of them is inside out.</summary>
    [MethodImpl(Kernel)]
    static bool IsMiswound(ReadOnlySpan<Wedge> fan)
    {
        for (int i = 1; i < fan.Length; i++)
        {
            foreach (ref readonly var other in fan[..i])
            {
                if ((fan[i].Next == other.Next || fan[i].Previous == other.Previous) && CornerNormals.Dot(fan[i].Normal, other.Normal) < 0)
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

    [MethodImpl(Kernel)]
    Vector3 MeanFor(in Wedge own, ReadOnlySpan<Wedge> fan, bool miswound)
    {
        var sum = Vector3.Zero;
        foreach (ref readonly var other in fan)
        {
            float cosine = CornerNormals.Dot(own.Normal, other.Normal), side = miswound && cosine < 0 ? -1 : 1;
            if (mesh.SmoothingGroups.IsEmpty ? side * cosine >= crease : own.Group == other.Group)
                sum += other.Share * side;
        }

        // A face far smaller than its neighbours has no share to speak of.
        return CornerNormals.Dot(sum, own.Normal) > 1024 ? CornerNormals.Unit(sum) : own.Normal;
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
            float area = MathF.Sqrt(CornerNormals.Dot(across, across)), along = CornerNormals.Dot(wedge.Next, wedge.Previous);
            wedge.Normal = area > 0 ? across / area : Vector3.Zero;
            wedge.Weight = area > 0 ? area * Angle(along / MathF.Sqrt(area * area + along * along)) : 0;
            wedge.Group = mesh.SmoothingGroups.IsEmpty ? 0 : GroupOf(mesh.FaceOf(triangle));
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
    }
}
