using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>
/// Tells which polygons of some meshes belong to closed surfaces. A surface is closed if each of its edges is run along
/// as often one way as the other, once the odd polygon that is wound against its neighbours has been turned. One
/// that has only <see cref="Cracks"/> is closed enough to be capped, but not to be called so.
/// </summary>
sealed class Shells
{
    /// <summary>What encloses less than this share of its box's diagonal cubed is only a doubled sheet.</summary>
    const double LeastVolume = 1e-14;

    readonly int[] firstFaces, shells;
    readonly sbyte[] senses;
    readonly bool sealsCracks;

    /// <exception cref="ArgumentException">A mesh's lists do not fit together.</exception>
    public Shells(IReadOnlyList<Mesh> meshes, bool sealsCracks)
    {
        this.sealsCracks = sealsCracks;
        Meshes = meshes;
        Bounds = meshes.Aggregate(Bounds.Empty, (box, mesh) => box.Including(mesh.Bounds));
        firstFaces = [.. meshes.Select(mesh => mesh.FaceCount)];
        shells = new int[PrefixSum.Exclusive(firstFaces)];
        senses = new sbyte[shells.Length];
        var edges = SharedEdges.Of(meshes);
        Orient(edges);
        bool isWatertight =
            FindOpen([.. edges.Where(edge => edge.Uses is not [var one, var other] || Run(one) == Run(other))]);
        SignedVolume = Enumerable.Range(0, meshes.Count).Sum(VolumeOf);
        AreAllClosed = isWatertight
            && Math.Abs(SignedVolume) > LeastVolume * Bounds.Size.Length * Bounds.Size.Dot(Bounds.Size);
    }

    public IReadOnlyList<Mesh> Meshes { get; }

    public Bounds Bounds { get; }

    /// <summary>What the closed shells enclose. It is negative if they are inside out.</summary>
    public double SignedVolume { get; }

    public bool AreAllClosed { get; }

    /// <summary>1 for a polygon of a closed shell, −1 if it is wound against the rest, 0 in an open one.</summary>
    public int SenseOf(int mesh, int face) => senses[firstFaces[mesh] + face];

    /// <summary>A number that the polygons of one shell share.</summary>
    public int ShellOf(int mesh, int face) => shells[firstFaces[mesh] + face];

    int Run(HalfEdge use) => use.Direction * senses[use.Face];

    /// <summary>Joins faces across the edges that just two share, and winds each patch as most of it is.</summary>
    void Orient(IEnumerable<SharedEdge> edges)
    {
        // Face f has the front 2f and the back 2f + 1. Each set is one side of a patch.
        var sides = new DisjointSets(2 * shells.Length);
        foreach (var (_, _, uses) in edges)
        {
            if (uses is not [var one, var other])
                continue;
            int turned = one.Direction == other.Direction ? 1 : 0;
            sides.Unite(2 * one.Face, 2 * other.Face + turned);
            sides.Unite(2 * one.Face + 1, 2 * other.Face + 1 - turned);
        }

        var fronts = new int[2 * shells.Length];
        for (int face = 0; face < shells.Length; face++)
            fronts[sides.Find(2 * face)]++;
        for (int face = 0; face < shells.Length; face++)
        {
            int front = sides.Find(2 * face);
            int back = sides.Find(2 * face + 1);
            shells[face] = Math.Min(front, back) / 2;
            senses[face] = (sbyte)((fronts[front], front).CompareTo((fronts[back], back)) >= 0 ? 1 : -1);
        }
    }

    /// <summary>A patch is closed by itself, or together with the other patches that end where it does.</summary>
    /// <returns>Whether no edge is open, not even along a crack.</returns>
    bool FindOpen(List<SharedEdge> patchBorders)
    {
        var hasBorder = new bool[shells.Length];
        var balances = new int[shells.Length];
        foreach (var (_, _, uses) in patchBorders)
        {
            foreach (var use in uses)
                balances[shells[use.Face]] += Run(use);
            foreach (var use in uses)
            {
                hasBorder[shells[use.Face]] |= balances[shells[use.Face]] != 0;
                balances[shells[use.Face]] = 0;
            }
        }

        var joined = new DisjointSets(shells.Length);
        var unbalanced = new List<OpenEdge>();
        foreach (var (lower, higher, uses) in patchBorders)
        {
            HalfEdge[] ending = [.. uses.Where(use => hasBorder[shells[use.Face]])];
            foreach (var use in ending)
                joined.Unite(shells[ending[0].Face], shells[use.Face]);
            int balance = ending.Sum(Run);
            if (balance > 0)
                unbalanced.Add(new(Point3.From(lower), Point3.From(higher), shells[ending[0].Face]));
            else if (balance < 0)
                unbalanced.Add(new(Point3.From(higher), Point3.From(lower), shells[ending[0].Face]));
        }

        var open = OpenAfterSealing(unbalanced, joined);
        for (int face = 0; face < shells.Length; face++)
        {
            shells[face] = joined.Find(shells[face]);
            if (open.Contains(shells[face]))
                senses[face] = 0;
        }

        return unbalanced.Count == 0;
    }

    /// <summary>Joins patches across cracks, and returns the shells that have holes.</summary>
    HashSet<int> OpenAfterSealing(List<OpenEdge> edges, DisjointSets joined)
    {
        int[]? across = sealsCracks ? Cracks.PatchesAcross(edges, Bounds.Size.Length) : null;
        var withHoles = new List<int>();
        foreach (var (index, edge) in edges.Index())
        {
            if (across?[index] is >= 0 and int patch)
                joined.Unite(edge.Patch, patch);
            else
                withHoles.Add(edge.Patch);
        }

        return [.. withHoles.Select(joined.Find)];
    }

    /// <summary>By the divergence theorem, the sum of the tetrahedra from any one point to each triangle.</summary>
    double VolumeOf(int index)
    {
        var mesh = Meshes[index];
        var triangles = mesh.Triangles;
        var apex = Bounds.Center;
        Vec3 Corner(int corner) => Point3.From(mesh.Positions[triangles[corner]]) - apex;
        double sixfold = 0;
        for (int first = 0; first < triangles.Length; first += 3)
        {
            int sense = SenseOf(index, mesh.FaceOf(first / 3));
            if (sense != 0)
                sixfold += sense * Corner(first).Dot(Corner(first + 1).Cross(Corner(first + 2)));
        }

        return sixfold / 6;
    }
}
