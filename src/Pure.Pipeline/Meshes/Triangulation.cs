using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// A mesh as the triangles that draw it. A line from p to q is the two flat triangles (p, p, q) and (q, q, p), which
/// get their width on the screen, and a point is a line of no length.
/// </summary>
sealed class Triangulation
{
    readonly int[] faces = [];
    readonly byte[] sideMasks = [];
    readonly int trianglesPerFace = 1;
    readonly ImmutableArray<int> points = [];

    Triangulation(Mesh mesh)
    {
        var indices = mesh.Indices.AsSpan();
        if (mesh.Topology != Topology.Polygons)
        {
            Vertices = mesh.Topology == Topology.Lines ? Strokes(indices) : [];
            points = mesh.Topology == Topology.Points ? mesh.Indices : [];
            trianglesPerFace = 2;
            return;
        }

        if (mesh.TriangleCount == mesh.FaceCount)
        {
            Vertices = mesh.Indices;
            return;
        }

        var vertices = new int[3 * mesh.TriangleCount];
        var clipper = new EarClipper();
        faces = new int[mesh.TriangleCount];
        sideMasks = new byte[mesh.TriangleCount];
        for (int face = 0, triangle = 0; face < mesh.FaceCount; face++)
        {
            var polygon = indices[..mesh.FaceSizes[face]];
            indices = indices[polygon.Length..];
            clipper.Triangulate(mesh.Positions.AsSpan(), polygon, vertices.AsSpan(3 * triangle));
            for (int end = triangle + polygon.Length - 2; triangle < end; triangle++)
            {
                var corners = vertices.AsSpan(3 * triangle, 3);
                for (int side = 0; side < 3; side++)
                {
                    if ((corners[side] + 1) % polygon.Length == corners[(side + 1) % 3])
                        sideMasks[triangle] |= (byte)(1 << side);
                }

                foreach (ref int corner in corners)
                    corner = polygon[corner];
                faces[triangle] = face;
            }
        }

        Vertices = vertices.Frozen();
    }

    /// <summary>Three vertex indices for each triangle. A cloud has only <see cref="VerticesOf"/>.</summary>
    public ImmutableArray<int> Vertices { get; }

    public int Count => Vertices.Length / 3 + 2 * points.Length;

    /// <exception cref="ArgumentException">The mesh's lists do not fit together.</exception>
    public static Triangulation Of(Mesh mesh) =>
        MeshCheck.FindFault(mesh) is { } fault
            ? throw new ArgumentException($"The mesh is malformed: {fault}.")
            : new(mesh);

    [MethodImpl(Inline)]
    public InlineArray3<int> VerticesOf(int triangle)
    {
        var corners = default(InlineArray3<int>);
        for (int corner = 0; corner < 3; corner++)
            corners[corner] = points.IsEmpty ? Vertices[3 * triangle + corner] : points[triangle / 2];
        return corners;
    }

    public int FaceOf(int triangle) => faces.Length == 0 ? triangle / trianglesPerFace : faces[triangle];

    /// <summary>The index in <see cref="Vertices"/> of the next corner of the same triangle.</summary>
    public static int NextCorner(int corner) => corner % 3 == 2 ? corner - 2 : corner + 1;

    /// <summary>1 for the first triangle of a stroke and −1 for the second.</summary>
    public static float StrokeHalf(int triangle) => 1 - 2 * (triangle & 1);

    /// <summary>The mean of the corners of the polygon that a triangle belongs to.</summary>
    public Vec3 FaceCenter(Mesh mesh, int triangle)
    {
        var corners = CornersOfFace(mesh, triangle);
        var sum = default(Vec3);
        foreach (int vertex in mesh.Indices.AsSpan(corners))
            sum += Vec3.From(mesh.Positions[vertex]);
        return sum / (corners.End.Value - corners.Start.Value);
    }

    /// <summary>The normal of the same polygon, of any length, by Newell's sum.</summary>
    public Vec3 FaceNormal(Mesh mesh, int triangle)
    {
        var corners = mesh.Indices.AsSpan(CornersOfFace(mesh, triangle));
        var first = Vec3.From(mesh.Positions[corners[0]]);
        var sum = default(Vec3);
        for (int i = 2; i < corners.Length; i++)
        {
            sum += (Vec3.From(mesh.Positions[corners[i - 1]]) - first).Cross(
                Vec3.From(mesh.Positions[corners[i]]) - first);
        }
        return sum;
    }

    /// <summary>
    /// Whether the side from corner <paramref name="side"/> to the next is an edge of the polygon, not a diagonal.
    /// </summary>
    public bool IsPolygonEdge(int triangle, int side) =>
        sideMasks.Length == 0 || (sideMasks[triangle] >> side & 1) != 0;

    /// <summary>The part of the mesh's indices that lists the face of a triangle.</summary>
    Range CornersOfFace(Mesh mesh, int triangle)
    {
        int face = FaceOf(triangle);
        int first = triangle;
        if (faces.Length == 0)
        {
            int size = mesh.Topology switch { Topology.Points => 1, Topology.Lines => 2, _ => 3 };
            return (face * size)..((face + 1) * size);
        }

        while (first > 0 && faces[first - 1] == face)
            first--;
        return (first + 2 * face)..(first + 2 * face + mesh.FaceSizes[face]);
    }

    static ImmutableArray<int> Strokes(ReadOnlySpan<int> indices)
    {
        var vertices = new int[3 * indices.Length];
        for (int stroke = 0; stroke < indices.Length / 2; stroke++)
        {
            var p = indices[2 * stroke];
            var q = indices[2 * stroke + 1];
            ((ReadOnlySpan<int>)[p, p, q, q, q, p]).CopyTo(vertices.AsSpan(6 * stroke));
        }

        return vertices.Frozen();
    }
}
