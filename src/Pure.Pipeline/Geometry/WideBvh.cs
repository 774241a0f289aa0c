using System.Numerics;

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// A <see cref="SahBvh"/> collapsed until each node has up to eight children, whose boxes lie side by side so that
/// lanes can test them at once (Wald, Benthin and Boulos 2008). A <i>slot</i> is one child of one node.
/// </summary>
sealed class WideBvh
{
    public const int Width = 8;

    /// <summary>A node's boxes take this many numbers: a run each of the least X, Y and Z, then of the greatest.</summary>
    public const int NodeSize = 6 * Width;

    /// <param name="boxes">The items' boxes. They are left in the order of the leaves.</param>
    /// <param name="leafSize">The most items in a leaf.</param>
    public WideBvh(ItemBox[] boxes, int leafSize)
    {
        var binary = new SahBvh(boxes, leafSize).Nodes;
        var slots = new List<int>();
        if (binary.Length > 0)
        {
            Reach = Vectors.Of(Vector3.MaxNative(-binary[0].Min, binary[0].Max)).Greatest()[0];
            AddNode(binary, 0, slots);
        }

        for (int slot = 0; slot < slots.Count; slot++)
        {
            if (slots[slot] >= 0 && binary[slots[slot]].Count == 0)
                AddNode(binary, slots[slot], slots);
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

    /// <summary>The root comes first, if there is anything. A slot that is not used has a box that is inside out.</summary>
    public float[] Boxes { get; }

    /// <summary>What is in each slot.</summary>
    public BvhChild[] Children { get; }

    /// <summary>The greatest size of any coordinate.</summary>
    public float Reach { get; }

    /// <summary>Where a slot's box starts in <see cref="Boxes"/>.</summary>
    [MethodImpl(Inline)]
    public static int BoxOf(int slot) => slot + 5 * (slot & -Width);

    /// <summary>Lists a node's children, by opening the largest of those that it has until it is full.</summary>
    static void AddNode(BvhNode[] binary, int root, List<int> slots)
    {
        int first = slots.Count;
        slots.Add(root);
        while (slots.Count < first + Width)
        {
            int largest = -1;
            for (int slot = first; slot < slots.Count; slot++)
            {
                if (slots[slot] >= 0 && binary[slots[slot]] is { Count: 0 } branch
                    && (largest < 0 || branch.HalfArea > binary[slots[largest]].HalfArea))
                {
                    largest = slot;
                }
            }

            if (largest >= 0)
                slots[largest] = binary[slots[largest]].First;
            slots.Add(largest < 0 ? -1 : slots[largest] + 1);
        }
    }
}

/// <summary>A leaf of some items from the first on, or, if their count is negative, the node of that index.</summary>
readonly record struct BvhChild(int First, int Count);
