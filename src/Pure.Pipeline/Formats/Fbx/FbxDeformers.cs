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
    readonly (Vector3[] Positions, Vector3[] Normals)[] shapes;

    public FbxDeformers(FbxObject geometry, int pointCount, Budget budget)
    {
        this.budget = budget;
        var clusters = geometry.MembersOf("Deformer", "Skin").FirstOrDefault()?.MembersOf("Deformer", "Cluster") ?? [];
        Clusters = [.. clusters.Where(each => each.MembersOf("Model").Any() && each.Record["Indexes"] is not null)];
        weights = Clusters.Length > 0 ? new(pointCount, budget) : null;
        foreach (var (joint, cluster) in Clusters.Index())
        {
            foreach (var (point, weight) in cluster.Record.IntegersOf("Indexes").Zip(cluster.Record.RealsOf("Weights")))
                weights!.Add(point, joint, weight);
        }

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
        ImmutableArray<Vector3> OfVertices(Vector3[] ofPoints)
        {
            int count = ofPoints.Length == 0 ? 0 : mesh.Mesh.Positions.Length;
            budget.Spend((long)count * BytesPerVector + BytesPerTarget);
            return [.. Enumerable.Range(0, count).Select(vertex => ofPoints[mesh.PointOf(vertex)])];
        }

        return new(mesh.Mesh, Material.Default)
        {
            Influences = weights?.Of(mesh, spareJoint: Clusters.Length) ?? [],
            Targets = Array.ConvertAll(shapes, shape => new MorphTarget(
                OfVertices(shape.Positions), OfVertices(mesh.Mesh.Normals.IsEmpty ? [] : shape.Normals), default))
                .Frozen(),
        };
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
