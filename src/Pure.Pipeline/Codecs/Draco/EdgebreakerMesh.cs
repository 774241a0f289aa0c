namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>Sequences the decoding of an Edgebreaker stream, with the steps that allow it side by side.</summary>
static class EdgebreakerMesh
{
    public static DracoGeometry Read(DracoReader reader, Limits limits)
    {
        var (whole, seams) = Edgebreaker.Read(reader, limits);
        Walk[] walks = [.. Enumerable.Range(0, reader.Byte()).Select(_ => ReadWalk(reader, seams.Length))];
        var groups = Array.ConvertAll(walks, _ => AttributeGroup.Read(reader));
        Walk[] distinct = [.. walks.Distinct()];
        reader.Reserve(4L * sizeof(int) * whole.CornerCount * distinct.Length);

        int[] lists = [.. walks.Select(walk => walk.SeamList).OfType<int>().Distinct().Order()];
        var cuts = reader.Execution.Map(lists.Length, i => whole.CutAlong(seams[lists[i]]));
        CornerTable TableOf(Walk walk) => walk.SeamList is { } list ? cuts[Array.IndexOf(lists, list)] : whole;

        // Entropy decoding needs to know only how many values there are, and so need not wait for their order.
        List<(CodedAttribute Data, int Order)> coded = [];
        void ReadValues()
        {
            foreach (var (walk, group) in walks.Zip(groups))
            {
                foreach (var data in CodedAttribute.Read(reader, group, TableOf(walk).VertexCount, isOnMesh: true))
                    coded.Add((data, Array.IndexOf(distinct, walk)));
            }
        }

        var orders = new Traversal[distinct.Length];
        MeshPoints points = null!;
        Action[] jobs =
        [
            ReadValues,
            .. distinct.Select((walk, i) => (Action)(() => orders[i] = new(TableOf(walk), walk.IsByPredictionDegree))),
            () => points = MeshPoints.Of(whole, cuts),
        ];
        reader.Execution.For(jobs.Length, job => jobs[job]());

        Restore([.. coded.Select(each => (each.Data, orders[each.Order]))], reader.Execution);
        return new(points.Corners.Length, points.OfCorner,
            [.. coded.Select(each => each.Data.ToPoints(points.Corners.Length, orders[each.Order], points.Corners))]);
    }

    /// <summary>Normals and texture coordinates may be predicted from the positions, and then wait for them.</summary>
    static void Restore((CodedAttribute Data, Traversal Order)[] coded, Execution execution)
    {
        var early = Array.FindAll(coded, each => !each.Data.NeedsPositions);
        var late = Array.FindAll(coded, each => each.Data.NeedsPositions);
        var restored = execution.Map(early.Length, i => early[i].Data.Restore(early[i].Order, positions: null));
        var positions = restored.ElementAtOrDefault(
            Array.FindIndex(early, each => each.Data.Attribute.Semantic == DracoSemantic.Position));
        execution.For(late.Length, i => late[i].Data.Restore(late[i].Order, positions));
    }

    static Walk ReadWalk(DracoReader reader, int seamLists)
    {
        int list = reader.Byte();
        bool hasSeams = reader.Byte() != 0, isByPredictionDegree = reader.Byte() != 0;
        return !hasSeams || list < seamLists
            ? new(hasSeams ? list : null, isByPredictionDegree)
            : throw reader.Fail($"there is no list {list} of seams");
    }

    /// <summary>What decides the order of a group's values. A group without inner seams has no list of them.</summary>
    sealed record Walk(int? SeamList, bool IsByPredictionDegree);
}
