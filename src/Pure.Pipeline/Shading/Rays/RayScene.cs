using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Meshes;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>A mesh as rays see it.</summary>
/// <param name="Mesh">The mesh.</param>
/// <param name="Material">Its material.</param>
/// <param name="ToEye">From its coordinates to eye space.</param>
/// <param name="CullsBacks">Whether rays pass through the backs of its faces.</param>
readonly record struct RayInstance(Mesh Mesh, Material Material, Transform ToEye, bool CullsBacks);

/// <summary>What each ray of a packet has met so far.</summary>
struct RayHits
{
    public const int None = -1;

    /// <summary>How far away it is, or how far the ray may go if it has met nothing.</summary>
    public Floats Distance;

    /// <summary>The instance or <see cref="None"/>, and an index into the triangles of its BVH.</summary>
    public Ints Instance, Triangle;

    /// <summary>The weights of the second and third corners, and 1 for a face's front or −1 for its back.</summary>
    public Floats B, C, Side;
}

/// <summary>
/// Finds what rays meet, through a BVH of the instances and then a BVH of each mesh. A packet of rays walks down both
/// together (Wald et al. 2001), and each ray's answer is what it would have been alone.
/// </summary>
sealed class RayScene
{
    readonly BvhNode[] nodes;
    readonly Leaf[] leaves;
    readonly Func<int, int, int, int, bool> winsTie;

    /// <param name="instances">All that there is. Lines and points have no area, so no ray meets them.</param>
    /// <param name="unit">The length that is 1 in a batch.</param>
    /// <param name="winsTie">Whether one instance and triangle hides another that is exactly as near.</param>
    public RayScene(ImmutableArray<RayInstance> instances, double unit, Func<int, int, int, int, bool> winsTie)
    {
        Instances = instances;
        this.winsTie = winsTie;
        var toBatch = Transform.Scale(1 / unit);
        ItemBox[] boxes =
        [
            .. from index in Enumerable.Range(0, instances.Length)
               let placing = instances[index].ToEye.Then(toBatch)
               let box = instances[index].Mesh.Bounds.Transformed(placing)
               where instances[index].Mesh.Topology == Topology.Polygons && !box.IsEmpty && placing.Inverse().IsSome
               select new ItemBox(box.Min.ToVector3(), box.Max.ToVector3(), index),
        ];
        nodes = new SahBvh(boxes, leafSize: 1).Nodes;
        leaves = Array.ConvertAll(boxes, box => new Leaf(box.Item, instances[box.Item], toBatch));
    }

    /// <summary>What is done at each leaf that a ray enters.</summary>
    interface IVisitor
    {
        void Visit(in RayPacket rays, int item, Ints active, ref RayHits hits);
    }

    public ImmutableArray<RayInstance> Instances { get; }

    /// <summary>The nearest hit of each active ray. Directions must be unit vectors.</summary>
    [MethodImpl(Kernel)]
    public RayHits Trace(in Vectors origin, in Vectors direction, Ints active)
    {
        var reach = active.Select(Of(float.MaxValue), -Floats.One);
        var hits = new RayHits { Distance = reach, Instance = Of(RayHits.None) };
        var visitor = new InstanceVisitor(this, origin, direction);
        if (nodes.Length > 0 && active.Bits() != 0)
            Walk(nodes, new(origin, direction, nodes[0], meetsTriangles: false), active, visitor, ref hits);
        return hits;
    }

    /// <summary>The index in its mesh of a triangle that was hit.</summary>
    public int TriangleOf(int instance, int triangle)
    {
        var mesh = Instances[instance].Mesh.Meshlets();
        return mesh.TriangleAt(mesh.Bvh.Triangles[triangle].Rank);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    static void Walk<TVisitor>(BvhNode[] nodes, in RayPacket rays, Ints active, in TVisitor visitor, ref RayHits hits)
        where TVisitor : struct, IVisitor
    {
        Unsafe.SkipInit(out Pending pending);
        int backwards = rays.Backwards(First(active.Bits()));
        pending[0] = 0;
        for (int count = 1; count > 0;)
        {
            ref readonly var node = ref nodes[pending[--count]];
            var entering = active & rays.Enters(node, hits.Distance);
            if (entering.Bits() == 0)
                continue;
            if (node.Count == 0)
            {
                // The nearer child goes on top.
                int nearer = backwards >> node.Axis & 1;
                pending[count++] = node.First + 1 - nearer;
                pending[count++] = node.First + nearer;
            }

            for (int item = node.First; item < node.First + node.Count; item++)
                visitor.Visit(rays, item, entering, ref hits);
        }
    }

    /// <summary>Which of some lanes go to a new triangle that is exactly as near as the one that they have.</summary>
    Ints SettleTies(int tied, int instance, int triangle, in RayHits hits)
    {
        int won = 0;
        for (; tied != 0; tied &= tied - 1)
        {
            int lane = First(tied), other = hits.Instance[lane];
            if (other == RayHits.None
                || winsTie(instance, TriangleOf(instance, triangle), other, TriangleOf(other, hits.Triangle[lane])))
            {
                won |= 1 << lane;
            }
        }

        return Shuffles.MaskOf(won);
    }

    [InlineArray(SahBvh.MostDepth + 2)]
    struct Pending
    {
        int first;
    }

    sealed class Leaf(int index, RayInstance instance, Transform toBatch)
    {
        public readonly int Index = index;
        public readonly bool CullsBacks = instance.CullsBacks;
        public readonly AffineRows ToMesh = new(instance.ToEye.Then(toBatch).Inverted());

        /// <summary>It is built only when a ray enters the instance's box.</summary>
        public TriangleBvh Bvh => field ??= instance.Mesh.Meshlets().Bvh;
    }

    readonly struct InstanceVisitor(RayScene scene, Vectors origin, Vectors direction) : IVisitor
    {
        [MethodImpl(Kernel), SkipLocalsInit]
        public void Visit(in RayPacket rays, int item, Ints active, ref RayHits hits)
        {
            var leaf = scene.leaves[item];
            var bvh = leaf.Bvh;
            if (bvh.Nodes.Length == 0)
                return;
            var local = new RayPacket(
                leaf.ToMesh.Apply(origin), leaf.ToMesh.Turn(direction), bvh.Nodes[0], meetsTriangles: true);
            Walk(bvh.Nodes, local, active, new TriangleVisitor(scene, leaf, bvh.Triangles), ref hits);
        }
    }

    readonly struct TriangleVisitor(RayScene scene, Leaf leaf, RankedTriangle[] triangles) : IVisitor
    {
        [MethodImpl(Inline)]
        public void Visit(in RayPacket rays, int item, Ints active, ref RayHits hits)
        {
            var weights = rays.Weights(triangles[item]);
            Ints isFront = ~(weights.Least() < 0), isBack = ~(weights.Greatest() > 0);
            var meets = active & (leaf.CullsBacks ? isFront & ~isBack : isFront ^ isBack);
            if (meets.Bits() != 0)
                Record(rays, item, meets, weights, ref hits);
        }

        [MethodImpl(Kernel)]
        void Record(in RayPacket rays, int item, Ints meets, in Vectors unscaled, ref RayHits hits)
        {
            var sum = unscaled.X + unscaled.Y + unscaled.Z;
            var weights = unscaled * (1 / sum);
            var distance = rays.DistanceTo(triangles[item], weights);
            meets &= distance > 0;
            var wins = meets & distance < hits.Distance;
            if ((meets & distance.Is(hits.Distance)).Bits() is not 0 and var tied)
                wins |= scene.SettleTies(tied, leaf.Index, item, hits);
            hits.Distance = wins.Select(distance, hits.Distance);
            hits.Instance = wins.Select(Of(leaf.Index), hits.Instance);
            hits.Triangle = wins.Select(Of(item), hits.Triangle);
            hits.B = wins.Select(weights.Y, hits.B);
            hits.C = wins.Select(weights.Z, hits.C);
            hits.Side = wins.Select(sum.Sign(), hits.Side);
        }
    }
}
