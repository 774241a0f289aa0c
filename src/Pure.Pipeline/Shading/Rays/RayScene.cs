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

    /// <summary>In place of an instance: other rays have been sent in this one's stead.</summary>
    public const int Replaced = -2;

    /// <summary>How far away it is, or how far the ray may go if it has met nothing.</summary>
    public Floats Distance;

    /// <summary>The instance or <see cref="None"/>, and an index into the triangles of its BVH.</summary>
    public Ints Instance, Triangle;

    /// <summary>The weights of the second and third corners, and 1 for a face's front or −1 for its back.</summary>
    public Floats B, C, Side;
}

/// <summary>
/// Finds what rays meet, through a BVH of the instances and then a BVH of each mesh. A packet of rays walks down both
/// together (Wald et al. 2001). At each node the beam around it picks out children, and then each ray is tested against
/// those. So each ray's answer is what it would have been alone.
/// </summary>
sealed class RayScene
{
    readonly WideBvh tree;
    readonly AffineRows toTree;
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
        var turn = TurnToAxesOf(instances);
        toTree = new(turn);
        ItemBox[] boxes =
        [
            .. from index in Enumerable.Range(0, instances.Length)
               let placing = instances[index].ToEye.Then(toBatch)
               let box = instances[index].Mesh.Bounds.Transformed(placing.Then(turn))
               where instances[index].Mesh.Topology == Topology.Polygons && !box.IsEmpty && placing.Inverse().IsSome
               select new ItemBox(box.Min.ToVector3(), box.Max.ToVector3(), index),
        ];
        tree = new(boxes, leafSize: 1);
        leaves = Array.ConvertAll(boxes, box => new Leaf(box.Item, instances[box.Item], toBatch));
    }

    /// <summary>What is done at each leaf that a ray enters.</summary>
    interface IVisitor
    {
        void Visit(in RayPacket rays, BvhChild items, Ints active, ref RayHits hits);
    }

    public ImmutableArray<RayInstance> Instances { get; }

    /// <summary>The nearest hit of each active ray. Directions must be unit vectors.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Trace(in Vectors origin, in Vectors direction, Ints active, out RayHits hits)
    {
        hits = default;
        hits.Distance = active.Select(Of(float.MaxValue), -Floats.One);
        hits.Instance = Of(RayHits.None);
        if (leaves.Length == 0 || active.Bits() == 0)
            return;
        var visitor = new InstanceVisitor(this, in origin, in direction);
        Unsafe.SkipInit(out RayPacket rays);
        rays.Aim(toTree.Turn(origin), toTree.Turn(direction), active, tree.Reach);
        Walk(tree, rays, active, ref visitor, ref hits);
    }

    /// <summary>The index in its mesh of a triangle that was hit.</summary>
    public int TriangleOf(int instance, int triangle)
    {
        var mesh = Instances[instance].Mesh.Meshlets();
        return mesh.TriangleAt(mesh.Bvh.Triangles[triangle].Rank);
    }

    /// <summary>
    /// Most things in a scene stand square to each other but not to the eye, so boxes fit them best in the axes of one
    /// of them. Which one changes no ray's answer.
    /// </summary>
    static Transform TurnToAxesOf(ImmutableArray<RayInstance> instances)
    {
        var first = instances.IsEmpty ? Transform.Identity : instances[0].ToEye;
        Vec3 x = first.XAxis.Normalized(), z = x.Cross(first.YAxis.Normalized());
        if (z.Length is not (> 0.5 and < 2))
            return Transform.Identity;
        z = z.Normalized();
        return new Transform(x, z.Cross(x), z, default).Inverted();
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    static void Walk<TVisitor>(WideBvh tree, in RayPacket rays, Ints active, ref TVisitor visitor, ref RayHits hits)
        where TVisitor : struct, IVisitor, allows ref struct
    {
        Unsafe.SkipInit(out Pending pending);
        float[] boxes = tree.Boxes;
        var children = tree.Children;
        for (int count = Open(boxes, 0, rays, ref pending, 0); count > 0;)
        {
            int slot = (int)pending[--count];
            var entering = active & rays.Enters(boxes, slot, hits.Distance);
            if (entering.Bits() == 0)
                continue;
            var child = children[slot];
            if (child.Count < 0)
                count = Open(boxes, child.First, rays, ref pending, count);
            else
                visitor.Visit(rays, child, entering, ref hits);
        }
    }

    /// <summary>Stacks the slots of a node that the beam touches, the nearest on top, and returns the height.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    static int Open(float[] boxes, int node, in RayPacket rays, ref Pending pending, int bottom)
    {
        int count = bottom;
        for (int first = 0; first < WideBvh.Width; first += Count)
        {
            int touched = rays.BeamTouches(boxes, node * WideBvh.NodeSize + first, out var soonest).Bits();
            var order = System.Numerics.Vector.AsVectorInt32(soonest);
            for (touched &= (1 << WideBvh.Width) - 1; touched != 0; touched &= touched - 1)
            {
                int lane = First(touched), place = count++;
                long entry = (long)order.At(lane) << 32 | (uint)(node * WideBvh.Width + first + lane);
                for (; place > bottom && pending[place - 1] < entry; place--)
                    pending[place] = pending[place - 1];
                pending[place] = entry;
            }
        }

        return count;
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

    /// <summary>Slots to be tested. Each has the bits of its distance above it, so that they sort by that.</summary>
    [InlineArray(SahBvh.MostDepth * WideBvh.Width)]
    struct Pending
    {
        long first;
    }

    sealed class Leaf(int index, RayInstance instance, Transform toBatch)
    {
        public readonly int Index = index;
        public readonly bool CullsBacks = instance.CullsBacks;
        public readonly AffineRows ToMesh = new(instance.ToEye.Then(toBatch).Inverted());

        /// <summary>It is built only when a ray enters the instance's box.</summary>
        public TriangleBvh Bvh => field ??= instance.Mesh.Meshlets().Bvh;
    }

    readonly ref struct InstanceVisitor(RayScene scene, ref readonly Vectors origin, ref readonly Vectors direction)
        : IVisitor
    {
        readonly ref readonly Vectors origin = ref origin, direction = ref direction;

        [MethodImpl(Kernel), SkipLocalsInit]
        public void Visit(in RayPacket rays, BvhChild items, Ints active, ref RayHits hits)
        {
            var leaf = scene.leaves[items.First];
            var bvh = leaf.Bvh;
            if (items.Count == 0 || bvh.Triangles.Length == 0)
                return;
            Unsafe.SkipInit(out RayPacket local);
            local.Aim(leaf.ToMesh.Apply(origin), leaf.ToMesh.Turn(direction), active, bvh.Tree.Reach);
            Unsafe.SkipInit(out RayAxes axes);
            var visitor = new TriangleVisitor(scene, leaf, bvh.Triangles, ref axes);
            Walk(bvh.Tree, local, active, ref visitor, ref hits);
        }
    }

    /// <summary>It works out the axes at its first leaf, since many packets reach none.</summary>
    ref struct TriangleVisitor(RayScene scene, Leaf leaf, RankedTriangle[] triangles, ref RayAxes axes) : IVisitor
    {
        readonly ref RayAxes axes = ref axes;
        bool hasAxes;

        [MethodImpl(Kernel), SkipLocalsInit]
        public void Visit(in RayPacket rays, BvhChild items, Ints active, ref RayHits hits)
        {
            if (!hasAxes)
                axes.Find(rays);
            hasAxes = true;
            for (int item = items.First; item < items.First + items.Count; item++)
            {
                var weights = axes.Weights(triangles[item]);
                Ints isFront = ~(weights.Least() < 0), isBack = ~(weights.Greatest() > 0);
                var meets = active & (leaf.CullsBacks ? isFront & ~isBack : isFront ^ isBack);
                if (meets.Bits() != 0)
                    Record(item, meets, weights, ref hits);
            }
        }

        [MethodImpl(Inline)]
        readonly void Record(int item, Ints meets, Vectors unscaled, ref RayHits hits)
        {
            var sum = unscaled.X + unscaled.Y + unscaled.Z;
            var weights = unscaled * (1 / sum);
            var distance = axes.DistanceTo(triangles[item], weights);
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
