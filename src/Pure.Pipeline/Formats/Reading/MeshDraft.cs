using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>The lists of a file that has one set of vertices, and faces that index them from 0.</summary>
sealed class MeshDraft(ReadContext context)
{
    readonly FaceList polygons = new(Topology.Polygons), lines = new(Topology.Lines), points = new(Topology.Points);
    LocalOrigin origin;
    long triangles;

    public GrowableArray<Point3> Positions { get; } = new();

    /// <summary>The positions as the mesh will hold them, from a reader that has no need of the list above.</summary>
    public (Vector3[] Positions, LocalOrigin Origin)? Stored { get; set; }

    public GrowableArray<Vector3> Normals { get; } = new();

    /// <summary>With (0, 0) at the top left.</summary>
    public GrowableArray<Vector2> TexCoords { get; } = new();

    /// <summary>As <see cref="FileColors.Decode"/> takes them.</summary>
    public GrowableArray<Color> Colors { get; } = new();

    public int PolygonCount => polygons.Count;

    /// <summary>Room for the indices of triangles with no colour, which count once they are kept.</summary>
    public Span<int> RoomForTriangles(int count)
    {
        var room = polygons.Indices.Append((int)Math.Min(3L * count, int.MaxValue));
        polygons.Indices.Count -= room.Length;
        return room;
    }

    public int KeepTriangles(int count)
    {
        polygons.Indices.Count += 3 * count;
        polygons.Count += count;
        triangles += count;
        return count;
    }

    /// <summary>Adds a polygon, or a line or a point if it has too few corners for that.</summary>
    public void AddFace(ReadOnlySpan<int> corners, Color color)
    {
        if (corners.IsEmpty)
            return;
        triangles += Math.Max(1, corners.Length - 2);
        context.Limits.CheckTriangles(triangles);
        (corners.Length > 2 ? polygons : corners.Length == 2 ? lines : points).Add(corners, color);
    }

    /// <summary>A mesh for each kind of face, polygons first. Vertices with no faces are a point cloud.</summary>
    public Mesh[] Build()
    {
        int count = Stored?.Positions.Length ?? Positions.Count;
        if (count == 0)
            throw BadFileException.NothingToDraw();
        if (triangles == 0)
        {
            context.Limits.CheckTriangles(count);
            var all = points.Indices.Append(count);
            for (int i = 0; i < all.Length; i++)
                all[i] = i;
        }

        origin = Stored?.Origin ?? LocalOrigin.Of(count, index => Positions.Span[index]);
        Colors.PadTo(Colors.Count > 0 ? count : 0, FileColors.None);
        var vertices = new Mesh((Stored?.Positions ?? origin.Store(Positions.Span)).Frozen(), [])
        {
            Normals = Normals.Take().Frozen(),
            TexCoords = TexCoords.Take().Frozen(),
            Colors = FileColors.Decode(Colors.Take()).Frozen(),
        };
        var kinds = Array.FindAll([polygons, lines, points], faces => faces.Indices.Count > 0);
        return Array.ConvertAll(kinds, faces => faces.Over(vertices));
    }

    /// <summary>A node that draws one of the built meshes in the file's own coordinates.</summary>
    public Node Place(Mesh mesh, Material? material = null) => FlatScene.Place(mesh, material, origin, context);

    public Scene ToScene() => FlatScene.Of(Array.ConvertAll(Build(), mesh => Place(mesh)));

    sealed class FaceList(Topology topology)
    {
        readonly GrowableArray<int> sizes = new();
        readonly GrowableArray<Color> colors = new();

        public int Count { get; set; }

        public GrowableArray<int> Indices { get; } = new();

        public void Add(ReadOnlySpan<int> corners, Color color)
        {
            foreach (int corner in corners)
                Indices.Add(corner);
            if (corners.Length > 3)
                sizes.AddAt(Count, corners.Length, padding: 3);
            if (!float.IsNaN(color.R))
                colors.AddAt(Count, color, FileColors.None);
            Count++;
        }

        public Mesh Over(Mesh vertices)
        {
            sizes.PadTo(sizes.Count > 0 ? Count : 0, 3);
            colors.PadTo(colors.Count > 0 ? Count : 0, FileColors.None);
            var faceColors = FileColors.Decode(colors.Take()).Frozen();

            // Editors save a default colour for whichever of vertices and faces was not painted.
            bool both = !faceColors.IsEmpty && !vertices.Colors.IsEmpty;
            bool facesAlike = both && FileColors.AreAlike(faceColors.AsSpan());
            bool verticesAlike = both && FileColors.AreAlike(vertices.Colors.AsSpan());
            bool facesWin = verticesAlike && (!facesAlike || faceColors[0] != Color.White);
            return vertices with
            {
                Topology = topology,
                Indices = Indices.Take().Frozen(),
                FaceSizes = sizes.Take().Frozen(),
                Colors = facesWin ? [] : vertices.Colors,
                FaceColors = facesAlike && !facesWin ? [] : faceColors,
            };
        }
    }
}
