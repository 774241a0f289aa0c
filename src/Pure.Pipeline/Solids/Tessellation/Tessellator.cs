using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>
/// Turns the faces of a solid into triangles. Each edge is cut once, and each face is triangulated between just
/// those points, so a closed solid gives a closed mesh. A face that needs more points on an edge may not add them: it
/// asks, the edge is cut again between rounds, and both its faces start afresh. Within a round the faces share nothing
/// that changes, so they are meshed in parallel and the result does not depend on the threads.
/// </summary>
sealed class Tessellator(Tolerance tolerance, Limits limits, Execution execution)
{
    const int MostRounds = 6;

    /// <summary>Of all the solids that this has meshed.</summary>
    long triangleCount;

    /// <summary>A mesh for each face. Any number of threads may call it at once.</summary>
    public FaceMesh[] Mesh(IReadOnlyList<Face> faces)
    {
        var edges = new EdgeCuts(faces);
        var own = tolerance.For(edges.Size());
        edges.CutAll(own, execution);
        var meshes = new FaceMesh?[faces.Count];
        int[] waiting = [.. Enumerable.Range(0, faces.Count)];
        for (int round = 1; waiting.Length > 0; round++)
        {
            var wishes = execution.Map(waiting.Length, i =>
            {
                bool mayAsk = round < MostRounds;
                var mesher = new FaceMesher(faces[waiting[i]], edges, mayAsk, limits, execution.Cancellation);
                Replace(ref meshes[waiting[i]], Attempt(mesher, own));
                return meshes[waiting[i]] is null ? mesher.Wishes : [];
            });
            waiting = edges.Add(wishes.SelectMany(cuts => cuts));
        }

        return meshes!;
    }

    static FaceMesh? Attempt(FaceMesher mesher, Tolerance tolerance)
    {
        try
        {
            var mesh = mesher.Mesh(tolerance);
            return mesh is null || Array.TrueForAll(mesh.Positions, point => point.FromOrigin.IsFinite)
                ? mesh
                : FaceMesh.Empty with { Failure = "its edges or its surface are not finite" };
        }
        catch (BadGeometryException failure)
        {
            return FaceMesh.Empty with { Failure = failure.Message };
        }
    }

    void Replace(ref FaceMesh? old, FaceMesh? mesh)
    {
        long count = Interlocked.Add(ref triangleCount, (mesh?.TriangleCount ?? 0) - (old?.TriangleCount ?? 0));

        // How far the count has overshot depends on the threads, so the message does not say.
        limits.CheckTriangles(count > limits.MaxTriangles ? limits.MaxTriangles + 1 : count);
        old = mesh;
    }
}
