using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>Works out <see cref="MikkTSpace"/>'s tangents for one welded vertex after another.</summary>
/// <param name="mesh">Triangles with normals.</param>
/// <param name="texCoords">Those of the normal map.</param>
/// <param name="welded">For each vertex, the one that stands for all that are like it.</param>
/// <param name="tangents">Gets each vertex's first tangent. Until then its W is 0.</param>
sealed class TangentGroups(Mesh mesh, ImmutableArray<Vector2> texCoords, int[] welded, Vector4[] tangents)
{
    readonly ImmutableArray<Vector3> positions = mesh.Positions, normals = mesh.Normals;
    readonly ImmutableArray<int> indices = mesh.Indices;
    readonly Dictionary<(int Vertex, int LeadingCorner), int> copyNumbers = [];
    Wedge[] wedges = [];
    int[] firstEdges = [], byFirstEdge = [];

    /// <summary>The further tangents of vertices that have more than one.</summary>
    public List<(int Vertex, Vector4 Tangent)> Copies { get; } = [];

    /// <summary>The corners that need one of <see cref="Copies"/> in place of their vertex.</summary>
    public List<(int Corner, int Copy)> MovedCorners { get; } = [];

    [MethodImpl(Kernel)]
    public void Add(ReadOnlySpan<int> corners)
    {
        if (corners.Length > wedges.Length)
        {
            wedges = new Wedge[2 * corners.Length];
            firstEdges = new int[wedges.Length];
            byFirstEdge = new int[wedges.Length];
        }

        for (int i = 0; i < corners.Length; i++)
            Measure(corners[i], i);
        JoinNeighbours(corners.Length);
        for (int i = 0; i < corners.Length; i++)
        {
            if (LeaderOf(i) is var leader && leader != i)
                wedges[leader].Tangent += wedges[i].Tangent;
        }

        // A triangle with no area in the texture has no say, and makes do with what its vertex has.
        for (int i = 0; i < corners.Length; i++)
        {
            if (wedges[i].Handedness != 0)
                Assign(corners[i], LeaderOf(i), corners);
        }
    }

    [MethodImpl(Inline)]
    static float Dot(Vector3 a, Vector3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    /// <summary>Zero if there is no direction.</summary>
    [MethodImpl(Inline)]
    static Vector3 Unit(Vector3 vector) =>
        Dot(vector, vector) is > 0 and < float.PositiveInfinity and var square ? vector / MathF.Sqrt(square) : default;

    /// <summary>In radians, to seven decimals: Abramowitz and Stegun, formula 4.4.46.</summary>
    [MethodImpl(Inline)]
    static float Acos(float cosine)
    {
        float x = Math.Min(1, Math.Abs(cosine));
        float high = 0.0308918810f + x * (-0.0170881256f + x * (0.0066700901f - x * 0.0012624911f));
        float series = 1.5707963050f + x * (-0.2145988016f + x * (0.0889789874f + x * (-0.0501743046f + x * high)));
        float angle = MathF.Sqrt(1 - x) * series;
        return cosine < 0 ? MathF.PI - angle : angle;
    }

    /// <summary>The way in which u grows, laid into the plane of the normal and weighted by the angle there.</summary>
    [MethodImpl(Inline)]
    void Measure(int corner, int i)
    {
        int face = corner - corner % 3;
        int own = indices[corner], next = indices[face + (corner + 1) % 3], last = indices[face + (corner + 2) % 3];
        Vector3 toNext = positions[next] - positions[own], toLast = positions[last] - positions[own];
        Vector2 uvNext = texCoords[next] - texCoords[own], uvLast = texCoords[last] - texCoords[own];
        float area = uvNext.X * uvLast.Y - uvNext.Y * uvLast.X;
        bool isDegenerate = toNext == default || toLast == default || toNext == toLast;
        int winding = isDegenerate ? 0 : area > 0 ? 1 : area < 0 ? -1 : 0;
        var normal = Unit(normals[own]);
        Vector3 Flattened(Vector3 vector) => Unit(vector - normal * Dot(normal, vector));
        var along = Flattened(Unit(toNext * uvLast.Y - toLast * uvNext.Y) * winding);

        // Our v runs down the image, whereas the bitangent points up it.
        wedges[i] = new(along * Acos(Dot(Flattened(toNext), Flattened(toLast))), -winding, welded[last], i);
        firstEdges[i] = welded[next];
        byFirstEdge[i] = i;
    }

    /// <summary>Two triangles are neighbours if the last edge of one's corner is the first of the other's.</summary>
    void JoinNeighbours(int count)
    {
        var edges = firstEdges.AsSpan(0, count);
        edges.Sort(byFirstEdge.AsSpan(0, count));
        for (int i = 0; i < count; i++)
        {
            int found = edges.BinarySearch(wedges[i].LastEdge);
            if (found >= 0 && wedges[byFirstEdge[found]].Handedness == wedges[i].Handedness)
                wedges[LeaderOf(i)].Leader = LeaderOf(byFirstEdge[found]);
        }
    }

    /// <summary>A union-find with path halving.</summary>
    int LeaderOf(int i)
    {
        while (wedges[i].Leader != i)
        {
            wedges[i].Leader = wedges[wedges[i].Leader].Leader;
            i = wedges[i].Leader;
        }

        return i;
    }

    void Assign(int corner, int leader, ReadOnlySpan<int> corners)
    {
        int vertex = indices[corner];
        var tangent = new Vector4(Unit(wedges[leader].Tangent), wedges[leader].Handedness);
        if (tangents[vertex].W == 0)
            tangents[vertex] = tangent;
        if (tangents[vertex] == tangent)
            return;
        if (copyNumbers.TryAdd((vertex, corners[leader]), Copies.Count))
            Copies.Add((vertex, tangent));
        MovedCorners.Add((corner, copyNumbers[(vertex, corners[leader])]));
    }

    /// <summary>One triangle's corner at the vertex. An edge is known by the welded vertex at its far end.</summary>
    record struct Wedge(Vector3 Tangent, int Handedness, int LastEdge, int Leader);
}
