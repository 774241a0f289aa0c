using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline;

/// <summary>What a mesh's indices describe.</summary>
public enum Topology
{
    /// <summary>Polygons, convex or not, that run counter-clockwise when seen from the front.</summary>
    Polygons,

    /// <summary>Separate line segments, two indices each.</summary>
    Lines,

    /// <summary>Points, one index each.</summary>
    Points,
}

/// <summary>
/// Vertices and the faces, lines or points made of them. Every list but the first two may be left empty. What the
/// pipeline derives from a mesh is worked out once and kept with it, so reuse a mesh rather than rebuilding it.
/// </summary>
public sealed record Mesh
{
    readonly EquatableArray<Vector3> positions, normals;
    readonly EquatableArray<Vector4> tangents;
    readonly EquatableArray<Vector2> texCoords, secondTexCoords, thirdTexCoords;
    readonly EquatableArray<Color> colors, faceColors;
    readonly EquatableArray<int> indices, faceSizes, smoothingGroups, solidFaces, cutFaces;
    Memo<Triangulation> triangulation;
    Memo<Bounds> bounds, bulk;
    Memo<Mesh> edges;
    Memo<InnerSides> innerSides;
    Memo<Meshlets> meshlets;
    Memo<CornerNormals> cornerNormals;
    Memo<Continuity> continuity;

    /// <summary>A mesh of triangles, unless <see cref="FaceSizes"/> or <see cref="Topology"/> says otherwise.</summary>
    public Mesh(ImmutableArray<Vector3> positions, ImmutableArray<int> indices)
    {
        this.positions = positions;
        this.indices = indices;
    }

    /// <summary>
    /// Where the vertices are. Keep them near the origin and let a node's transform carry large offsets.
    /// </summary>
    public ImmutableArray<Vector3> Positions { get => positions; init => positions = value; }

    /// <summary>The vertices of each face in turn.</summary>
    public ImmutableArray<int> Indices { get => indices; init => indices = value; }

    /// <summary>What the indices describe.</summary>
    public Topology Topology { get; init; }

    /// <summary>How many corners each polygon has; empty if all are triangles.</summary>
    public ImmutableArray<int> FaceSizes { get => faceSizes; init => faceSizes = value; }

    /// <summary>A normal for each vertex. Missing, zero and non-finite ones are generated.</summary>
    public ImmutableArray<Vector3> Normals { get => normals; init => normals = value; }

    /// <summary>
    /// A tangent for each vertex, with the bitangent's sign in W. Missing and zero ones are generated.
    /// </summary>
    public ImmutableArray<Vector4> Tangents { get => tangents; init => tangents = value; }

    /// <summary>A place in the texture for each vertex: (0, 0) is its top left and (1, 1) its bottom right.</summary>
    public ImmutableArray<Vector2> TexCoords { get => texCoords; init => texCoords = value; }

    /// <summary>The texture coordinates of maps whose <see cref="TextureMap.TexCoordSet"/> is 1.</summary>
    public ImmutableArray<Vector2> SecondTexCoords { get => secondTexCoords; init => secondTexCoords = value; }

    /// <summary>The texture coordinates of maps whose <see cref="TextureMap.TexCoordSet"/> is 2.</summary>
    public ImmutableArray<Vector2> ThirdTexCoords { get => thirdTexCoords; init => thirdTexCoords = value; }

    /// <summary>A colour for each vertex, which multiplies the material's.</summary>
    public ImmutableArray<Color> Colors { get => colors; init => colors = value; }

    /// <summary>A colour for each polygon, line or point, which multiplies the material's.</summary>
    public ImmutableArray<Color> FaceColors { get => faceColors; init => faceColors = value; }

    /// <summary>Generated normals stay sharp where faces meet at more than this many degrees.</summary>
    /// <remarks>
    /// By default 35, or 80 for a scan: a mesh of over 5,000 triangles that has few flat spots. Unless it is set,
    /// large flat walls also stay flat where they meet at less.
    /// </remarks>
    public double? CreaseAngle { get; init; }

    /// <summary>
    /// A group for each polygon, in place of the crease angle: normals are shared within a group other than 0.
    /// </summary>
    public ImmutableArray<int> SmoothingGroups { get => smoothingGroups; init => smoothingGroups = value; }

    /// <summary>For each polygon, the number of the face of a CAD solid that it was cut from.</summary>
    /// <remarks>Drawings and edges then show only where these faces meet, and never the polygons' own edges.</remarks>
    public ImmutableArray<int> SolidFaces { get => solidFaces; init => solidFaces = value; }

    /// <summary>For each polygon, 0, or the number of the section whose cap it is part of.</summary>
    /// <remarks>Drawings hatch the caps, and show no edges within one.</remarks>
    public ImmutableArray<int> CutFaces { get => cutFaces; init => cutFaces = value; }

    /// <summary>The number of polygons, lines or points.</summary>
    public int FaceCount => Topology switch
    {
        Topology.Points => Indices.Length,
        Topology.Lines => Indices.Length / 2,
        _ => FaceSizes.IsEmpty ? Indices.Length / 3 : FaceSizes.Length,
    };

    /// <summary>The number of triangles that the polygons are cut into.</summary>
    public int TriangleCount => Topology == Topology.Polygons ? Indices.Length - 2 * FaceCount : 0;

    /// <summary>Three vertex indices for each triangle, polygon after polygon; empty for lines and points.</summary>
    public ImmutableArray<int> Triangles => Topology == Topology.Polygons ? Triangulation.Vertices : [];

    /// <summary>The least box around the finite vertices in use.</summary>
    public Bounds Bounds => bounds.Get(this, static mesh => mesh.FindBounds());

    /// <summary>For each polygon, how it gives way in depth to faces in its own plane; empty if none does.</summary>
    internal EquatableArray<DepthBias> DepthBiases { get; init; }

    /// <summary>The box in which nearly all of a cloud's points lie, which a few strays do not change.</summary>
    internal Bounds Bulk => bulk.Get(this, Outliers.BulkOf);

    internal Triangulation Triangulation => triangulation.Get(this, Triangulation.Of);

    /// <summary>The indices, once the lists are known to fit together.</summary>
    internal ImmutableArray<int> CheckedIndices => Triangulation.Count > 0 ? Indices : [];

    internal Mesh Edges => edges.Get(this, MeshEdges.Of);

    internal InnerSides InnerSides => innerSides.Get(this, static mesh => new(mesh));

    /// <summary>A mesh of separate polygons, each given by its corners.</summary>
    public static Mesh FromPolygons(params IEnumerable<IReadOnlyList<Point3>> polygons)
    {
        var faces = polygons.ToList();
        ImmutableArray<Vector3> corners = [.. faces.SelectMany(face => face).Select(point => point.ToVector3())];
        ImmutableArray<int> inOrder = [.. Enumerable.Range(0, corners.Length)];
        return new(corners, inOrder) { FaceSizes = [.. faces.Select(face => face.Count)] };
    }

    /// <summary>The polygon that a triangle was cut from.</summary>
    public int FaceOf(int triangle) => Triangulation.FaceOf(triangle);

    /// <summary>The kind and size of the mesh.</summary>
    public override string ToString() => $"Mesh {{ {Positions.Length} vertices, {FaceCount} {Topology} }}";

    /// <summary>Where each polygon, line or point is in <see cref="Indices"/>.</summary>
    internal IEnumerable<Range> FaceRanges()
    {
        int usualSize = Topology switch { Topology.Points => 1, Topology.Lines => 2, _ => 3 };
        int start = 0;
        for (int face = 0; face < FaceCount; face++)
        {
            int end = start + (FaceSizes.IsEmpty || Topology != Topology.Polygons ? usualSize : FaceSizes[face]);
            yield return start..end;
            start = end;
        }
    }

    internal Meshlets Meshlets(Execution? execution = null) =>
        meshlets.Get(this, execution, static (mesh, execution) => new(mesh, execution ?? Execution.Serial));

    internal Continuity Continuity(Execution execution) =>
        continuity.Get(this, execution, static (mesh, execution) => new(mesh, execution));

    internal CornerNormals CornerNormals(Execution? execution = null) =>
        cornerNormals.Get(this, execution, static (mesh, execution) => new(mesh, execution ?? Execution.Serial));

    [MethodImpl(Kernel)]
    Bounds FindBounds()
    {
        var min = Vector3.PositiveInfinity;
        var max = Vector3.NegativeInfinity;
        var all = Positions.AsSpan();
        var isUsed = new bool[all.Length];
        foreach (int vertex in CheckedIndices)
            isUsed[vertex] = true;
        for (int vertex = 0; vertex < all.Length; vertex++)
        {
            if (isUsed[vertex] && Welding.IsFinite(all[vertex]))
            {
                min = Vector3.MinNative(min, all[vertex]);
                max = Vector3.MaxNative(max, all[vertex]);
            }
        }

        // Adding zero turns −0 into 0: which of the two wins above depends on the machine.
        return new(Point3.From(min + Vector3.Zero), Point3.From(max + Vector3.Zero));
    }
}
