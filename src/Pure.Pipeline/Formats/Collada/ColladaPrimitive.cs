using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>
/// The index lists of one primitive element, as polygons or lines. Each corner is a row of indices, one for each
/// offset that its inputs have.
/// </summary>
sealed class ColladaPrimitive
{
    readonly ColladaElement element;
    readonly Execution execution;
    readonly int stride;
    readonly int[] rows;
    readonly GrowableArray<int> sizes = new();

    /// <param name="element">Such as <c>triangles</c>.</param>
    /// <param name="points">The mesh's positions, by which holes are joined to their polygons.</param>
    /// <param name="execution">The threads to parse with.</param>
    public ColladaPrimitive(ColladaElement element, Vector3[] points, Execution execution)
    {
        const int MostInputs = 1024;
        this.element = element;
        this.execution = execution;
        int lastOffset = element.All("input").Select(OffsetOf).Append(0).Max();
        stride = lastOffset < MostInputs ? lastOffset + 1 : throw element.Fault($"an input's offset is {lastOffset}");
        rows = element.Name switch
        {
            "triangles" => Separate(3),
            "lines" => Separate(2),
            "polylist" => Polylist(),
            "polygons" => Polygons(points),
            "linestrips" => Strips(2, (first, corner) => first + corner),
            "trifans" => Strips(3, (first, corner) => corner == 0 ? 0 : first + corner),

            // Every other triangle of a strip is turned, so that all face one way.
            _ => Strips(3, (first, corner) => first + (first % 2 == 1 && corner < 2 ? 1 - corner : corner)),
        };
        Sizes = sizes.Span.ContainsAnyExcept(3) ? sizes.Take() : [];
    }

    /// <summary>The corners of each polygon; none for triangles and lines.</summary>
    public int[] Sizes { get; }

    public Topology Topology => element.Name is "lines" or "linestrips" ? Topology.Lines : Topology.Polygons;

    public static bool IsPrimitive(ColladaElement element) =>
        element.Name is "triangles" or "lines" or "polylist" or "polygons" or "linestrips" or "trifans" or "tristrips";

    public static int OffsetOf(ColladaElement? input) => input?.Natural("offset") ?? 0;

    /// <summary>Each corner's index at one offset.</summary>
    [MethodImpl(Kernel)]
    public int[] Column(int offset)
    {
        if (stride == 1)
            return rows;
        var column = GC.AllocateUninitializedArray<int>(rows.Length / stride);
        for (int corner = 0; corner < column.Length; corner++)
            column[corner] = rows[corner * stride + offset];
        return column;
    }

    int[] Read(ColladaElement? list, int cornersEach = 1)
    {
        int[] indices = NumberLists.Integers(list, execution);
        return indices.Length % (stride * cornersEach) == 0
            ? indices
            : throw list!.Fault($"expected indices in groups of {stride * cornersEach} but found {indices.Length}");
    }

    int[] Separate(int cornersEach) => element.All("p").Count() == 1
        ? Read(element["p"], cornersEach)
        : [.. element.All("p").SelectMany(list => Read(list, cornersEach))];

    int[] Polylist()
    {
        int[] all = Separate(1);
        int[] counts = NumberLists.Integers(element["vcount"], execution);
        long corners = 0;
        foreach (int count in counts)
            corners += (uint)count;
        if (corners * stride != all.Length)
            throw element.Fault($"<vcount> promises {corners} corners but <p> has {all.Length / stride}");
        if (!counts.AsSpan().ContainsAnyInRange(0, 2))
        {
            counts.CopyTo(sizes.Append(counts.Length));
            return all;
        }

        var kept = new GrowableArray<int>();
        for (int polygon = 0, start = 0; polygon < counts.Length; start += counts[polygon++] * stride)
            AddPolygon(all.AsSpan(start, counts[polygon] * stride), kept);
        return kept.Take();
    }

    int[] Polygons(Vector3[] points)
    {
        int offset = OffsetOf(element.Input("VERTEX"));
        Vec3 PositionOf(int[] row) => (uint)row[offset] < points.Length ? Vec3.From(points[row[offset]]) : default;
        List<int[]> Ring(ColladaElement? list) => [.. Read(list).Chunk(stride)];
        var kept = new GrowableArray<int>();
        foreach (var polygon in element.Children.Where(child => child.Name is "p" or "ph"))
        {
            int[] indices = polygon.Name == "p" ? Read(polygon) :
            [
                .. HoleBridges.Join(Ring(polygon["p"]), [.. polygon.All("h").Select(Ring)], PositionOf, execution)
                    .SelectMany(row => row),
            ];
            AddPolygon(indices, kept);
        }

        return kept.Take();
    }

    /// <summary>One of fewer than three corners has no area, and is dropped.</summary>
    void AddPolygon(ReadOnlySpan<int> indices, GrowableArray<int> kept)
    {
        if (indices.Length < 3 * stride)
            return;
        indices.CopyTo(kept.Append(indices.Length));
        sizes.Add(indices.Length / stride);
    }

    /// <summary>Unrolls strips or fans, given which row is each corner of the face that starts at a row.</summary>
    int[] Strips(int cornersEach, Func<int, int, int> rowOf)
    {
        var kept = new GrowableArray<int>();
        foreach (int[] strip in element.All("p").Select(list => Read(list)))
        {
            for (int first = 0; first + cornersEach <= strip.Length / stride; first++)
            {
                for (int corner = 0; corner < cornersEach; corner++)
                    strip.AsSpan(rowOf(first, corner) * stride, stride).CopyTo(kept.Append(stride));
            }
        }

        return kept.Take();
    }
}
