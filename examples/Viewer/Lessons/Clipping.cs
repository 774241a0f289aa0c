using System.Numerics;

namespace Pure.Viewer;

/// <summary>What clipping did, found by comparing the triangles that it was given with those that it left.</summary>
sealed record Clipping(WorldScene Left, WorldScene Lost, int LeftCount, int CutCount, int DroppedCount)
{
    public static Clipping Of(ClipScene clip, Execution execution)
    {
        var instances = clip.Eye.Instances;
        Fate[][] fates = [.. instances.Select(instance => new Fate[instance.Mesh.TriangleCount])];
        List<Vector3> whole = [];
        List<Vector3> pieces = [];
        foreach (var triangle in clip.Triangles.Where(each => HasFaces(instances[each.Surface.Instance])))
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            bool isWhole = (triangle.Weights ?? CornerWeights.Whole) == CornerWeights.Whole;
            fates[triangle.Surface.Instance][triangle.Surface.Triangle] = isWhole ? Fate.Whole : Fate.Cut;
            (isWhole ? whole : pieces).AddRange(InEyeSpace(triangle, clip.Eye).Select(Stored));
        }

        var lost =
            from instance in Enumerable.Range(0, instances.Length)
            from triangle in Enumerable.Range(0, fates[instance].Length)
            where fates[instance][triangle] != Fate.Whole
            from corner in CornersOf(instances[instance], triangle)
            select Stored(corner);
        return new(
            new([.. Painted(whole, 0xB8C2CC), .. Painted(pieces, 0xF2B134)]),
            new([.. Painted([.. lost], 0xD9483B)]),
            (whole.Count + pieces.Count) / 3,
            fates.Sum(each => each.Count(fate => fate == Fate.Cut)),
            fates.Sum(each => each.Count(fate => fate == Fate.Dropped)));
    }

    /// <summary>A clipped triangle's weights say where its corners lie in the triangle that it came from.</summary>
    public static Point3[] InEyeSpace(ClipTriangle triangle, EyeScene eye)
    {
        var corners = CornersOf(eye.Instances[triangle.Surface.Instance], triangle.Surface.Triangle);
        Point3 At(Barycentric share) =>
            corners[0] + (corners[1] - corners[0]) * share.B + (corners[2] - corners[0]) * share.C;
        return triangle.Weights is { } weights ? [At(weights.A), At(weights.B), At(weights.C)] : corners;
    }

    public static bool HasFaces(Instance instance) => instance.Mesh.Topology == Topology.Polygons;

    public static Point3[] CornersOf(Instance instance, int triangle)
    {
        var (mesh, _, transform) = instance;
        Point3 At(int corner) => transform.Apply(Point3.From(mesh.Positions[mesh.Triangles[3 * triangle + corner]]));
        return [At(0), At(1), At(2)];
    }

    static Vector3 Stored(Point3 point) => new((float)point.X, (float)point.Y, (float)point.Z);

    static ImmutableArray<Instance> Painted(List<Vector3> corners, int color)
    {
        if (corners is [])
            return [];
        var mesh = new Mesh([.. corners], [.. Enumerable.Range(0, corners.Count)]);
        return new Scene(new Node(mesh)).ModelTransform().Painted(Color.FromHex(color)).Instances;
    }

    enum Fate : byte { Dropped, Whole, Cut }
}
