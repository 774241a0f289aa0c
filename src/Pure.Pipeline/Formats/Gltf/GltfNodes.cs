using System.Numerics;
using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Makes a rig of a file's nodes, with the meshes and skins of those that are drawn.</summary>
sealed class GltfNodes(GltfFile file, GltfHierarchy hierarchy, ReadContext context)
{
    readonly JsonPlace[] meshPlaces = file.Json.ItemsOf("meshes");
    readonly Dictionary<JsonPlace, ImmutableArray<Joint>> skins = [];
    readonly Dictionary<JsonPlace, Drawn> drawn = [];

    /// <summary>A file that is only a library of meshes has no nodes, and shows each mesh once.</summary>
    public GltfPlacement[] Placements() => hierarchy.Entries.IsEmpty
        ? Array.ConvertAll(meshPlaces, mesh => new GltfPlacement(mesh, 1))
        :
        [
            .. from entry in hierarchy.Entries
               let mesh = MeshOf(entry)
               where mesh is not null
               select new GltfPlacement(mesh, CopyCount(entry.Json) ?? 1),
        ];

    public Rig ToRig(GltfMeshes meshes)
    {
        var nodes = hierarchy.Entries.IsEmpty
            ? meshPlaces.Select(mesh => new RigNode { Name = mesh.Name, Parts = meshes.PartsOf(mesh) })
            : hierarchy.Entries.Select(entry =>
                MeshOf(entry) is { } mesh ? Dressed(Bare(entry), entry.Json, mesh, meshes) : Bare(entry));
        return new(nodes.Select(Afforded).ToImmutableArray());
    }

    static RigNode Bare(GltfHierarchy.Entry entry)
    {
        var node = entry.Json;
        Vec3? Vector(string key) => node[key]?.Numbers(3) is { } v ? new(v[0], v[1], v[2]) : null;
        var rotation = node["rotation"]?.Numbers(4) is { } q
            ? Rotation.Of(new(q[0], q[1], q[2]), q[3])
            : Rotation.Identity;
        return new()
        {
            Name = node.Name,
            Parent = entry.Parent,
            IsHidden = !entry.IsInScene || !entry.IsVisible,
            Pose = new(Vector("translation") ?? default, rotation, Vector("scale") ?? Pose.Identity.Scale),
            Matrix = node["matrix"]?.Numbers(16) is { } m && FromColumns(i => m[i]) is var t && t != Transform.Identity
                ? t
                : null,
        };
    }

    static Transform FromColumns(Func<int, double> m) =>
        new(new(m(0), m(1), m(2)), new(m(4), m(5), m(6)), new(m(8), m(9), m(10)), new(m(12), m(13), m(14)));

    JsonPlace? MeshOf(GltfHierarchy.Entry entry) =>
        entry.MayShow ? entry.Json["mesh"]?.ItemOf(meshPlaces, "mesh") : null;

    /// <summary>Each node that deforms a mesh makes its own copy, once for its skin and for each morph.</summary>
    RigNode Afforded(RigNode node)
    {
        const long BytesPerVertex = 40, BytesPerJoint = 96;
        long copies = node.MorphWeights.Items.Count(weight => weight != 0) + (node.Skin.Items.IsEmpty ? 0 : 1);
        long vertices = copies == 0 ? 0 : node.Parts.Items.Sum(part => (long)part.Mesh.Positions.Length);
        file.Reserve(copies * vertices * BytesPerVertex + node.Skin.Items.Length * BytesPerJoint
            + node.MorphWeights.Items.Length * sizeof(double));
        return node;
    }

    RigNode Dressed(RigNode bare, JsonPlace node, JsonPlace mesh, GltfMeshes meshes)
    {
        if (!drawn.ContainsKey(mesh))
            drawn[mesh] = new(meshes.PartsOf(mesh));
        long jointsNeeded = drawn[mesh].JointsNeeded;
        return bare with
        {
            Name = bare.Name is "" ? mesh.Name : bare.Name,
            Parts = drawn[mesh].Parts,
            Copies = Copies(node),
            MorphWeights = ((node["weights"] ?? mesh["weights"])?.Numbers() ?? []).Frozen(),
            Skin = jointsNeeded > 0 && node["skin"] is { } skin ? Skin(skin, jointsNeeded) : [],
        };
    }

    ImmutableArray<Joint> Skin(JsonPlace reference, long jointsNeeded)
    {
        var skin = reference.ItemOf(file.Json.ItemsOf("skins"), "skin");
        if (!skins.ContainsKey(skin))
            skins[skin] = Joints(skin);
        var joints = skins[skin];
        if (joints.Length >= jointsNeeded)
            return joints;
        reference.Warn(context, $"the mesh names joints beyond the skin's {joints.Length}, so it is drawn unskinned");
        return [];
    }

    ImmutableArray<Joint> Joints(JsonPlace skin)
    {
        var nodes = skin.ItemsOf("joints");
        var binds = skin["inverseBindMatrices"] is { } given ? file.Accessor(given).As<Matrix4x4>() : [];
        if (!binds.IsEmpty && binds.Length < nodes.Length)
            throw skin.Fail($"the skin has {nodes.Length} joints but only {binds.Length} inverse bind matrices");
        return
        [
            .. nodes.Select((node, joint) => new Joint(
                hierarchy.Indices[node.Index(hierarchy.Indices.Length, "node")],
                binds.IsEmpty ? Transform.Identity : FromColumns(i => binds[joint][i / 4, i % 4]))),
        ];
    }

    static JsonPlace? CopyAttributes(JsonPlace node) => node.Extension("EXT_mesh_gpu_instancing")?["attributes"];

    /// <summary>Even an attribute that means nothing to us says how many copies there are.</summary>
    int? CopyCount(JsonPlace node) =>
        CopyAttributes(node)?.Members() is [var first, ..] ? file.Accessor(first).Count : null;

    ImmutableArray<Transform> Copies(JsonPlace node)
    {
        int count = CopyCount(node) ?? 0;
        ImmutableArray<T> Read<T>(string name) where T : unmanaged =>
            CopyAttributes(node)?[name] is not { } reference ? []
            : file.Accessor(reference).Count == count ? file.Accessor(reference).As<T>()
            : throw node.Fail("the attributes of the node's instances differ in length");
        var moves = Read<Vector3>("TRANSLATION");
        var turns = Read<Quaternion>("ROTATION");
        var scales = Read<Vector3>("SCALE");
        Pose PoseOf(int copy) => new(
            moves.IsEmpty ? default : Vec3.From(moves[copy]),
            turns.IsEmpty ? Rotation.Identity : Rotation.Of(turns[copy]),
            scales.IsEmpty ? Pose.Identity.Scale : Vec3.From(scales[copy]));
        return [.. Enumerable.Range(0, count).Select(copy => PoseOf(copy).ToTransform())];
    }

    sealed record Drawn(ImmutableArray<Deformable> Parts)
    {
        /// <summary>The least number of joints in a skin that can move these parts.</summary>
        public long JointsNeeded { get; } = Parts.Aggregate(0L, (most, part) => part.Influences.Items
            .Aggregate(most, (most, each) => each.Weight > 0 ? Math.Max(most, (uint)each.Joint + 1L) : most));
    }
}
