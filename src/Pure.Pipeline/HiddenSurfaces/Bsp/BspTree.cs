using Pure.Pipeline.Internal.HiddenSurfaces.Bsp;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline;

/// <summary>
/// A binary space partition (Fuchs, Kedem and Naylor 1980) of a world's opaque faces. Each node has a plane, the
/// polygons that lie in it, and a subtree for each side. Nothing beyond a plane can hide what is on the eye's side of
/// it, so one tree gives an order from far to near for any eye.
/// </summary>
public sealed record BspTree
{
    const int NoChild = -1;

    readonly EquatableArray<BspNode> nodes;

    /// <summary>Builds the tree, cutting in two each polygon that a node's plane passes through.</summary>
    /// <exception cref="ArgumentException">There are opaque lines or points, or a million splits.</exception>
    public BspTree(WorldScene world, Execution? execution = null)
        : this(world, SpaceTriangle.AllOf(world.Instances, "a BSP tree", execution?.Cancellation ?? default), execution)
    {
    }

    /// <summary>The tree of some triangles that stand in for a world's.</summary>
    internal BspTree(WorldScene world, List<SpaceTriangle> triangles, Execution? execution)
    {
        // Nodes are numbered as they join the queue. There is no recursion, as a tree may be very deep.
        var built = ImmutableArray.CreateBuilder<BspNode>();
        var pending = new Queue<(List<BspPolygon> Polygons, int Depth)>();
        int numbered = 0;
        Enqueue(triangles.ConvertAll(triangle => new BspPolygon(triangle)), 1);
        while (pending.TryDequeue(out var next))
        {
            execution?.Cancellation.ThrowIfCancellationRequested();
            var plane = Splitters.Choose(next.Polygons);
            var (behind, within, inFront) = Partition(next.Polygons, plane);
            Splits += behind.Count + within.Length + inFront.Count - next.Polygons.Count;
            SplitLimit.Check(Splits, triangles.Count, "a BSP tree");
            Depth = next.Depth;
            built.Add(new(plane, within, Enqueue(behind, Depth + 1), Enqueue(inFront, Depth + 1)));
        }

        World = world;
        nodes = built.DrainToImmutable();

        int Enqueue(List<BspPolygon> polygons, int depth)
        {
            if (polygons.Count == 0)
                return NoChild;
            pending.Enqueue((polygons, depth));
            return numbered++;
        }
    }

    /// <summary>What it partitions.</summary>
    public WorldScene World { get; }

    /// <summary>How many times a polygon was cut in two.</summary>
    public int Splits { get; }

    /// <summary>The number of nodes on the longest way down from the root.</summary>
    public int Depth { get; }

    /// <summary>Every polygon, in an order in which none can hide a later one in the given shot.</summary>
    public IEnumerable<BspPolygon> FarToNear(Shot shot)
    {
        var eye = World.View(shot.Camera);
        var sight = shot.RayThrough(default, new(1, 1));
        bool Faces(Plane3 plane) => shot.Projection.IsPerspective
            ? plane.SignedDistance(sight.Origin) > 0
            : plane.Normal.Dot(sight.Direction) < 0;

        // At each node: all that is beyond its plane, then what is in it, then all on the eye's side.
        var passed = new Stack<BspNode>();
        for (int index = nodes.Items.IsEmpty ? NoChild : 0; index != NoChild || passed.Count > 0;)
        {
            if (index != NoChild)
            {
                var node = nodes.Items[index];
                passed.Push(node);
                index = Faces(node.Plane) ? node.Behind : node.InFront;
                continue;
            }

            var reached = passed.Pop();
            foreach (var polygon in InOrderOfTies(reached.Polygons, Faces, eye))
                yield return polygon;
            index = Faces(reached.Plane) ? reached.InFront : reached.Behind;
        }
    }

    static (List<BspPolygon> Behind, ImmutableArray<BspPolygon> Within, List<BspPolygon> InFront) Partition(
        List<BspPolygon> polygons, Plane3 plane)
    {
        List<BspPolygon> behind = [], within = [], inFront = [];
        foreach (var polygon in polygons)
        {
            var sides = polygon.SidesOf(plane);
            if (sides is (true, true))
            {
                behind.Add(polygon.Part(plane, inFront: false));
                inFront.Add(polygon.Part(plane, inFront: true));
            }
            else
            {
                (sides.Behind ? behind : sides.InFront ? inFront : within).Add(polygon);
            }
        }

        return (behind, [.. within], inFront);
    }

    /// <summary>Coplanar polygons as the z-buffer ranks them: backs first, and then the losers of ties.</summary>
    static IEnumerable<BspPolygon> InOrderOfTies(
        ImmutableArray<BspPolygon> polygons, Func<Plane3, bool> faces, EyeScene eye)
    {
        if (polygons.Length < 2)
            return polygons;
        var losersFirst = Comparer<TieRank>.Create(static (a, b) => a.Beats(b) ? 1 : b.Beats(a) ? -1 : 0);
        return polygons.OrderBy(each => faces(each.Plane)).ThenBy(each => TieRank.Of(each.Surface, eye), losersFirst);
    }

    readonly record struct BspNode(Plane3 Plane, EquatableArray<BspPolygon> Polygons, int Behind, int InFront);
}
