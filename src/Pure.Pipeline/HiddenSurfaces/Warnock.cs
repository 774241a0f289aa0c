using System.Numerics;
using Pure.Pipeline.Internal.HiddenSurfaces.Shared;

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

/// <summary>Warnock's algorithm: draw a square if what shows in it is plain, and otherwise quarter it.</summary>
public static class Warnock
{
    /// <summary>The quadtree's leaves, depth first, for the opaque surfaces and one sample of each pixel.</summary>
    public static ImmutableArray<WarnockSquare> Squares(Coverage coverage, int sample = 0, Execution? execution = null)
    {
        var sheet = new SampleSheet(coverage, sample, execution?.Cancellation ?? default);
        var leaves = ImmutableArray.CreateBuilder<WarnockSquare>();
        new Quadtree(sheet, leaves).Draw(ScreenFace.AllOf(coverage.Screen, sheet.Cancellation));
        return leaves.DrainToImmutable();
    }

    internal static Visibility Resolve(Coverage coverage, Execution execution) => SampleSheet.DrawAll(
        coverage,
        execution,
        () => ScreenFace.AllOf(coverage.Screen, execution.Cancellation),
        static (faces, sheet) => new Quadtree(sheet, null).Draw(faces));

    sealed class Quadtree(SampleSheet sheet, ImmutableArray<WarnockSquare>.Builder? leaves)
    {
        readonly int rootSide =
            (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(sheet.Area.Width, sheet.Area.Height));

        /// <summary>A list for each depth, which its squares use in turn. No picture is 16 levels deep.</summary>
        readonly ScreenFace[]?[] lists = new ScreenFace[]?[16];

        public void Draw(ScreenFace[] faces) => Visit(sheet.Area.X, sheet.Area.Y, 0, faces);

        void Visit(int x, int y, int depth, ReadOnlySpan<ScreenFace> inParent)
        {
            sheet.Cancellation.ThrowIfCancellationRequested();
            int side = rootSide >> depth;
            var area = new PixelRect(x, y, side, side).Intersect(sheet.Area);
            if (area.IsEmpty)
                return;

            var box = sheet.BoxOf(area);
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
            if (lists[depth] is not { } list || list.Length < faces.Length)
                lists[depth] = list = new ScreenFace[faces.Length];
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
            var (front, best) = (default(ScreenFace), double.NegativeInfinity);
            foreach (var face in faces)
            {
                if (box.Least(face.Plane) is var nearness && nearness > best && box.IsSurroundedBy(face.Triangle))
                    (front, best) = (face, nearness);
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
                    var place = sheet.Locate(x, y);
                    if (ScreenFace.NearestAt(faces, place.X, place.Y) is { } face)
                        sheet.Put(x, y, face);
                }
            }
        }
    }
}
