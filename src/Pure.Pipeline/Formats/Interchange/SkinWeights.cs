using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>How strongly each joint pulls each control point, gathered in any order.</summary>
sealed class SkinWeights(int pointCount, Budget budget)
{
    const int BytesPerInfluence = 8;

    readonly List<Influence>?[] ofPoint = new List<Influence>?[pointCount];

    /// <summary>A weight that is not positive, or is for a point that does not exist, moves nothing.</summary>
    public void Add(int point, int joint, double weight)
    {
        if ((uint)point >= pointCount || weight is not (> 0 and < float.MaxValue))
            return;
        budget.Spend(BytesPerInfluence);
        ofPoint[point] ??= [];
        ofPoint[point]!.Add(new(joint, (float)weight));
    }

    /// <summary>The influences on a mesh's vertices. Those that no joint pulls follow a spare one.</summary>
    public ImmutableArray<Influence> Of(WeldedMesh mesh, int spareJoint)
    {
        List<Influence> unweighted = [new(spareJoint, 1)];
        var lists = new List<Influence>[mesh.Mesh.Positions.Length];
        for (int vertex = 0; vertex < lists.Length; vertex++)
            lists[vertex] = ofPoint[mesh.PointOf(vertex)] ?? unweighted;
        long each = lists.Aggregate(0, (most, list) => Math.Max(most, list.Count));
        budget.Spend(each * lists.Length * BytesPerInfluence);
        if (each * lists.Length > Array.MaxLength)
            throw BadFileException.ListTooLong();
        var influences = new Influence[each * lists.Length];
        for (int vertex = 0; vertex < lists.Length; vertex++)
            lists[vertex].CopyTo(influences, (int)(vertex * each));
        return influences.Frozen();
    }
}
