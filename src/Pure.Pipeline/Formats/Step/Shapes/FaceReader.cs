using System.Collections.Concurrent;
using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Solids;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Formats.Step.Shapes;

/// <summary>Reads the faces of one body, so that each edge is one object. Any thread may use it.</summary>
/// <remarks><code>
/// ADVANCED_FACE(name, bounds, surface, same sense)
/// FACE_BOUND(name, EDGE_LOOP(name, oriented edges), orientation)
/// ORIENTED_EDGE(name, *, *, edge, orientation)
/// EDGE_CURVE(name, start, end, curve, same sense)
/// VERTEX_POINT(name, point)
/// </code></remarks>
sealed class FaceReader(Units units)
{
    readonly GeometryReader geometry = new(units);
    readonly ConcurrentDictionary<long, Edge> edges = new(concurrencyLevel: 1, capacity: 64);

    /// <summary>A face, or a bounded surface that stands for one.</summary>
    public Face Read(Entity face) => face.Type switch
    {
        "ADVANCED_FACE" or "FACE_SURFACE" => OnSurface(face),
        "FACE" => Facet(Loops(face)),
        "RECTANGULAR_TRIMMED_SURFACE" => new(geometry.Rectangle(face), !IsMirrored(face), []),
        "CURVE_BOUNDED_SURFACE" => new(geometry.Surface(face), true, [.. face[2].Entities.Select(BoundaryCurve)]),
        _ => new(geometry.Surface(face), FollowsSurface: true, []),
    };

    static bool IsMirrored(Entity surface) =>
        surface.Type == "RECTANGULAR_TRIMMED_SURFACE" && surface[6].IsTrue != surface[7].IsTrue;

    static Face Facet(EdgeUse[][] loops)
    {
        var polygons = loops.Select(loop => Array.ConvertAll(loop, use => use.Start));
        static double Size(Point3[] points) => points.Aggregate(Bounds.Empty, (box, p) => box.Including(p)).Size.Length;
        var outline = polygons.MaxBy(Size);
        return new(Plane.Of(outline ?? []), FollowsSurface: true, loops);
    }

    /// <summary>A loop's edges should follow one another. If they do not, each is followed by the nearest.</summary>
    static EdgeUse[] Chained(EdgeUse[] loop)
    {
        const int MostToSearch = 2000;
        for (int i = 1; i < loop.Length && loop.Length < MostToSearch; i++)
        {
            var end = loop[i - 1].End;
            if (loop[i].Start == end)
                continue;
            var (index, use) = Enumerable.Range(i, loop.Length - i)
                .SelectMany(j => new[] { (Index: j, Use: loop[j]), (Index: j, Use: loop[j].Reversed()) })
                .MinBy(next => (next.Use.Start - end).Length);
            loop[index] = loop[i];
            loop[i] = use;
        }

        return loop;
    }

    Face OnSurface(Entity face)
    {
        var surface = face[2].Entity;
        return new(geometry.Surface(surface), face[3].IsTrue != IsMirrored(surface), Loops(face));
    }

    EdgeUse[][] Loops(Entity face) => Array.ConvertAll(face[1].Entities, bound =>
        bound[2].IsTrue ? Loop(bound[1].Entity) : EdgeUse.Reversed(Loop(bound[1].Entity)));

    EdgeUse[] Loop(Entity loop) => loop.Type switch
    {
        "EDGE_LOOP" => Chained(Array.ConvertAll(loop[1].Entities, edge => Use(edge, null))),
        "POLY_LOOP" => Polygon(Array.ConvertAll(loop[1].List, units.Point)),
        "VERTEX_LOOP" => [],
        _ => throw loop.Fault($"expected a loop but found {loop.Description}"),
    };

    static EdgeUse[] Polygon(Point3[] points) =>
        [.. points.Select((point, i) => new EdgeUse(Edge.Straight(point, points[(i + 1) % points.Length]), true))];

    EdgeUse[] BoundaryCurve(Entity boundary) => boundary.Type == "DEGENERATE_PCURVE"
        ? []
        : Chained([.. boundary[1].Entities.Select(each => new EdgeUse(Edge.Along(geometry.Segment(each)), true))]);

    EdgeUse Use(Entity edge, Nesting? outer)
    {
        if (edge.Type != "ORIENTED_EDGE")
            return new(edges.GetOrAdd(edge.Id, _ => ReadEdge(edge)), IsForwards: true);
        var use = Use(edge[3].Entity, new Nesting(edge, outer));
        return edge[4].IsTrue ? use : use.Reversed();
    }

    Edge ReadEdge(Entity edge)
    {
        if (edge.Type != "EDGE_CURVE")
            throw edge.Fault($"expected an edge but found {edge.Description}");
        var start = units.Point(edge[1].Entity[1]);
        var end = units.Point(edge[2].Entity[1]);
        if (edge[3].IsUnset)
            return Edge.Straight(start, end);

        // The vertices do the trimming.
        var curve = edge[3].Entity;
        bool forwards = edge[4].IsTrue;
        Nesting? nesting = null;
        for (; curve.Type is "TRIMMED_CURVE" or "SURFACE_CURVE" or "SEAM_CURVE"; curve = curve[1].Entity)
        {
            nesting = new Nesting(curve, nesting);
            forwards ^= curve.Type == "TRIMMED_CURVE" && !curve[4].IsTrue;
        }

        return Edge.Along(geometry.Curve(curve), start, end, forwards);
    }
}
