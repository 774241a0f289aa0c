using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// Makes normals for polygons that have none. The faces around a vertex share their mean normal, weighted by angle and
/// area (after Thürmer and Wüthrich, 1998), unless a crease parts them. Where the mesh does not say what a crease is,
/// two guesses stand in: a scan is smoother than a machined part, and a flat wall is not bent at all.
/// </summary>
sealed class NormalGenerator(Mesh mesh, Meshlets meshlets, CornerNormals normals, Execution execution)
{
    const int PerJob = 1 << 13, FansPerJob = 1 << 10;

    /// <summary>
    /// A scan's noise makes steep folds that are no edges, while a machined part's chamfers turn by only 45°.
    /// </summary>
    const int UsualCrease = 35, ScanCrease = 80, FewestInScan = 5000;

    readonly Valences valences = new(mesh, execution);
    readonly uint pickedHashes = uint.MaxValue / (uint)(meshlets.Count / 2000 + 1);

    /// <summary>Whether to look for a scan's marks. About a thousand positions are picked for that.</summary>
    bool MayBeScan => mesh.CreaseAngle is null && meshlets.Count > FewestInScan;

    public void Generate()
    {
        var fans = new VertexFans(mesh, SmoothPlainFans(), valences.Welded, execution);
        bool isScan = MayBeScan && HasFewFlatSpots(fans);
        double crease = CreaseOr(isScan ? ScanCrease : UsualCrease);
        execution.ForRanges(fans.Count, FansPerJob, (first, end) =>
        {
            var smoother = new FanSmoother(mesh, fans, normals, crease);
            for (int fan = first; fan < end; fan++)
                smoother.Smooth(fan);
        });
        if (mesh.CreaseAngle is null && mesh.SmoothingGroups.IsEmpty && !isScan)
            FlattenWalls(fans);
    }

    double CreaseOr(double guess) => Math.Clamp(mesh.CreaseAngle ?? guess, 0, 180);

    /// <summary>Settles the fans that are smooth under either guess, and returns the corners of the others.</summary>
    int[][] SmoothPlainFans()
    {
        int runs = (meshlets.Count + PlainFans.RunLength - 1) / PlainFans.RunLength;
        int Start(int run) => (int)Math.Min(meshlets.Count, (long)run * PlainFans.RunLength);
        if (!mesh.SmoothingGroups.IsEmpty)
            return execution.Map(runs, run => VertexFans.CornersOf(Start(run), Start(run + 1)));
        if (MayBeScan)
            execution.ForRanges(mesh.Positions.Length, 8 * PerJob, KeepBackPicked);
        if (!mesh.Normals.IsEmpty && !mesh.CutFaces.IsEmpty)
            KeepBackCaps();
        var leftOver = new int[runs][];
        PlainFans NewWorker() => new(mesh, valences, CreaseOr(UsualCrease));
        execution.For(
            runs, NewWorker, (plain, run) => leftOver[run] = plain.Smooth(Start(run), Start(run + 1), normals));
        return leftOver;
    }

    [MethodImpl(Kernel)]
    void KeepBackPicked(int first, int end)
    {
        for (int vertex = first; vertex < end; vertex++)
        {
            if (IsPicked(mesh.Positions[vertex]))
                valences.Forget(vertex);
        }
    }

    void KeepBackCaps()
    {
        var vertices = mesh.Triangulation.Vertices;
        for (int corner = 0; corner < vertices.Length; corner++)
        {
            if (mesh.CutFaces[mesh.FaceOf(corner / 3)] != 0)
                valences.Forget(vertices[corner]);
        }
    }

    /// <summary>Goes by the position, so that the order of the vertices does not matter.</summary>
    [MethodImpl(Inline)]
    bool IsPicked(Vector3 position) => PositionTable.Hash(position) < pickedHashes;

    /// <summary>Range scans have them at up to an eighth of their vertices, and machined parts at far more.</summary>
    bool HasFewFlatSpots(VertexFans fans)
    {
        var counts = execution.Map(fans.Count / PerJob + 1, job => CountFlatSpots(fans, job * PerJob));
        return counts.Sum(count => count.Flat) < counts.Sum(count => count.Seen) / 5;
    }

    [MethodImpl(Kernel)]
    (int Seen, int Flat) CountFlatSpots(VertexFans fans, int first)
    {
        var smoother = new FanSmoother(mesh, fans, normals, 0);
        int seen = 0;
        int flat = 0;
        for (int fan = first; fan < Math.Min(fans.Count, first + PerJob); fan++)
        {
            if (!IsPicked(fans.PositionOf(fans[fan][0])))
                continue;
            seen++;
            flat += smoother.HasFlatSpot(fan) ? 1 : 0;
        }

        return (seen, flat);
    }

    void FlattenWalls(VertexFans fans)
    {
        var batches = execution.Map((meshlets.Count + PerJob - 1) / PerJob, batch => LargeTriangles(batch * PerJob));
        int[] large = [.. batches.SelectMany(batch => batch)];
        if (large.Length < 2)
            return;
        foreach (int triangle in FlatWalls.Find(mesh, large, valences.Welded, UsualCrease))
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
            if (meshlets.PackBoxes.LongestSide(pack / Lanes.Count) * perLeastSide[0] < 1)
                continue;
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
