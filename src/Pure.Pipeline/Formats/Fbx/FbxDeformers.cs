using System.Numerics;
using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>A mesh's skin, whose clusters each tie some control points to a node, and its blend shapes.</summary>
sealed class FbxDeformers
{
    const int BytesPerVector = 12, BytesPerTarget = 64;

    readonly Budget budget;
    readonly SkinWeights? weights;
    readonly float[] dualQuaternionShares;
    readonly (Vector3[] Positions, Vector3[] Normals)[] shapes;

    public FbxDeformers(FbxObject geometry, int pointCount, Budget budget)
    {
        this.budget = budget;
        var skin = geometry.MembersOf("Deformer", "Skin").FirstOrDefault();
        var clusters = skin?.MembersOf("Deformer", "Cluster") ?? [];
        Clusters = [.. clusters.Where(each => each.MembersOf("Model").Any() && each.Record["Indexes"] is not null)];
        weights = Clusters.Length > 0 ? new(pointCount, budget) : null;
        foreach (var (joint, cluster) in Clusters.Index())
        {
            foreach (var (point, weight) in cluster.Record.IntegersOf("Indexes").Zip(cluster.Record.RealsOf("Weights")))
                weights!.Add(point, joint, weight);
        }

        dualQuaternionShares = weights is null ? [] : DualQuaternionShares(skin!.Record, pointCount);
        Channels = FbxBlendChannel.AllOf(geometry, budget);
        shapes =
        [
            .. from channel in Channels
               from shape in channel.Shapes
               let percents = channel.PointPercents
               select (
                   Offsets(shape, "Vertices", percents, pointCount), Offsets(shape, "Normals", percents, pointCount)),
        ];
    }

    public FbxObject[] Clusters { get; }

    public FbxBlendChannel[] Channels { get; }

    public Deformable Deformable(WeldedMesh mesh)
    {
        ImmutableArray<T> OfVertices<T>(T[] ofPoints)
        {
            int count = ofPoints.Length == 0 ? 0 : mesh.Mesh.Positions.Length;
            budget.Spend((long)count * BytesPerVector + BytesPerTarget);
            return [.. Enumerable.Range(0, count).Select(vertex => ofPoints[mesh.PointOf(vertex)])];
        }

        return new(mesh.Mesh, Material.Default)
        {
            Influences = weights?.Of(mesh, spareJoint: Clusters.Length) ?? [],
            DualQuaternionShares = dualQuaternionShares.Length == 0 ? [] : OfVertices(dualQuaternionShares),
            Targets = Array.ConvertAll(shapes, shape => new MorphTarget(
                OfVertices(shape.Positions), OfVertices(mesh.Mesh.Normals.IsEmpty ? [] : shape.Normals), default))
                .Frozen(),
        };
    }

    /// <summary>One for each point, or none if the skin is linear. A blended skin lists them.</summary>
    static float[] DualQuaternionShares(FbxRecord skin, int pointCount)
    {
        if (skin.TextOf("SkinningType") == "DualQuaternion")
            return [.. Enumerable.Repeat(1f, pointCount)];
        double[] listed = skin.TextOf("SkinningType") == "Blend" ? skin.RealsOf("BlendWeights") : [];
        if (!listed.AsSpan().ContainsAnyExcept(0))
            return [];
        var shares = new float[pointCount];
        foreach (var (point, share) in skin.IntegersOf("Indexes").Zip(listed))
        {
            if ((uint)point < pointCount)
                shares[point] = (float)Math.Clamp(share, 0, 1);
        }

        return shares;
    }

    /// <summary>A shape lists only the points that it moves. This gives an offset for each, or none at all.</summary>
    Vector3[] Offsets(FbxRecord shape, string name, double[] percents, int pointCount)
    {
        double[] numbers = shape.RealsOf(name);
        if (!numbers.AsSpan().ContainsAnyExcept(0))
            return [];
        budget.Spend(((long)pointCount + numbers.Length) * BytesPerVector);
        var offsets = new Vector3[pointCount];
        var listed = shape.IntegersOf("Indexes").Zip(Tuples.Packed(numbers, 3).Vectors());
        foreach (var (place, (point, offset)) in listed.Index())
        {
            if ((uint)point < pointCount)
                offsets[point] = place < percents.Length ? offset * (float)(percents[place] / 100) : offset;
        }

        return offsets;
    }
}
