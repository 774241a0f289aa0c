using Pure.Pipeline.Internal.Solids.Delaunay;
using Pure.Pipeline.Internal.Solids.Surfaces;
using Pure.Pipeline.Internal.Solids.Trimming;

namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>A vertex of a <see cref="Patch"/>.</summary>
/// <param name="Position">Where it is drawn: on its edge, if it has one.</param>
/// <param name="OnSurface">The surface's own point, against which the triangles are measured.</param>
/// <param name="Normal">The surface's normal.</param>
/// <param name="Uv">Its parameters.</param>
/// <param name="Pole">The pole that it lies on, if any.</param>
readonly record struct PatchVertex(Point3 Position, Point3 OnSurface, Vec3 Normal, Uv Uv, Pole? Pole);

/// <summary>A triangulation of a face's chart, and where each of its vertices lies in space.</summary>
sealed class Patch
{
    readonly Surface surface;
    readonly Chart chart;
    readonly Outline outline;
    readonly List<PatchVertex> vertices;

    /// <summary>The boundary as it was given, and the vertex that stands for each of its points.</summary>
    readonly Boundary boundary;
    readonly int[] vertexOf;

    public Patch(Surface surface, Chart chart, Boundary boundary, CancellationToken cancellation)
    {
        this.surface = surface;
        this.chart = chart;
        this.boundary = boundary;
        Triangulation = new(boundary.Count);
        vertexOf = Triangulation.InsertAll([.. boundary.Places], cancellation);
        outline = new(Triangulation);
        for (int i = 0; i < boundary.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            outline.Add(i, vertexOf[i], vertexOf[boundary.Next[i]]);
        }

        outline.Wind();
        var pointOf = new int[Mesh.VertexCount];
        Array.Fill(pointOf, HalfEdges.None);
        for (int i = 0; i < boundary.Count; i++)
            pointOf[vertexOf[i]] = i;
        vertices = new(Mesh.VertexCount);
        for (int vertex = 0; vertex < Mesh.VertexCount; vertex++)
        {
            vertices.Add(vertex < HalfEdges.Corners ? default
                : pointOf[vertex] == HalfEdges.None ? VertexAt(Mesh.Point(vertex))
                : VertexAt(boundary.Points[pointOf[vertex]]));
        }
    }

    public DelaunayTriangulation Triangulation { get; }

    public HalfEdges Mesh => Triangulation.Mesh;

    /// <summary>The chords that touch or cross another.</summary>
    public IEnumerable<Chord> Conflicts => outline.Conflicts.Distinct().Select(i => boundary.Points[i].Chord);

    public PatchVertex this[int vertex] => vertices[vertex];

    /// <summary>Adds a vertex if the point is inside the face and has none, and says whether it did.</summary>
    public bool TryAdd(LatticePoint point, int triangle)
    {
        if (Mesh[triangle].Winding == 0 || Triangulation.Insert(point, triangle) != vertices.Count)
            return false;
        vertices.Add(VertexAt(point));
        return true;
    }

    public FaceMesh ToMesh()
    {
        List<PatchVertex> all = vertices[HalfEdges.Corners..];
        List<int> indices = new(Mesh.Count);
        static int IndexOf(int vertex) => vertex - HalfEdges.Corners;
        void Add(int a, int b, int c, int times)
        {
            for (int i = 0; i < Math.Abs(times); i++)
                indices.AddRange(IndexOf(a), IndexOf(times > 0 ? b : c), IndexOf(times > 0 ? c : b));
        }

        for (int edge = 0; edge < Mesh.Count; edge++)
        {
            if (Mesh[edge].Winding != 0 && Mesh.LeadsTriangle(edge))
                Add(Mesh.Start(edge), Mesh.End(edge), Mesh.Apex(edge), Mesh[edge].Winding);
        }

        foreach (var (a, b, c, weight) in outline.Slivers)
            Add(a, b, c, weight);

        // Points that differ in space may share a place in the chart. Slivers join each to the one that stood for it.
        for (int i = 0; i < boundary.Count; i++)
        {
            if (boundary.Points[i].Position == vertices[vertexOf[i]].Position)
                continue;
            int own = all.Count + HalfEdges.Corners;
            all.Add(VertexAt(boundary.Points[i]));
            all.Add(VertexAt(boundary.Points[boundary.Previous[i]]));
            Add(own + 1, own, vertexOf[i], 1);
            Add(own, vertexOf[boundary.Next[i]], vertexOf[i], 1);
        }

        return new([.. all.Select(vertex => vertex.Position)], [.. all.Select(vertex => vertex.Normal)], [.. indices]);
    }

    PatchVertex VertexAt(LatticePoint point)
    {
        var uv = chart.ToUv(point);
        var at = surface.Evaluate(uv);
        return new(at.Position, at.Position, at.Normal, uv, null);
    }

    PatchVertex VertexAt(BoundaryPoint point)
    {
        var at = surface.Evaluate(point.Uv);
        var normal = at.Normal;

        // A pole has no normal of its own, so each of its vertices takes that of the surface just beside it.
        if (point.Pole is { } pole)
            normal = surface.Evaluate(point.Uv + ((chart.Middle - point.Uv) * 1e-3).With(pole.FreeAxis, 0)).Normal;
        else if (normal == default)
            normal = surface.Evaluate(point.Uv + (chart.Middle - point.Uv) * 1e-3).Normal;
        return new(point.Position, at.Position, normal, point.Uv, point.Pole);
    }
}
