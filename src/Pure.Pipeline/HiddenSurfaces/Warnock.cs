using System.Numerics;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline;

/// <summary>Why Warnock's algorithm divides a square no further.</summary>
public enum WarnockCase
{
    /// <summary>No face reaches into it.</summary>
    Empty,

    /// <summary>One face reaches into it, and covers a part.</summary>
    OneFace,

    /// <summary>A face covers all of it, in front of all others.</summary>
    Surrounded,

    /// <summary>It is a single pixel, so the nearest face at its sample shows.</summary>
    Pixel,
}

/// <summary>A leaf of Warnock's quadtree.</summary>
/// <param name="Area">Its pixels: a square whose side is a power of two, less what overhangs the picture.</param>
/// <param name="Depth">How many times the root was quartered to reach it.</param>
/// <param name="Case">Why it is a leaf.</param>
public readonly record struct WarnockSquare(PixelRect Area, int Depth, WarnockCase Case);

/// <summary>
/// Warnock's algorithm (1969): draw a square if what shows in it is plain, and otherwise quarter it. Each quarter
/// looks only at the faces that its parent could not rule out, so the work goes where the picture has edges.
/// </summary>
public static class Warnock
{
    /// <summary>The quadtree's leaves, depth first, for the opaque surfaces and one sample of each pixel.</summary>
    public static ImmutableArray<WarnockSquare> Squares(Coverage coverage, int sample = 0, Execution? execution = null)
    {
        var buffer = new FragmentBuffer(coverage, sample, execution?.Cancellation ?? default);
        var leaves = ImmutableArray.CreateBuilder<WarnockSquare>();
        new Quadtree(buffer, leaves).Draw(ScreenFace.AllOf(coverage.Screen, buffer.Cancellation));
        return leaves.DrainToImmutable();
    }

    internal static Visibility Resolve(Coverage coverage, Execution execution) => FragmentBuffer.DrawAll(
        coverage,
        execution,
        () => ScreenFace.AllOf(coverage.Screen, execution.Cancellation),
        static (faces, buffer) => new Quadtree(buffer, null).Draw(faces));

    sealed class Quadtree(FragmentBuffer buffer, ImmutableArray<WarnockSquare>.Builder? leaves)
    {
        readonly int rootSide =
            (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(buffer.Area.Width, buffer.Area.Height));

        /// <summary>A list for each depth, which its squares use in turn. No picture is 16 levels deep.</summary>
        readonly ScreenFace[]?[] lists = new ScreenFace[]?[16];

        public void Draw(ScreenFace[] faces) => Visit(buffer.Area.X, buffer.Area.Y, 0, faces);

        void Visit(int x, int y, int depth, ReadOnlySpan<ScreenFace> inParent)
        {
            buffer.Cancellation.ThrowIfCancellationRequested();
            int side = rootSide >> depth;
            var area = new PixelRect(x, y, side, side).Intersect(buffer.Area);
            if (area.IsEmpty)
                return;

            var box = buffer.BoxOf(area);
            var faces = Unhidden(Meeting(box, inParent, depth), box);
            if (faces.Length > 1 && side > 1)
            {
                for (int quarter = 0; quarter < 4; quarter++)
                    Visit(x + quarter % 2 * side / 2, y + quarter / 2 * side / 2, depth + 1, faces);
                return;
            }

            leaves?.Add(new(area, depth, CaseOf(faces, box)));
            if (!faces.IsEmpty)
                Fill(area, faces);
        }

        static WarnockCase CaseOf(ReadOnlySpan<ScreenFace> faces, SampleBox box) => faces switch
        {
            [] => WarnockCase.Empty,
            [var only] => box.IsSurroundedBy(only.Triangle) ? WarnockCase.Surrounded : WarnockCase.OneFace,
            _ => WarnockCase.Pixel,
        };

        /// <summary>Drops the faces that are disjoint from the square.</summary>
        Span<ScreenFace> Meeting(SampleBox box, ReadOnlySpan<ScreenFace> faces, int depth)
        {
            ref var list = ref lists[depth];
            if (list is null || list.Length < faces.Length)
                list = new ScreenFace[faces.Length];
            int count = 0;
            foreach (var face in faces)
            {
                if (box.MayMeet(face))
                    list[count++] = face;
            }

            return list.AsSpan(0, count);
        }

        /// <summary>Drops the faces that are behind the nearest surrounding one at all four corners.</summary>
        static Span<ScreenFace> Unhidden(Span<ScreenFace> faces, SampleBox box)
        {
            ScreenFace? front = null;
            double best = double.NegativeInfinity;
            foreach (var face in faces)
            {
                double nearness = box.Least(face.Plane);
                if (nearness > best && box.IsSurroundedBy(face.Triangle))
                {
                    front = face;
                    best = nearness;
                }
            }

            if (front is null)
                return faces;
            int count = 0;
            foreach (var face in faces)
            {
                if (!(box.Least(front.LeadOver(face)) > 0))
                    faces[count++] = face;
            }

            return faces[..count];
        }

        /// <summary>Draws one face in many pixels, or the nearest of many faces in one.</summary>
        void Fill(PixelRect area, ReadOnlySpan<ScreenFace> faces)
        {
            for (int y = area.Y; y < area.Bottom; y++)
            {
                for (int x = area.X; x < area.Right; x++)
                {
                    var point = buffer.Locate(x, y);
                    if (ScreenFace.NearestAt(faces, point.X, point.Y) is { } face)
                        buffer.Put(x, y, face);
                }
            }
        }
    }
}
