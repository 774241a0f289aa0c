using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>The vertices and triangles of one object, with the properties of each triangle that has its own.</summary>
sealed class ThreeMfMesh
{
    readonly GrowableArray<int> indices = new();
    readonly GrowableArray<Properties> properties = new();
    Vector3[] positions = [];
    LocalOrigin origin;

    public int TriangleCount => indices.Count / 3;

    public static ThreeMfMesh Read(XmlCursor xml, ReadContext context)
    {
        var mesh = new ThreeMfMesh();
        foreach (var list in xml.Children())
        {
            if (list.Is("vertices"))
                mesh.ReadVertices(list);
            else if (list.Is("triangles"))
                mesh.ReadTriangles(list, context);
            else if (list.Is("beamlattice"))
                context.Warn("beam lattices are not supported and are left out");
        }

        return mesh;
    }

    /// <summary>A node for each kind of surface. Triangles with no paint at all take the material from above.</summary>
    public IEnumerable<Node> ToNodes(
        Paint? usual, int usualGroup, ThreeMfPaints paints, bool[] leftOut, ReadContext context)
    {
        IEnumerable<Node> nodes = properties.Count == 0 && leftOut.Length == 0
            ? [new(new Mesh(positions.Frozen(), indices.Take().Frozen()))]
            : Surfaces(usual, usualGroup, paints, leftOut);
        return nodes.Where(node => node.Mesh!.FaceCount > 0)
            .Select(node => node with { Mesh = node.Mesh!.WithoutNonFinite(context), Transform = origin.Transform });
    }

    IEnumerable<Node> Surfaces(Paint? usual, int usualGroup, ThreeMfPaints paints, bool[] leftOut)
    {
        properties.PadTo(TriangleCount, Properties.None);
        Paint? PaintAt(int corner) => properties.Span[corner / 3] is { First: >= 0 } own
            ? paints.Find(own.Group < 0 ? usualGroup : own.Group, own.At(corner % 3))
            : usual;
        var builder = new PaintedMeshBuilder(positions, indices.Take(), PaintAt);
        return builder.Build(triangle => leftOut.Length == 0 || !leftOut[triangle]);
    }

    void ReadVertices(XmlCursor list)
    {
        var points = new GrowableArray<Point3>();
        if (positions.Length > 0)
            throw list.Fail("the mesh has two lists of vertices");
        foreach (var xml in list.Children("vertex"))
        {
            double x = 0, y = 0, z = 0;
            int given = 0;
            while (xml.NextAttribute())
            {
                switch (xml.Name)
                {
                    case "x" or "X": (x, given) = (xml.Number(), given | 1); break;
                    case "y" or "Y": (y, given) = (xml.Number(), given | 2); break;
                    case "z" or "Z": (z, given) = (xml.Number(), given | 4); break;
                }
            }

            points.Add(given == 7 ? new(x, y, z) : throw xml.Fail("a vertex needs x, y and z"));
        }

        origin = LocalOrigin.Of(points.Count, index => points.Span[index]);
        positions = origin.Store(points.Span);
    }

    void ReadTriangles(XmlCursor list, ReadContext context)
    {
        bool isPainted = false;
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
                    case "paint_color" or "mmu_segmentation": isPainted = true; break;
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

        if (isPainted)
            context.Warn("colours painted on in a slicer are not shown");
    }

    /// <summary>A property group and an entry for each corner, with −1 for what is not given.</summary>
    readonly record struct Properties(int Group, int First, int Second, int Third)
    {
        public static Properties None => new(-1, -1, -1, -1);

        public int At(int corner) =>
            (corner == 1 ? Second : corner == 2 ? Third : First) is >= 0 and var own ? own : First;
    }
}
