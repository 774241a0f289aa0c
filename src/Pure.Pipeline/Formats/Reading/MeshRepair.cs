using System.Numerics;
using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Takes out of a mesh what cannot be drawn.</summary>
static class MeshRepair
{
    /// <summary>The mesh less the faces that have a corner at no finite place, with a warning if it had any.</summary>
    public static Mesh WithoutNonFinite(this Mesh mesh, ReadContext context)
    {
        if (AreFinite(MemoryMarshal.Cast<Vector3, float>(mesh.Positions.AsSpan())))
            return mesh;

        var kept = new List<int>();
        var indices = new GrowableArray<int>();
        int usualSize = mesh.Topology switch { Topology.Points => 1, Topology.Lines => 2, _ => 3 };
        for (int face = 0, start = 0; face < mesh.FaceCount; face++)
        {
            var corners = mesh.Indices.AsSpan(start, mesh.FaceSizes.IsEmpty ? usualSize : mesh.FaceSizes[face]);
            start += corners.Length;
            bool finite = true;
            foreach (int vertex in corners)
                finite &= IsFinite(mesh.Positions[vertex]);
            if (!finite)
                continue;
            kept.Add(face);
            corners.CopyTo(indices.Append(corners.Length));
        }

        if (kept.Count < mesh.FaceCount)
        {
            string noun = usualSize switch { 1 => "point", 2 => "line", _ => "face" };
            context.Warn($"left out {Wording.Count(mesh.FaceCount - kept.Count, noun)} with non-finite coordinates");
        }

        ImmutableArray<T> Kept<T>(ImmutableArray<T> all) => all.IsEmpty ? [] : [.. kept.Select(face => all[face])];
        var standIn = indices.Count > 0 ? mesh.Positions[indices.Span[0]] : default;
        return mesh with
        {
            Positions = ImmutableArray.CreateRange(mesh.Positions, point => IsFinite(point) ? point : standIn),
            Indices = indices.Take().Frozen(),
            FaceSizes = Kept(mesh.FaceSizes),
            FaceColors = Kept(mesh.FaceColors),
            SmoothingGroups = Kept(mesh.SmoothingGroups),
        };
    }

    static bool IsFinite(Vector3 point) => Point3.From(point).FromOrigin.IsFinite;

    static bool AreFinite(ReadOnlySpan<float> values)
    {
        // As integers, the infinities and NaNs of each sign are one range.
        const uint Sign = 0x8000_0000, Infinity = 0x7F80_0000;
        var bits = MemoryMarshal.Cast<float, uint>(values);
        return !bits.ContainsAnyInRange(Infinity, Sign - 1) && !bits.ContainsAnyInRange(Sign | Infinity, uint.MaxValue);
    }
}
