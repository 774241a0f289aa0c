using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Solids.Tessellation;

namespace Pure.Pipeline.Internal.Formats.Step.Shapes;

/// <summary>AP242's faces that are triangles already. Those of one body mostly share one list of points.</summary>
/// <remarks><code>
/// TRIANGULATED_FACE(name, COORDINATES_LIST(name, count, points), count, normals, link, chosen points, triangles)
/// A complex one ends in (strips, fans) instead.
/// </code></remarks>
sealed class TessellatedFaces(Units units)
{
    readonly Dictionary<long, Point3[]> pointLists = [];

    public static bool Includes(Entity entity) => entity.Type
        is "TRIANGULATED_FACE" or "COMPLEX_TRIANGULATED_FACE" or "TRIANGULATED_SURFACE_SET"
        or "COMPLEX_TRIANGULATED_SURFACE_SET";

    public FaceMesh Read(Entity face)
    {
        // Only a face has a link to exact geometry before its indices.
        int first = face.Type.EndsWith("FACE", StringComparison.Ordinal) ? 5 : 4;
        var points = Points(face[1]);
        if (face[first].List is [_, ..] chosen)
            points = Array.ConvertAll(chosen, index => points[IndexIn(points.Length, index)]);
        int[][] Runs(Value runs) =>
            Array.ConvertAll(runs.List, run => Array.ConvertAll(run.List, index => IndexIn(points.Length, index)));

        // A triangle is a strip of three.
        List<int> corners = [];
        foreach (int[] strip in Runs(face[first + 1]))
        {
            for (int i = 2; i < strip.Length; i++)
                corners.AddRange(strip[i - 2 + i % 2], strip[i - 1 - i % 2], strip[i]);
        }

        foreach (int[] fan in face.Type.StartsWith("COMPLEX", StringComparison.Ordinal) ? Runs(face[first + 2]) : [])
        {
            for (int i = 2; i < fan.Length; i++)
                corners.AddRange(fan[0], fan[i - 1], fan[i]);
        }

        var normals = Array.ConvertAll(face[3].List, normal => Units.Coordinates(normal).Normalized());
        Vec3 NormalOf(int point) => normals.Length == 1 ? normals[0] : normals.ElementAtOrDefault(point);
        int[] used = [.. corners.Distinct().Order()];
        return new(
            Array.ConvertAll(used, point => points[point]),
            Array.ConvertAll(used, NormalOf),
            [.. corners.Select(point => Array.BinarySearch(used, point))]);
    }

    static int IndexIn(int count, Value number) => number.Integer is >= 1 and var place && place <= count
        ? place - 1
        : throw number.Unexpected($"the number of one of {Wording.Count(count, "point")}");

    Point3[] Points(Value list)
    {
        if (!pointLists.ContainsKey(list.Id))
            pointLists[list.Id] = Array.ConvertAll(list.Entity[2].List, units.Position);
        return pointLists[list.Id];
    }
}
