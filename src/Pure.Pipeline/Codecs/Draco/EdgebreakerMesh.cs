namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>Sequences the decoding of an Edgebreaker stream, with the steps that allow it side by side.</summary>
static class EdgebreakerMesh
{
    public static DracoGeometry Read(DracoReader reader, Limits limits)
    {
        var (whole, cuts) = Edgebreaker.Read(reader, limits);
        Walk[] walks = [.. Enumerable.Range(0, reader.Byte()).Select(_ => ReadWalk(reader, whole, cuts))];
        var groups = Array.ConvertAll(walks, _ => AttributeGroup.Read(reader));
        Walk[] distinct = [.. walks.Distinct()];
        reader.Reserve(2L * sizeof(int) * (whole.CornerCount + distinct.Sum(walk => (long)walk.Table.VertexCount)));

        // Entropy decoding needs to know only how many values there are, and so need not wait for their order.
        List<(CodedAttribute Data, int Walk)> coded = [];
        void ReadValues()
        {
            foreach (var (walk, group) in walks.Zip(groups))
            {
                foreach (var data in CodedAttribute.Read(reader, group, walk.Table.VertexCount, isOnMesh: true))
                    coded.Add((data, Array.IndexOf(distinct, walk)));
            }
        }

        var orders = new Traversal[distinct.Length];
        MeshPoints points = null!;
        Action[] jobs =
        [
            ReadValues,
            () => points = MeshPoints.Of(whole, cuts),
            .. distinct.Select((walk, i) => (Action)(() => orders[i] = new(walk.Table, walk.IsByPredictionDegree))),
        ];
        reader.Execution.For(jobs.Length, job => jobs[job]());

        // Normals and texture coordinates may be predicted from the positions, so those come first.
        int first = coded.FindIndex(each => each.Data.Attribute.Semantic == DracoSemantic.Position);
        var positions = first < 0 ? null : coded[first].Data.Restore(orders[coded[first].Walk], positions: null);
        return new(points.Corners.Length, points.OfCorner, reader.Execution.Map(coded.Count, i =>
        {
            var (data, walk) = coded[i];
            if (i != first)
                data.Restore(orders[walk], positions);
            return data.ToPoints(points.Corners.Length, orders[walk], points.Corners);
        }));
    }

    static Walk ReadWalk(DracoReader reader, CornerTable whole, CornerTable[] cuts)
    {
        int seamList = reader.Byte();
        bool hasSeams = reader.Byte() != 0, isByPredictionDegree = reader.Byte() != 0;
        return !hasSeams || seamList < cuts.Length
            ? new(hasSeams ? cuts[seamList] : whole, isByPredictionDegree)
            : throw reader.Fail($"there is no list {seamList} of seams");
    }

    /// <summary>What decides the order of a group's values.</summary>
    sealed record Walk(CornerTable Table, bool IsByPredictionDegree);
}
