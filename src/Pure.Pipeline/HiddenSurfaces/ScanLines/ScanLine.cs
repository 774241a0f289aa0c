using Pure.Pipeline.Internal.HiddenSurfaces.Faces;
using Pure.Pipeline.Internal.HiddenSurfaces.ScanLines;

namespace Pure.Pipeline;

/// <summary>An active edge, where a scan line crosses it.</summary>
/// <param name="Y">The row.</param>
/// <param name="Column">The first column whose sample is on the edge or to its right, within the area drawn.</param>
/// <param name="IsLeft">Whether the scan line enters the triangle here. Otherwise it leaves it.</param>
/// <param name="Surface">Whose edge it is.</param>
public readonly record struct ScanLineEdge(int Y, int Column, bool IsLeft, SurfaceId Surface);

/// <summary>
/// The scan-line z-buffer (Myers 1975). The picture is drawn a row at a time. A face's span on a row lies between its
/// two active edges, and one row of depths does for the whole picture. <see cref="Watkins"/> needs not even that.
/// </summary>
public static class ScanLine
{
    /// <summary>The active edges of the opaque surfaces, in reading order, for one sample of each pixel.</summary>
    /// <exception cref="ArgumentException">The pattern is a random one, whose samples do not lie in rows.</exception>
    public static ImmutableArray<ScanLineEdge> Edges(Coverage coverage, int sample = 0, Execution? execution = null)
    {
        ActiveEdges.CheckRows(coverage.Sampling);
        var buffer = new FragmentBuffer(coverage, sample, execution?.Cancellation ?? default);
        var faces = ScreenFace.AllOf(coverage.Screen, buffer.Cancellation);
        var edges = ImmutableArray.CreateBuilder<ScanLineEdge>();
        for (var scan = new ActiveEdges(faces, buffer); scan.MoveDown();)
        {
            scan.SortAcross();
            foreach (ref readonly var edge in scan.Edges)
                edges.Add(new(scan.Row, scan.ColumnOf(edge), edge.IsLeft, faces[edge.Face].Triangle.Surface));
        }

        return edges.DrainToImmutable();
    }

    internal static Visibility Resolve(Coverage coverage, Execution execution)
    {
        ActiveEdges.CheckRows(coverage.Sampling);
        return FragmentBuffer.DrawAll(
            coverage, execution, () => ScreenFace.AllOf(coverage.Screen, execution.Cancellation), Draw);
    }

    static void Draw(ScreenFace[] faces, FragmentBuffer buffer)
    {
        var row = new (ScreenFace? Face, float Nearness)[buffer.Area.Right];
        var starts = new int[faces.Length];
        for (var scan = new ActiveEdges(faces, buffer); scan.MoveDown();)
        {
            Array.Fill(row, (null, float.NegativeInfinity));
            foreach (ref readonly var edge in scan.Edges)
            {
                if (edge.IsLeft)
                    starts[edge.Face] = scan.ColumnOf(edge);
            }

            foreach (ref readonly var edge in scan.Edges)
            {
                if (!edge.IsLeft)
                    DrawSpan(faces[edge.Face], starts[edge.Face], scan.ColumnOf(edge), scan.Row);
            }

            for (int x = buffer.Area.X; x < row.Length; x++)
            {
                if (row[x].Face is { } face)
                    buffer.Put(x, scan.Row, new Fragment(face.Triangle.Surface, row[x].Nearness));
            }
        }

        void DrawSpan(ScreenFace face, int start, int end, int y)
        {
            var point = buffer.Locate(start, y);
            for (int x = start; x < end; x++, point.X += ScreenVertex.StepsPerPixel)
            {
                float nearness = face.Triangle.NearnessAt(point.X, point.Y);
                if (face.Beats(nearness, row[x].Face, row[x].Nearness))
                    row[x] = (face, nearness);
            }
        }
    }
}
