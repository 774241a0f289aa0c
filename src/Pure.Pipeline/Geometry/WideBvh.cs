using System.Numerics;

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// A <see cref="SahBvh"/> collapsed until each node has up to eight children, whose boxes lie side by side so that
/// lanes can test them at once (Wald, Benthin and Boulos 2008). A <i>slot</i> is one child of one node.
/// </summary>
sealed class WideBvh
{
    public const int Width = 8;

    /// <summary>A node's boxes are six runs of numbers: the least X, Y and Z, and then the greatest.</summary>
    public const int NodeSize = 6 * Width;

    /// <param name="boxes">The items' boxes. They are left in the order of the leaves.</param>
    /// <param name="leafSize">The most items in a leaf.</param>
    public WideBvh(ItemBox[] boxes, int leafSize)
    {
        var binary = new SahBvh(boxes, leafSize).Nodes;
        var costs = LeastCosts(binary);
        var slots = new List<int>();
        if (binary.Length > 0)
        {
            Reach = Vectors.Of(Vector3.MaxNative(-binary[0].Min, binary[0].Max)).Greatest()[0];
            AddNode(binary, costs, 0, slots);
        }

        for (int slot = 0; slot < slots.Count; slot++)
        {
            if (slots[slot] >= 0 && binary[slots[slot]].Count == 0)
                AddNode(binary, costs, slots[slot], slots);
        }

        Boxes = new float[6 * slots.Count + Lanes.Most];
        Children = new BvhChild[slots.Count];
        var empty = new BvhNode(Vector3.PositiveInfinity, Vector3.NegativeInfinity, 0, 0);
        for (int slot = 0, nodes = 1; slot < slots.Count; slot++)
        {
            var child = slots[slot] < 0 ? empty : binary[slots[slot]];
            Children[slot] = slots[slot] >= 0 && child.Count == 0 ? new(nodes++, -1) : new(child.First, child.Count);
            for (int axis = 0; axis < 3; axis++)
            {
                Boxes[BoxOf(slot) + axis * Width] = child.Min[axis];
                Boxes[BoxOf(slot) + (axis + 3) * Width] = child.Max[axis];
            }
        }
    }

    /// <summary>The root comes first, if there is anything. An unused slot's box is inside out.</summary>
    public float[] Boxes { get; }

    /// <summary>What is in each slot.</summary>
    public BvhChild[] Children { get; }

    /// <summary>The greatest size of any coordinate.</summary>
    public float Reach { get; }

    /// <summary>Where a slot's box starts in <see cref="Boxes"/>.</summary>
    [MethodImpl(Inline)]
    public static int BoxOf(int slot) => slot + 5 * (slot & -Width);

    /// <summary>
    /// For each binary node and each number of slots that it may fill, the least area of the wide nodes below those
    /// (Ylitie, Karras and Laine 2017). That area says how many nodes a ray must open.
    /// </summary>
    [MethodImpl(Kernel)]
    static float[] LeastCosts(BvhNode[] binary)
    {
        var costs = new float[binary.Length * Width];
        for (int node = binary.Length - 1; node >= 0; node--)
        {
            if (binary[node].Count > 0)
                continue;
            costs[node * Width + 1] = binary[node].HalfArea + BestShare(costs, binary[node].First, Width).Cost;
            for (int room = 2; room < Width; room++)
            {
                costs[node * Width + room] =
                    Math.Min(costs[node * Width + 1], BestShare(costs, binary[node].First, room).Cost);
            }
        }

        return costs;
    }

    /// <summary>How many of some slots the first of two siblings should get, and what both then cost.</summary>
    [MethodImpl(Inline)]
    static (int Slots, float Cost) BestShare(float[] costs, int first, int room)
    {
        var best = (Slots: 1, Cost: float.PositiveInfinity);
        for (int share = 1; share < room; share++)
        {
            float cost = costs[first * Width + share] + costs[(first + 1) * Width + room - share];
            best = cost < best.Cost ? (share, cost) : best;
        }

        return best;
    }

    /// <summary>Lists the binary node in each slot of a wide one, or −1 for none.</summary>
    static void AddNode(BvhNode[] binary, float[] costs, int root, List<int> slots)
    {
        void Fill(int node, int room)
        {
            if (binary[node].Count > 0 || (room < Width && !(costs[node * Width + room] < costs[node * Width + 1])))
            {
                slots.Add(node);
                return;
            }

            int share = BestShare(costs, binary[node].First, room).Slots;
            Fill(binary[node].First, share);
            Fill(binary[node].First + 1, room - share);
        }

        Fill(root, Width);
        while (slots.Count % Width != 0)
            slots.Add(-1);
    }
}

/// <summary>A leaf of some items from the first on, or, if their count is negative, the node of that index.</summary>
readonly record struct BvhChild(int First, int Count);
