using Pure.Pipeline.Internal.Editing.Graphs;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Shading.Surfaces;

namespace Pure.Pipeline.Internal.Editing.Coplanar;

/// <summary>
/// Turns contacts into layers. A <i>patch</i> is a connected part of an instance. Where two face the same way the
/// larger lies under the smaller, and each gives way by one layer more than all that lies on it.
/// </summary>
sealed class LayerOrder
{
    const int MostLayers = 8;

    readonly WorldScene world;
    readonly Dictionary<Mesh, int[]> partsOfMeshes = new(ReferenceEqualityComparer.Instance);
    readonly Dictionary<(int Instance, int Part), Patch> patches = [];
    readonly Dictionary<int, Dictionary<int, double>> areas = [];

    public LayerOrder(WorldScene world, List<Contact> contacts)
    {
        this.world = world;
        var stacks = new HashSet<(Patch Under, Patch Over)>();
        foreach (var contact in contacts)
        {
            Patch one = PatchOf(contact.Probe), other = PatchOf(contact.Target);
            one.Gap = Math.Max(one.Gap, contact.Gap);
            other.Gap = Math.Max(other.Gap, contact.Gap);
            if (contact.AreOpposed)
            {
                one.IsBackedByAnother = true;
                other.IsBackedByAnother = true;
            }
            else if (Compare(one, other) is not 0 and var order)
            {
                stacks.Add(order > 0 ? (one, other) : (other, one));
            }
        }

        for (int layer = 1; layer <= MostLayers; layer++)
        {
            foreach (var (under, over) in stacks)
            {
                over.IsLabel = true;
                under.Layer = over.Layer >= layer - 1 ? layer : under.Layer;
            }
        }
    }

    /// <summary>For each mesh and material that needs them, the mesh with its biases.</summary>
    public Dictionary<Same<Mesh, Material>, Mesh> BiasedMeshes()
    {
        // A back gives way to every front, and the back of a label to the back of its wall too.
        int deepest = patches.Values.Select(patch => patch.Layer).DefaultIfEmpty().Max();
        var biases = new Dictionary<Same<Mesh, Material>, Dictionary<int, DepthBias>>();
        foreach (var ((index, part), patch) in patches)
        {
            var (mesh, material, transform) = world.Instances[index];
            int back = patch.IsLabel ? deepest + 2 : patch.IsBackedByAnother ? deepest + 1 : 0;
            if (patch.Layer == 0 && (back == 0 || material.SingleSided))
                continue;
            double rounding = (mesh.Bounds.Center.FromOrigin.Length + mesh.Bounds.Size.Length) / (1 << 21);
            float distance = (float)(2 * patch.Gap / PlacedMesh.ScaleOf(transform) + rounding);
            biases.TryAdd(new(mesh, material), []);
            var before = biases[new(mesh, material)].GetValueOrDefault(part);
            biases[new(mesh, material)][part] = new(
                Math.Max(before.Front, (byte)patch.Layer), Math.Max(before.Back, (byte)back),
                Math.Max(before.Distance, distance));
        }

        return biases.ToDictionary(each => each.Key, each => WithBiases(each.Key.First, each.Value));
    }

    /// <summary>For each triangle, a number that all of its connected part shares, by union-find.</summary>
    static int[] FindParts(Mesh mesh)
    {
        var welded = Welding.FirstAtSamePosition(mesh.Positions);
        var parts = new DisjointSets(welded.Length);
        int VertexAt(int corner) => welded[mesh.Triangles[corner]];
        for (int corner = 0; corner < mesh.Triangles.Length; corner++)
            parts.Unite(VertexAt(corner), VertexAt(corner - corner % 3));
        return [.. Enumerable.Range(0, mesh.TriangleCount).Select(triangle => parts.Find(VertexAt(3 * triangle)))];
    }

    /// <summary>Positive if the first is to lie under the second. Two of one area go by their paint.</summary>
    static int Compare(Patch one, Patch other) => Math.Abs(one.Area - other.Area) > 1e-4 * one.Area
        ? one.Area.CompareTo(other.Area)
        : ReferenceEquals(one.Material, other.Material)
            ? 0
            : other.Material.Fingerprint.Value.CompareTo(one.Material.Fingerprint.Value);

    Mesh WithBiases(Mesh mesh, Dictionary<int, DepthBias> byPart)
    {
        var biases = new DepthBias[mesh.FaceCount];
        foreach (var (triangle, part) in partsOfMeshes[mesh].Index())
            biases[mesh.FaceOf(triangle)] = byPart.GetValueOrDefault(part);
        return mesh with { DepthBiases = biases.Frozen() };
    }

    Patch PatchOf(SurfaceId surface)
    {
        var instance = world.Instances[surface.Instance];
        if (!partsOfMeshes.ContainsKey(instance.Mesh))
            partsOfMeshes.Add(instance.Mesh, FindParts(instance.Mesh));
        var parts = partsOfMeshes[instance.Mesh];
        if (!areas.ContainsKey(surface.Instance))
            areas.Add(surface.Instance, AreasOf(instance, parts));
        var key = (surface.Instance, Part: parts[surface.Triangle]);
        if (!patches.ContainsKey(key))
            patches.Add(key, new(areas[surface.Instance][key.Part], instance.Material));
        return patches[key];
    }

    static Dictionary<int, double> AreasOf(Instance instance, int[] parts)
    {
        var (mesh, _, transform) = instance;
        var sums = new Dictionary<int, double>();
        for (int triangle = 0; triangle < parts.Length; triangle++)
        {
            Vec3 Edge(int corner) => transform.Apply(Vec3.From(
                mesh.Positions[mesh.Triangles[3 * triangle + corner]] - mesh.Positions[mesh.Triangles[3 * triangle]]));
            double area = Edge(1).Cross(Edge(2)).Length;
            sums[parts[triangle]] = sums.GetValueOrDefault(parts[triangle]) + (double.IsFinite(area) ? area : 0);
        }

        return sums;
    }

    sealed class Patch(double area, Material material)
    {
        public double Area => area;

        public Material Material => material;

        public int Layer { get; set; }

        public double Gap { get; set; }

        public bool IsLabel { get; set; }

        public bool IsBackedByAnother { get; set; }
    }
}
