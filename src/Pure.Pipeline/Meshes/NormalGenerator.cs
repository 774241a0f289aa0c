namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// Makes normals for polygons that have none. The faces around a vertex share their mean normal, weighted by angle and
/// area (after Thürmer and Wüthrich, 1998), unless a crease parts them. Where the mesh does not say what a crease is,
/// two guesses stand in: a scan is smoother than a machined part, and a flat wall is not bent at all.
/// </summary>
sealed class NormalGenerator(Mesh mesh, Meshlets meshlets, CornerNormals normals, Execution execution)
{
    const int PerJob = 1 << 13;

    /// <summary>
    /// A scan's noise makes steep folds that are no edges, while a machined part's chamfers turn by only 45°.
    /// </summary>
    const int UsualCrease = 35, ScanCrease = 80, FewestInScan = 5000;

    readonly VertexFans fans = new(mesh, meshlets, execution);

    public void Generate()
    {
        bool isScan = mesh.CreaseAngle is null && IsScan();
        double crease = Math.Clamp(mesh.CreaseAngle ?? (isScan ? ScanCrease : UsualCrease), 0, 180);
        execution.ForRanges(fans.Count, PerJob, (first, end) => Smooth(first, end, crease));
        if (mesh.CreaseAngle is null && mesh.SmoothingGroups.IsEmpty && !isScan)
            FlattenWalls();
    }

    void Smooth(int first, int end, double crease)
    {
        using var arena = Arena.Rent();
        var plain = mesh.SmoothingGroups.IsEmpty ? new PlainFans(fans, normals, crease, arena) : null;
        var smoother = new FanSmoother(mesh, fans, normals, crease);
        for (int fan = first; fan < end; fan += Lanes.Count)
        {
            int inRange = Lanes.All >> Math.Max(0, fan + Lanes.Count - end);
            for (int left = plain?.Smooth(fan, end) ?? inRange; left != 0; left &= left - 1)
                smoother.Smooth(fan + Lanes.First(left));
        }
    }

    /// <summary>
    /// Looks at about a thousand vertices, picked by their positions so that their order does not matter.
    /// </summary>
    bool IsScan()
    {
        if (meshlets.Count <= FewestInScan)
            return false;
        int seen = 0;
        int flat = 0;
        execution.ForRanges(fans.Count, 4 * PerJob, (first, end) =>
        {
            var counts = CountFlatSpots(first, end);
            Interlocked.Add(ref seen, counts.Seen);
            Interlocked.Add(ref flat, counts.Flat);
        });

        // Range scans have flat spots at up to an eighth of their vertices, and machined parts at far more.
        return flat < seen / 5;
    }

    [MethodImpl(Kernel)]
    (int Seen, int Flat) CountFlatSpots(int first, int end)
    {
        var smoother = new FanSmoother(mesh, fans, normals, 0);
        uint picked = uint.MaxValue / (uint)(meshlets.Count / 2000 + 1);
        int seen = 0;
        int flat = 0;
        for (int fan = first; fan < end; fan++)
        {
            if (PositionTable.Hash(fans.PositionOf(fans.First(fan))) >= picked)
                continue;
            seen++;
            flat += smoother.HasFlatSpot(fan) ? 1 : 0;
        }

        return (seen, flat);
    }

    void FlattenWalls()
    {
        var batches = execution.Map((meshlets.Count + PerJob - 1) / PerJob, batch => LargeTriangles(batch * PerJob));
        int[] large = [.. batches.SelectMany(batch => batch)];
        if (large.Length < 2)
            return;
        foreach (int triangle in FlatWalls.Find(mesh, large, fans.Welded, UsualCrease))
        {
            int rank = meshlets.RankOf(triangle);
            var (next, previous) = fans.EdgesAt(VertexFans.CornerOf(rank, 0));
            var normal = new CornerNormals.Packed(Vec3.From(next).Cross(Vec3.From(previous)).Normalized().ToVector3());
            for (int side = 0; side < 3; side++)
                normals.Set(Meshlets.IndexOf(rank, side), normal);
        }
    }

    [MethodImpl(Kernel)]
    List<int> LargeTriangles(int first)
    {
        var large = new List<int>();
        var perLeastSide = Lanes.Of((float)(1 / FlatWalls.LeastSide(mesh)));
        int end = Math.Min(meshlets.Count, first + PerJob);
        for (int pack = first; pack < end; pack += Lanes.Count)
        {
            var a = meshlets.Corners(pack, 0);
            var b = meshlets.Corners(pack, 1);
            var c = meshlets.Corners(pack, 2);
            var longest = ((b - a).Abs().AtLeast((c - b).Abs()).AtLeast((a - c).Abs()) * perLeastSide).Greatest();
            int inRange = Lanes.All >> Math.Max(0, pack + Lanes.Count - end);
            for (int left = (longest > 1).Bits() & inRange; left != 0; left &= left - 1)
                large.Add(meshlets.TriangleAt(pack + Lanes.First(left)));
        }

        return large;
    }
}
