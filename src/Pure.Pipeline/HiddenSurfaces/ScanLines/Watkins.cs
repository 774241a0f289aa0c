using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;
using Pure.Pipeline.Internal.HiddenSurfaces.ScanLines;

namespace Pure.Pipeline;

/// <summary>A stretch of one row in which one surface shows.</summary>
/// <param name="Y">The row.</param>
/// <param name="Start">The first column.</param>
/// <param name="End">The first column beyond it.</param>
/// <param name="Surface">What shows.</param>
public readonly record struct WatkinsSpan(int Y, int Start, int End, SurfaceId Surface);

/// <summary>
/// Watkins's scan-line algorithm (1970). Between one edge and the next the same faces lie under the scan line, so the
/// nearest at the start shows until the end, or until another cuts through it. No depth is ever stored.
/// </summary>
public static class Watkins
{
    delegate void SpanAction(int y, int start, int end, ScreenFace face);

    /// <summary>The visible spans of the opaque surfaces, in reading order, for one sample of each pixel.</summary>
    /// <exception cref="ArgumentException">The pattern is a random one, whose samples do not lie in rows.</exception>
    public static ImmutableArray<WatkinsSpan> Spans(Coverage coverage, int sample = 0, Execution? execution = null)
    {
        ActiveEdges.CheckRows(coverage.Sampling);
        var buffer = new FragmentBuffer(coverage, sample, execution?.Cancellation ?? default);
        var spans = ImmutableArray.CreateBuilder<WatkinsSpan>();
        Scan(ScreenFace.AllOf(coverage.Screen, buffer.Cancellation), buffer, (y, start, end, face) =>
        {
            var span = new WatkinsSpan(y, start, end, face.Triangle.Surface);
            if (spans is [.., var last] && (last.Y, last.End, last.Surface) == (y, start, span.Surface))
                spans[^1] = last with { End = end };
            else
                spans.Add(span);
        });
        return spans.DrainToImmutable();
    }

    internal static Visibility Resolve(Coverage coverage, Execution execution)
    {
        ActiveEdges.CheckRows(coverage.Sampling);
        return FragmentBuffer.DrawAll(
            coverage, execution, () => ScreenFace.AllOf(coverage.Screen, execution.Cancellation), Draw);
    }

    static void Draw(ScreenFace[] faces, FragmentBuffer buffer) => Scan(faces, buffer, (y, start, end, face) =>
    {
        for (int x = start; x < end; x++)
            buffer.Put(x, y, face);
    });

    static void Scan(ScreenFace[] faces, FragmentBuffer buffer, SpanAction show)
    {
        var entered = new List<ScreenFace>();
        for (var scan = new ActiveEdges(faces, buffer); scan.MoveDown();)
        {
            scan.SortAcross();
            int start = buffer.Area.X;
            foreach (ref readonly var edge in scan.Edges)
            {
                int end = scan.ColumnOf(edge);
                ShowBetweenEdges(CollectionsMarshal.AsSpan(entered), scan.Row, start, end, buffer, show);
                start = end;
                if (edge.IsLeft)
                    entered.Add(faces[edge.Face]);
                else
                    entered.Remove(faces[edge.Face]);
            }
        }
    }

    static void ShowBetweenEdges(
        ReadOnlySpan<ScreenFace> faces, int row, int start, int end, FragmentBuffer buffer, SpanAction show)
    {
        while (start < end)
        {
            var (x, y) = buffer.Locate(start, row);
            if (ScreenFace.NearestAt(faces, x, y) is not { } front)
                return;
            int length = end - start;
            foreach (var other in faces)
            {
                if (other != front)
                    length = LengthOfLead(front.LeadOver(other), x, y, length);
            }

            show(row, start, start + length, front);
            start += length;
        }
    }

    /// <summary>
    /// For how many columns from a sample a lead lasts: up to where the two planes cross. Where they are within
    /// rounding of each other, only that one sample is certain.
    /// </summary>
    static int LengthOfLead(LinearFunction lead, int x, int y, int most)
    {
        double here = lead.At(x, y), lossPerColumn = -lead.PerX * ScreenVertex.StepsPerPixel;
        if (!(here > 0))
            return 1;
        return lossPerColumn > 0 ? (int)Math.Clamp(here / lossPerColumn, 1, most) : most;
    }
}
