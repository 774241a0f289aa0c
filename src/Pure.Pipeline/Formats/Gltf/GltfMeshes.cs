using System.Numerics;
using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;
using SharpGLTF.Schema2;
using ReadContext = Pure.Pipeline.Internal.Formats.Reading.ReadContext;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Turns a mesh's primitives into meshes with their morph targets and joint weights.</summary>
sealed class GltfMeshes(GltfAccessors accessors, GltfMaterials materials, ReadContext context)
{
    /// <summary>The number of triangles, lines or points, known before anything is read.</summary>
    public static long FaceCount(MeshPrimitive primitive)
    {
        long corners = (primitive.IndexAccessor ?? primitive.GetVertexAccessor("POSITION"))?.Count ?? 0;
        return primitive.DrawPrimitiveType switch
        {
            PrimitiveType.TRIANGLES => corners / 3,
            PrimitiveType.LINES => corners / 2,
            _ => corners,
        };
    }

    public ImmutableArray<Deformable> Read(SharpGLTF.Schema2.Mesh mesh, JsonPlace place) =>
        [.. place.ItemsOf("primitives").Select((p, index) => Read(mesh.Primitives[index], p)).OfType<Deformable>()];

    Deformable? Read(MeshPrimitive primitive, JsonPlace place)
    {
        if (primitive.GetVertexAccessor("POSITION") is not { } position)
        {
            place.Warn(context, "a primitive without positions is left out");
            return null;
        }

        var vertices = new Vertices(accessors.Vector3s(position).Length, primitive.IndexAccessor is { } indexed
            ? accessors.Indices(indexed)
            : [.. Enumerable.Range(0, position.Count)], place, context);
        accessors.Reserve(vertices.Count * 16L);
        var (material, texCoordSets) = materials.Of(primitive.Material);
        var (topology, indices) = Assemble(primitive.DrawPrimitiveType, vertices.Corners, place);
        var given = primitive.VertexAccessors;
        var normals = vertices.Of(given, "NORMAL", accessors.Vector3s);
        var mesh = new Mesh(vertices.Of(given, "POSITION", accessors.Vector3s), indices)
        {
            Topology = topology,
            Normals = normals,
            Tangents = normals.IsEmpty ? [] : vertices.Of(given, "TANGENT", accessors.Vector4s),
            TexCoords = vertices.Of(given, $"TEXCOORD_{texCoordSets.First}", accessors.Vector2s),
            SecondTexCoords = vertices.Of(given, $"TEXCOORD_{texCoordSets.Second}", accessors.Vector2s),
            Colors = vertices.Of(given, "COLOR_0", accessors.Colors),
        };
        mesh = mesh.WithoutNonFinite(context);
        return new(normals.IsEmpty ? mesh with { CreaseAngle = 0 } : mesh, material)
        {
            Targets = Enumerable.Range(0, primitive.MorphTargetsCount)
                .Select(index => Target(primitive.GetMorphTargetAccessors(index), vertices)).ToImmutableArray(),
            Influences = Influences(given, vertices),
        };
    }

    MorphTarget Target(IReadOnlyDictionary<string, Accessor> given, Vertices vertices)
    {
        if (given.Keys.Any(name => name.Split('_')[0] is "COLOR" or "TEXCOORD"))
            context.Warn("morph targets do not change colours or texture coordinates");
        accessors.Reserve(vertices.IsSubset ? vertices.Count * 12L * given.Count : 0);
        ImmutableArray<Vector3> Offsets(string name) => vertices.Of(given, name, accessors.Vector3s);
        return new(Offsets("POSITION"), Offsets("NORMAL"), Offsets("TANGENT"));
    }

    ImmutableArray<Influence> Influences(IReadOnlyDictionary<string, Accessor> given, Vertices vertices)
    {
        ImmutableArray<Vector4> Set(string name, int set) => vertices.Of(given, $"{name}_{set}", accessors.Vector4s);
        var sets = Enumerable.Range(0, given.Count)
            .Select(set => (Joints: Set("JOINTS", set), Weights: Set("WEIGHTS", set)))
            .TakeWhile(set => !set.Joints.IsEmpty && !set.Weights.IsEmpty)
            .ToList();
        accessors.Reserve(32L * sets.Count * vertices.Count);
        var influences = new Influence[4 * sets.Count * vertices.Count];
        for (int i = 0; i < influences.Length; i++)
        {
            var (vertex, set) = Math.DivRem(i / 4, sets.Count);
            influences[i] = new((int)sets[set].Joints[vertex][i % 4], sets[set].Weights[vertex][i % 4]);
        }

        return influences.Frozen();
    }

    (Topology, ImmutableArray<int>) Assemble(PrimitiveType mode, ImmutableArray<int> corners, JsonPlace place)
    {
        ImmutableArray<int> Whole(int size)
        {
            if (corners.Length % size == 0)
                return corners;
            place.Warn(context, $"{corners.Length} indices do not divide by {size}, so the last are left out");
            return corners[..^(corners.Length % size)];
        }

        ImmutableArray<int> Joined(int faces, int size, Func<int, int, int> pick) =>
            [.. Enumerable.Range(0, Math.Max(0, faces) * size).Select(i => corners[pick(i / size, i % size)])];

        int count = corners.Length;
        return mode switch
        {
            PrimitiveType.POINTS => (Topology.Points, corners),
            PrimitiveType.LINES => (Topology.Lines, Whole(2)),
            PrimitiveType.LINE_LOOP => (Topology.Lines, Joined(count, 2, (line, end) => (line + end) % count)),
            PrimitiveType.LINE_STRIP => (Topology.Lines, Joined(count - 1, 2, (line, end) => line + end)),
            PrimitiveType.TRIANGLES => (Topology.Polygons, Whole(3)),
            PrimitiveType.TRIANGLE_STRIP =>
                (Topology.Polygons, Joined(count - 2, 3, (face, k) => face + (face % 2 == 0 ? k : (3 - k) % 3))),
            PrimitiveType.TRIANGLE_FAN =>
                (Topology.Polygons, Joined(count - 2, 3, (face, k) => k == 2 ? 0 : face + k + 1)),
            _ => throw place.Fail($"there is no primitive mode {(int)mode}"),
        };
    }

    /// <summary>
    /// The vertices of one primitive. Some exporters give all primitives one great list of vertices; each then keeps
    /// only those it uses, or drawing would transform the whole list once for each primitive.
    /// </summary>
    sealed class Vertices
    {
        readonly int stored;
        readonly int[]? kept;
        readonly JsonPlace place;
        readonly ReadContext context;

        public Vertices(int stored, ImmutableArray<int> corners, JsonPlace place, ReadContext context)
        {
            int stray = stored > 0 ? corners.AsSpan().IndexOfAnyExceptInRange(0, stored - 1) : corners.Length - 1;
            if (stray >= 0)
                throw place.Fail($"index {stray} names vertex {(uint)corners[stray]}, but there are only {stored}");
            (this.stored, this.place, this.context, Corners) = (stored, place, context, corners);
            if (corners.Length >= stored)
                return;
            int[] used = kept = [.. corners.Distinct().Order()];
            Corners = ImmutableArray.CreateRange(corners, corner => Array.BinarySearch(used, corner));
        }

        public ImmutableArray<int> Corners { get; }

        public bool IsSubset => kept is not null;

        public int Count => kept?.Length ?? stored;

        public ImmutableArray<T> Of<T>(
            IReadOnlyDictionary<string, Accessor> given, string name, Func<Accessor, ImmutableArray<T>> read)
        {
            if (!given.TryGetValue(name, out var accessor))
                return [];
            if (accessor.Count != stored)
            {
                place.Warn(context, $"{name} has {accessor.Count} entries for {stored} vertices and is left out");
                return [];
            }

            var all = read(accessor);
            return kept is null ? all : Array.ConvertAll(kept, vertex => all[vertex]).Frozen();
        }
    }
}
