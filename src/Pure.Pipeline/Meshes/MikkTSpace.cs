using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// The tangents that normal maps are baked for, after Mikkelsen's "Simulation of Wrinkled Surfaces Revisited" (2008).
/// Round each vertex, the triangles that share edges and mirror the texture alike form a group with one tangent. A
/// vertex in several groups is copied. The result does not depend on how the mesh was indexed.
/// </summary>
static class MikkTSpace
{
    const int VerticesPerJob = 2048;

    /// <summary>Gives tangents to a mesh of triangles that has normals and texture coordinates.</summary>
    /// <returns>The mesh, and the vertex that each of those added at its end is a copy of.</returns>
    public static (Mesh Mesh, int[] Copied) WithTangents(
        Mesh mesh, ImmutableArray<Vector2> texCoords, Execution execution)
    {
        int count = mesh.Positions.Length;
        int[] welded = Weld(mesh, texCoords);
        var (starts, corners) = CornersByVertex(mesh.Indices, welded);
        var tangents = new Vector4[count];
        var jobs = execution.Map((count + VerticesPerJob - 1) / VerticesPerJob, job =>
        {
            var groups = new TangentGroups(mesh, texCoords, welded, tangents);
            for (int vertex = job * VerticesPerJob; vertex < Math.Min(count, (job + 1L) * VerticesPerJob); vertex++)
                groups.Add(corners.AsSpan(starts[vertex]..starts[vertex + 1]));
            return groups;
        });

        var copies = jobs.SelectMany(job => job.Copies).ToArray();
        if (copies.Length == 0)
            return (mesh with { Tangents = tangents.Frozen() }, []);
        int[] indices = [.. mesh.Indices], copied = Array.ConvertAll(copies, copy => copy.Vertex);
        foreach (var job in jobs)
        {
            foreach (var (corner, copy) in job.MovedCorners)
                indices[corner] = count + copy;
            count += job.Copies.Count;
        }

        return (mesh with
        {
            Indices = indices.Frozen(),
            Tangents = [.. tangents, .. copies.Select(copy => copy.Tangent)],
            Positions = WithCopies(mesh.Positions, copied),
            Normals = WithCopies(mesh.Normals, copied),
            TexCoords = WithCopies(mesh.TexCoords, copied),
            SecondTexCoords = WithCopies(mesh.SecondTexCoords, copied),
            ThirdTexCoords = WithCopies(mesh.ThirdTexCoords, copied),
            Colors = WithCopies(mesh.Colors, copied),
        }, copied);
    }

    /// <summary>A list that has so many items for each vertex, or none, with those of the copies at its end.</summary>
    public static ImmutableArray<T> WithCopies<T>(ImmutableArray<T> items, int[] copied, int each = 1)
    {
        if (items.IsEmpty || copied.Length == 0)
            return items;
        var longer = new T[items.Length + copied.Length * each];
        items.CopyTo(longer);
        for (int copy = 0; copy < copied.Length; copy++)
            items.CopyTo(copied[copy] * each, longer, items.Length + copy * each, each);
        return longer.Frozen();
    }

    /// <summary>For each vertex, the first that has the same position, normal and texture coordinates.</summary>
    [MethodImpl(Kernel)]
    static int[] Weld(Mesh mesh, ImmutableArray<Vector2> texCoords)
    {
        int[] welded = Welding.FirstAtSamePosition(mesh.Positions);
        var normals = mesh.Normals;
        Dictionary<Twin, int> twins = [];
        for (int vertex = 0; vertex < welded.Length; vertex++)
        {
            int first = welded[vertex];
            if (first == vertex || (normals[first] == normals[vertex] && texCoords[first] == texCoords[vertex]))
                continue;
            var twin = new Twin(first, normals[vertex], texCoords[vertex]);
            welded[vertex] = twins.TryAdd(twin, vertex) ? vertex : twins[twin];
        }

        return welded;
    }

    /// <summary>A counting sort.</summary>
    [MethodImpl(Kernel)]
    static (int[] Starts, int[] Corners) CornersByVertex(ImmutableArray<int> indices, int[] welded)
    {
        int[] starts = new int[welded.Length + 1], corners = new int[indices.Length];
        foreach (int vertex in indices)
            starts[welded[vertex]]++;
        for (int vertex = 1; vertex < starts.Length; vertex++)
            starts[vertex] += starts[vertex - 1];
        for (int corner = indices.Length - 1; corner >= 0; corner--)
            corners[--starts[welded[indices[corner]]]] = corner;
        return (starts, corners);
    }

    /// <summary>A vertex that lies where an earlier one does, but differs from it.</summary>
    readonly record struct Twin(int Earlier, Vector3 Normal, Vector2 TexCoord);
}
