using System.Numerics;
using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Reads lists of corners, in which the last of each polygon or line is stored as its complement.</summary>
static class FbxPolygons
{
    public static Faces Read(FbxRecord mesh, Vector3[] points)
    {
        // The array is the record's own and is read only once, so it is decoded in place.
        int[] corners = mesh.IntegersOf("PolygonVertexIndex");
        int[] sizes = DecodeTriangles(corners) is var done && done == corners.Length ? [] : Decode(corners, done);
        Check(corners, points.Length, mesh["PolygonVertexIndex"] ?? mesh);
        return new(points, corners, sizes);
    }

    public static Faces ReadLines(FbxRecord line, Vector3[] points)
    {
        int[] corners = line.IntegersOf("PointsIndex");
        int[] sizes = Decode(corners, 0);
        Check(corners, points.Length, line);
        var ends = new GrowableArray<int>();
        int start = 0;
        foreach (int size in sizes)
        {
            for (int i = 1; i < size; i++)
                corners.AsSpan(start + i - 1, 2).CopyTo(ends.Append(2));
            start += size;
        }

        return new(points, ends.Take(), []) { Topology = Topology.Lines };
    }

    /// <summary>Decodes as far as there are only triangles, and gives the number of their corners.</summary>
    [MethodImpl(Kernel)]
    static int DecodeTriangles(int[] corners)
    {
        int at = 0;
        for (; at + 2 < corners.Length && corners[at] >= 0 && corners[at + 1] >= 0 && corners[at + 2] < 0; at += 3)
            corners[at + 2] = ~corners[at + 2];
        return at;
    }

    /// <summary>Decodes what follows the leading triangles, and gives the sizes of all the polygons.</summary>
    [MethodImpl(Kernel)]
    static int[] Decode(int[] corners, int start)
    {
        var sizes = new GrowableArray<int>();
        sizes.PadTo(start / 3, 3);
        for (int at = start; at < corners.Length; at++)
        {
            if (corners[at] >= 0 && at < corners.Length - 1)
                continue;
            corners[at] = Math.Max(corners[at], ~corners[at]);
            sizes.Add(at + 1 - start);
            start = at + 1;
        }

        return sizes.Take();
    }

    static void Check(int[] corners, int pointCount, FbxRecord place)
    {
        if (corners.AsSpan().IndexOfAnyInRange(pointCount, int.MaxValue) is >= 0 and var bad)
            throw place.Fault($"there is no vertex {corners[bad]}, as the mesh has {pointCount}");
    }
}
