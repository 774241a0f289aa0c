using System.Globalization;
using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>
/// Triangles as a slicer's brush left them. A painted triangle carries a tree, written as hex digits from the last to
/// the first. A digit's low two bits count the sides that are halved. If none is, its high two bits are the filament,
/// with 3 meaning that more digits add to it. Otherwise they name a corner, and the children follow, last first.
/// </summary>
sealed class PaintedFaces(Vector3[] corners, ReadContext context)
{
    /// <summary>A float has no bits left to halve a side more often.</summary>
    const int MostLevels = 40;

    readonly List<Vector3> positions = [.. corners];
    readonly Dictionary<long, int> midpoints = [];
    readonly List<Leaf> leaves = [];

    public void Add(int a, int b, int c, int filament, ReadOnlySpan<char> tree)
    {
        int before = leaves.Count;
        if (!tree.IsEmpty && Walk(a, b, c, filament, ref tree, level: 0))
            return;
        if (leaves.Count > before || !tree.IsEmpty)
            context.Warn("the paint on some faces is damaged and is left out");
        leaves.RemoveRange(before, leaves.Count - before);
        leaves.Add(new(a, b, c, filament));
    }

    public Mesh ToMesh(Func<int, Color> colorOf)
    {
        var indices = new GrowableArray<int>();
        var colors = new GrowableArray<Color>();
        foreach (var leaf in leaves)
        {
            Stitch(leaf.A, leaf.B, leaf.C, indices);
            colors.PadTo(indices.Count / 3, colorOf(leaf.Filament));
        }

        return new([.. positions], indices.Take().Frozen()) { FaceColors = colors.Take().Frozen() };
    }

    static int TakeDigit(ref ReadOnlySpan<char> tree)
    {
        if (tree.IsEmpty || !int.TryParse(tree[^1..], NumberStyles.AllowHexSpecifier, null, out int digit))
            return -1;
        tree = tree[..^1];
        return digit;
    }

    /// <summary>A number for a side, the same from either end. The odd factor spreads its hash.</summary>
    static long SideOf(int a, int b) => Math.Min(a, b) * 0x1_9E37_79B1L + Math.Max(a, b);

    bool Walk(int a, int b, int c, int filament, ref ReadOnlySpan<char> tree, int level)
    {
        int digit = TakeDigit(ref tree);
        if (digit < 0 || level > MostLevels)
            return false;
        int halvedSides = digit % 4, choice = digit / 4;
        if (halvedSides == 0)
        {
            int painted = choice == 3 ? ReadHighFilament(ref tree) : choice;
            leaves.Add(new(a, b, c, painted > 0 ? painted : filament));
            return painted >= 0;
        }

        int[] children = choice switch
        {
            1 => Split(b, c, a, halvedSides),
            2 => Split(c, a, b, halvedSides),
            _ => Split(a, b, c, halvedSides),
        };
        for (int i = children.Length - 3; i >= 0; i -= 3)
        {
            if (!Walk(children[i], children[i + 1], children[i + 2], filament, ref tree, level + 1))
                return false;
        }

        return true;
    }

    /// <summary>Three, and the sum of the digits up to the first that is not F; or −1 if they run out.</summary>
    static int ReadHighFilament(ref ReadOnlySpan<char> tree)
    {
        int filament = 3, digit;
        do
        {
            digit = TakeDigit(ref tree);
            filament += digit;
        }
        while (digit == 15);
        return digit < 0 ? -1 : filament;
    }

    /// <summary>One halved side lies across from <paramref name="a"/>, and two are those that meet there.</summary>
    int[] Split(int a, int b, int c, int halvedSides)
    {
        if (halvedSides == 1)
            return [a, b, Midpoint(b, c), Midpoint(b, c), c, a];
        int ab = Midpoint(a, b), ca = Midpoint(c, a);
        if (halvedSides == 2)
            return [a, ab, ca, ab, b, ca, b, c, ca];
        int bc = Midpoint(b, c);
        return [a, ab, ca, ab, b, bc, bc, c, ca, ab, bc, ca];
    }

    int Midpoint(int a, int b)
    {
        if (a == b)
            return a;
        if (midpoints.TryAdd(SideOf(a, b), positions.Count))
            positions.Add((positions[a] + positions[b]) / 2);
        return midpoints[SideOf(a, b)];
    }

    /// <summary>Cuts a triangle where a neighbour has halved its side, so that no T-junction leaves a crack.</summary>
    void Stitch(int a, int b, int c, GrowableArray<int> indices, int cuts = 0)
    {
        ReadOnlySpan<int> ring = [a, b, c, a, b];
        for (int side = 0; side < 3 && cuts < MostLevels; side++)
        {
            if (!midpoints.TryGetValue(SideOf(ring[side], ring[side + 1]), out int middle) || ring.Contains(middle))
                continue;
            Stitch(ring[side], middle, ring[side + 2], indices, cuts + 1);
            Stitch(middle, ring[side + 1], ring[side + 2], indices, cuts + 1);
            return;
        }

        ring[..3].CopyTo(indices.Append(3));
        context.Limits.CheckTriangles(indices.Count / 3);
    }

    readonly record struct Leaf(int A, int B, int C, int Filament);
}
