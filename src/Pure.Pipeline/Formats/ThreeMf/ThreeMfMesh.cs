using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>The paint of an object, for the triangles that name none; its group; and all the part's groups.</summary>
sealed record ObjectPaint(Paint? Paint, int Group, ThreeMfPaints All);

/// <summary>The vertices and triangles of one object, with the properties of each triangle that has its own.</summary>
sealed class ThreeMfMesh(ReadContext context)
{
    readonly GrowableArray<int> indices = new();
    readonly GrowableArray<Properties> properties = new();
    readonly Dictionary<int, string> paintTrees = [];
    Vector3[] positions = [];
    LocalOrigin origin;

    int TriangleCount => indices.Count / 3;

    /// <summary>One mesh serves every placing of the object, whatever its filament.</summary>
    Mesh Plain => field ??= new(positions.Frozen(), indices.ToArray().Frozen());

    public static ThreeMfMesh Read(XmlCursor xml, ReadContext context)
    {
        var mesh = new ThreeMfMesh(context);
        foreach (var list in xml.Children())
        {
            if (list.Is("vertices"))
                mesh.ReadVertices(list);
            else if (list.Is("triangles"))
                mesh.ReadTriangles(list);
            else if (list.Is("beamlattice"))
                context.Warn("beam lattices are not supported and are left out");
        }

        return mesh;
    }

    /// <summary>A node for each kind of surface. Triangles with no paint at all take the material from above.</summary>
    public Node[] ToNodes(ObjectPaint usual, Printing printing)
    {
        int[] filaments = printing.Filaments(TriangleCount);
        bool hasOwnColors = properties.Count > 0 || usual.Paint is not null;
        bool hasFilaments = paintTrees.Count > 0 || (filaments.Length > 0 && printing.Material is not null);
        bool isMixed = properties.Count > 0 || filaments.Length > 0 || usual.Paint?.Layers is not null;
        IEnumerable<Node> nodes = hasFilaments && (!hasOwnColors || printing.Material is not null)
            ? [InFilaments(filaments, printing)]
            : isMixed ? Surfaces(usual, filaments)
            : [new(Plain, hasOwnColors ? null : printing.Material)];
        Node Placed(Node node) =>
            node with { Mesh = node.Mesh!.WithoutNonFinite(context), Transform = origin.Transform };
        return [.. nodes.Select(Placed).Where(node => node.Mesh!.FaceCount > 0)];
    }

    Node InFilaments(int[] filaments, Printing printing)
    {
        if (printing.Material is null)
            context.Warn("the file gives its filaments no colours, so painted faces have stand-ins");
        var faces = new PaintedFaces(positions, context);
        for (int triangle = 0; triangle < TriangleCount; triangle++)
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            int filament = filaments.Length > 0 ? filaments[triangle] : printing.Filament;
            var corners = indices.Span.Slice(3 * triangle, 3);
            if (filament != Printing.Unprinted)
                faces.Add(corners[0], corners[1], corners[2], filament, paintTrees.GetValueOrDefault(triangle));
        }

        return new(faces.ToMesh(printing.ColorOf), new());
    }

    IEnumerable<Node> Surfaces(ObjectPaint usual, int[] filaments)
    {
        properties.PadTo(TriangleCount, Properties.None);
        Func<int, Paint?> paintAt = corner => properties.Span[corner / 3] is { First: >= 0 } own
            ? usual.All.Find(own.Group < 0 ? usual.Group : own.Group, own.At(corner % 3))
            : usual.Paint;
        if (usual.All.HasLayers)
        {
            Paint?[] corners = [.. Enumerable.Range(0, indices.Count).Select(paintAt)];
            var bare = usual.Paint is { Map: null, Layers: null } plain ? plain.Color : Material.Default.Color;
            usual.All.Baker.Flatten(corners, bare);
            paintAt = corner => corners[corner];
        }

        var builder = new PaintedMeshBuilder(positions, indices.ToArray(), paintAt);
        return builder.Build(triangle => filaments.Length == 0 || filaments[triangle] != Printing.Unprinted);
    }

    void ReadVertices(XmlCursor list)
    {
        var points = new GrowableArray<Point3>();
        if (positions.Length > 0)
            throw list.Fail("the mesh has two lists of vertices");
        foreach (var xml in list.Children("vertex"))
        {
            double? x = null, y = null, z = null;
            while (xml.NextAttribute())
            {
                switch (xml.Name)
                {
                    case "x" or "X": x = xml.Number(); break;
                    case "y" or "Y": y = xml.Number(); break;
                    case "z" or "Z": z = xml.Number(); break;
                }
            }

            if (x is null || y is null || z is null)
                throw xml.Fail("a vertex needs x, y and z");
            points.Add(new(x.Value, y.Value, z.Value));
        }

        origin = LocalOrigin.Of(points.Count, index => points.Span[index]);
        positions = origin.Store(points.Span);
    }

    void ReadTriangles(XmlCursor list)
    {
        foreach (var xml in list.Children("triangle"))
        {
            var corners = indices.Append(3);
            corners.Fill(-1);
            var own = Properties.None;
            while (xml.NextAttribute())
            {
                switch (xml.Name)
                {
                    case "v1" or "V1": corners[0] = xml.Whole(); break;
                    case "v2" or "V2": corners[1] = xml.Whole(); break;
                    case "v3" or "V3": corners[2] = xml.Whole(); break;
                    case "pid" or "PID": own = own with { Group = xml.Whole(), First = Math.Max(own.First, 0) }; break;
                    case "p1" or "P1": own = own with { First = xml.Whole() }; break;
                    case "p2" or "P2": own = own with { Second = xml.Whole() }; break;
                    case "p3" or "P3": own = own with { Third = xml.Whole() }; break;
                    case "paint_color" or "mmu_segmentation": paintTrees[TriangleCount - 1] = xml.Text(); break;
                }
            }

            if (positions.Length == 0 || corners.ContainsAnyExceptInRange(0, positions.Length - 1))
                throw xml.Fail($"a triangle needs v1, v2 and v3 among the mesh's {positions.Length} vertices");
            context.Limits.CheckTriangles(TriangleCount);
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            if (own.First < 0)
                continue;
            properties.PadTo(TriangleCount - 1, Properties.None);
            properties.Add(own);
        }
    }

    /// <summary>A property group and an entry for each corner, with −1 for what is not given.</summary>
    readonly record struct Properties(int Group, int First, int Second, int Third)
    {
        public static Properties None => new(-1, -1, -1, -1);

        public int At(int corner) =>
            (corner == 1 ? Second : corner == 2 ? Third : First) is >= 0 and var own ? own : First;
    }
}
