using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>A mesh, and where in its <see cref="Faces"/> each vertex came from.</summary>
/// <param name="Mesh">The mesh.</param>
/// <param name="Origins">One for each vertex, or null if the vertices are just the control points.</param>
sealed record WeldedMesh(Mesh Mesh, VertexOrigin[]? Origins)
{
    public int PointOf(int vertex) => Origins is null ? vertex : Origins[vertex].Point;

    public int CornerOf(int vertex) => Origins is null ? 0 : Origins[vertex].Corner;
}

/// <summary>A vertex's control point, its first corner, and the vertex made before it at that point or −1.</summary>
readonly record struct VertexOrigin(int Point, int Corner, int Older);

/// <summary>
/// Makes meshes over one list of control points. Corners become one vertex where they have the same point and equal
/// attributes, since most exporters write a value afresh for each corner.
/// </summary>
sealed class CornerWelder(int pointCount, ReadContext context)
{
    /// <summary>Past this many vertices at one point a repeat costs less than the search for it.</summary>
    const int LongestSearch = 8;

    readonly GrowableArray<VertexOrigin> origins = new();

    /// <summary>Entries left by an earlier mesh do no harm: they name a vertex at another point, or none.</summary>
    int[] NewestAt => field ??= new int[pointCount];

    /// <summary>A mesh of all the faces.</summary>
    public WeldedMesh Weld(Faces faces)
    {
        if (faces.CanSplitPoints || faces.Corners.Length < pointCount)
            return Weld(faces, null, faces.Sizes);
        ImmutableArray<T> Whole<T>(FaceAttribute<T> attribute) where T : unmanaged, IEquatable<T> =>
            attribute.Values is not { } values ? []
            : (values.Length == pointCount ? values : values[..pointCount]).Frozen();
        var mesh = new Mesh(faces.Points.Frozen(), faces.Corners.Frozen())
        {
            Topology = faces.Topology,
            FaceSizes = faces.Sizes.Frozen(),
            Normals = Whole(faces.Normals),
            TexCoords = Whole(faces.TexCoords),
            SecondTexCoords = Whole(faces.SecondTexCoords),
            Colors = Whole(faces.Colors),
        };
        return new(mesh.WithoutNonFinite(context), null);
    }

    /// <summary>A mesh of the faces that have the given corners and sizes. No list of corners means all.</summary>
    public WeldedMesh Weld(Faces faces, int[]? corners, int[] sizes)
    {
        context.Execution.Cancellation.ThrowIfCancellationRequested();
        var indices = Number(faces, corners);
        var vertices = origins.Take();
        var mesh = new Mesh(Gather(new FaceAttribute<Vector3>(faces.Points, true), vertices), indices.Frozen())
        {
            Topology = faces.Topology,
            FaceSizes = sizes.AsSpan().ContainsAnyExcept(3) ? sizes.Frozen() : [],
            Normals = Gather(faces.Normals, vertices),
            TexCoords = Gather(faces.TexCoords, vertices),
            SecondTexCoords = Gather(faces.SecondTexCoords, vertices),
            Colors = Gather(faces.Colors, vertices),
        };
        return new(mesh.WithoutNonFinite(context), vertices);
    }

    [MethodImpl(Kernel)]
    static ImmutableArray<T> Gather<T>(FaceAttribute<T> attribute, VertexOrigin[] vertices)
        where T : unmanaged, IEquatable<T>
    {
        var values = GC.AllocateUninitializedArray<T>(attribute.Values is null ? 0 : vertices.Length);
        for (int i = 0; i < values.Length; i++)
            values[i] = attribute.At(vertices[i].Corner, vertices[i].Point);
        return values.Frozen();
    }

    [MethodImpl(Kernel)]
    int[] Number(Faces faces, int[]? corners)
    {
        var indices = GC.AllocateUninitializedArray<int>((corners ?? faces.Corners).Length);
        origins.Reserve(Math.Min(indices.Length, pointCount));
        int[] newestAt = NewestAt;
        for (int i = 0; i < indices.Length; i++)
        {
            int corner = corners is null ? i : corners[i];
            int point = faces.Corners[corner];
            int newest = newestAt[point];
            if (newest >= origins.Count || origins[newest].Point != point)
                newest = -1;
            indices[i] = Find(faces, corner, newest);
            if (indices[i] >= 0)
                continue;
            indices[i] = origins.Count;
            newestAt[point] = origins.Count;
            origins.Add(new(point, corner, newest));
        }

        return indices;
    }

    [MethodImpl(Inline)]
    int Find(Faces faces, int corner, int newest)
    {
        for (int vertex = newest, tried = 0; vertex >= 0 && tried < LongestSearch; tried++)
        {
            int other = origins[vertex].Corner;
            if (faces.Normals.Agree(corner, other) && faces.TexCoords.Agree(corner, other)
                && faces.SecondTexCoords.Agree(corner, other) && faces.Colors.Agree(corner, other))
            {
                return vertex;
            }

            vertex = origins[vertex].Older;
        }

        return -1;
    }
}
