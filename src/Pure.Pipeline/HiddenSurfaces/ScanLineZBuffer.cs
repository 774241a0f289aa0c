using Pure.Pipeline.Internal.HiddenSurfaces.Shared;
using Pure.Pipeline.Internal.Solids;

namespace Pure.Pipeline.Internal.HiddenSurfaces;

/// <summary>The scan-line z-buffer: active edges give each face's span, and one row of depths does for all.</summary>
static class ScanLineZBuffer
{
    public static Visibility Resolve(Coverage coverage, Execution execution)
    {
        ActiveEdges.CheckRows(coverage.Sampling);
        return SampleSheet.DrawAll(
            coverage, execution, () => ScreenFace.AllOf(coverage.Screen, execution.Cancellation), Draw);
    }

    static void Draw(ScreenFace[] faces, SampleSheet sheet)
    {
        var row = new (ScreenFace? Face, float Nearness)[sheet.Area.Right];
        var starts = new int[faces.Length];
        for (var scan = new ActiveEdges(faces, sheet); scan.MoveDown();)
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

            for (int x = sheet.Area.X; x < row.Length; x++)
            {
                if (row[x].Face is { } face)
                    sheet.Put(x, scan.Row, new Fragment(face.Triangle.Surface, row[x].Nearness));
            }
        }

        void DrawSpan(ScreenFace face, int start, int end, int y)
        {
            var place = sheet.Locate(start, y);
            for (int x = start; x < end; x++, place.X += ScreenVertex.StepsPerPixel)
            {
                float nearness = face.Triangle.NearnessAt(place.X, place.Y);
                if (face.Beats(nearness, row[x].Face, row[x].Nearness))
                    row[x] = (face, nearness);
            }
        }
    }
}
