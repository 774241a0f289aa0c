using System.Numerics;
using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Codecs.Draco;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Turns one primitive into a mesh with its morph targets and joint weights. It needs no context.</summary>
sealed class GltfPrimitive(JsonPlace place, GltfFile file)
{
    const int Points = 0, Lines = 1, LineLoop = 2, LineStrip = 3, Triangles = 4, TriangleStrip = 5, TriangleFan = 6;

    readonly JsonPlace? draco = place.Extension("KHR_draco_mesh_compression");
    readonly int mode = place["mode"]?.Whole() ?? Triangles;
    DracoGeometry? geometry;
    int storedCount;

    /// <summary>
    /// The vertices in use, if they are not all. Some exporters give all primitives one great list of vertices, and
    /// drawing would then transform the whole list once for each.
    /// </summary>
    int[]? kept;

    public JsonPlace Place => place;

    public List<string> Warnings { get; } = [];

    /// <summary>The number of triangles, lines or points that the file promises, before anything is read.</summary>
    public long PromisedFaces => (place["indices"] ?? place["attributes"]?["POSITION"]) is { } reference
        ? file.Accessor(reference).Count / mode switch { Triangles => 3, Lines => 2, _ => 1 }
        : 0;

    /// <summary>The primitive, as yet with no material of its own; or null if it has no positions.</summary>
    public Deformable? Read(GltfMapping mapping, Execution execution)
    {
        geometry = draco is null ? null : file.View(draco.Required("bufferView")).AsDraco(file.Limits, execution);
        if (Attribute("POSITION") is not { } positions)
        {
            Warnings.Add("a primitive without positions is left out");
            return null;
        }

        storedCount = positions.As<Vector3>().Length;
        var (topology, indices) = Assemble(Compacted(Corners()));
        file.Reserve(16L * (kept?.Length ?? storedCount));
        var normals = Values<Vector3>("NORMAL");
        var mesh = new Mesh(Values("POSITION", positions, each => each.As<Vector3>()), indices)
        {
            Topology = topology,
            Normals = normals,
            CreaseAngle = normals.IsEmpty ? 0 : null,
            Tangents = normals.IsEmpty ? [] : Values<Vector4>("TANGENT"),
            TexCoords = Values<Vector2>(mapping.AttributeOf(0)),
            SecondTexCoords = Values<Vector2>(mapping.AttributeOf(1)),
            ThirdTexCoords = Values<Vector2>(mapping.AttributeOf(2)),
            Colors = Values("COLOR_0", Attribute("COLOR_0"), each => each.Colors()),
        };
        var part = new Deformable(mesh, Material.Default)
        {
            Targets = place.ItemsOf("targets").Select(target => Target(target, mapping)).ToImmutableArray(),
            Influences = Influences(mesh.Positions.Length),
        };
        if (mapping.TangentSet is not { } set || !mesh.Tangents.IsEmpty)
            return part;
        file.Reserve(32L * mesh.Positions.Length + 8L * indices.Length);
        return part.WithTangents(set, execution);
    }

    GltfAccessor? Attribute(string name)
    {
        if (place["attributes"]?[name] is not { } reference)
            return null;
        if (draco?["attributes"]?[name] is not { } id)
            return file.Accessor(reference);
        var decoded = Array.Find(geometry!.Attributes, attribute => attribute.Id == id.Whole())
            ?? throw id.Fail($"the Draco data has no attribute {id.Whole()}");
        return new(reference.ItemOf(file.Json.ItemsOf("accessors"), "accessor"), file, decoded);
    }

    ImmutableArray<int> Corners()
    {
        ImmutableArray<int> corners = geometry?.Triangles is { } triangles ? triangles.Frozen()
            : draco is null && place["indices"] is { } reference ? file.Accessor(reference).Indices()
            : [.. Enumerable.Range(0, storedCount)];
        int stray = storedCount > 0 ? corners.AsSpan().IndexOfAnyExceptInRange(0, storedCount - 1) : corners.Length - 1;
        return stray < 0
            ? corners
            : throw place.Fail($"index {stray} names vertex {(uint)corners[stray]}, but there are only {storedCount}");
    }

    ImmutableArray<int> Compacted(ImmutableArray<int> corners)
    {
        if (corners.Length >= storedCount)
            return corners;
        file.Reserve(8L * corners.Length);
        kept = [.. corners.Distinct().Order()];
        return ImmutableArray.CreateRange(corners, corner => Array.BinarySearch(kept, corner));
    }

    ImmutableArray<T> Values<T>(string name) where T : unmanaged => Values(name, Attribute(name), each => each.As<T>());

    ImmutableArray<T> Values<T>(string name, GltfAccessor? accessor, Func<GltfAccessor, ImmutableArray<T>> read)
    {
        if (accessor is null)
            return [];
        if (accessor.Count != storedCount)
        {
            Warnings.Add($"{name} has {accessor.Count} entries for {storedCount} vertices and is left out");
            return [];
        }

        var all = read(accessor);
        file.Reserve((long)(kept?.Length ?? 0) * Unsafe.SizeOf<T>());
        return kept is null ? all : Array.ConvertAll(kept, vertex => all[vertex]).Frozen();
    }

    MorphTarget Target(JsonPlace target, GltfMapping mapping)
    {
        GltfAccessor? Given(string name) => target[name] is { } reference ? file.Accessor(reference) : null;
        ImmutableArray<T> Offsets<T>(string name) where T : unmanaged => Values(name, Given(name), all => all.As<T>());
        if ((Given(mapping.AttributeOf(1)) ?? Given(mapping.AttributeOf(2))) is not null)
            Warnings.Add("morph targets change only the first set of texture coordinates");
        return new(Offsets<Vector3>("POSITION"), Offsets<Vector3>("NORMAL"), Offsets<Vector3>("TANGENT"))
        {
            TexCoords = Offsets<Vector2>(mapping.AttributeOf(0)),
            Colors = Values("COLOR_0", Given("COLOR_0"), all => all.ColorOffsets()),
        };
    }

    ImmutableArray<Influence> Influences(int vertices)
    {
        var sets = Enumerable.Range(0, int.MaxValue)
            .Select(set => (Joints: Values<Vector4>($"JOINTS_{set}"), Weights: Values<Vector4>($"WEIGHTS_{set}")))
            .TakeWhile(set => !set.Joints.IsEmpty && !set.Weights.IsEmpty)
            .ToArray();
        file.Reserve(32L * sets.Length * vertices);
        var influences = new Influence[4L * sets.Length * vertices];
        for (int vertex = 0, next = 0; next < influences.Length; vertex++)
        {
            foreach (var (joints, weights) in sets)
            {
                for (int i = 0; i < 4; i++)
                    influences[next++] = new((int)joints[vertex][i], weights[vertex][i]);
            }
        }

        return influences.Frozen();
    }

    (Topology, ImmutableArray<int>) Assemble(ImmutableArray<int> corners)
    {
        ImmutableArray<int> Whole(int size)
        {
            if (corners.Length % size == 0)
                return corners;
            Warnings.Add($"{corners.Length} indices do not divide by {size}, so the last are left out");
            return corners[..^(corners.Length % size)];
        }

        ImmutableArray<int> Joined(int faces, int size, Func<int, int, int> pick) =>
            [.. Enumerable.Range(0, Math.Max(0, faces) * size).Select(i => corners[pick(i / size, i % size)])];

        // Draco gives separate triangles, even of what was a strip.
        int count = corners.Length;
        return (geometry is null ? mode : geometry.Triangles is null ? Points : Triangles) switch
        {
            Points => (Topology.Points, corners),
            Lines => (Topology.Lines, Whole(2)),
            LineLoop => (Topology.Lines, Joined(count, 2, (line, end) => (line + end) % count)),
            LineStrip => (Topology.Lines, Joined(count - 1, 2, (line, end) => line + end)),
            Triangles => (Topology.Polygons, Whole(3)),
            TriangleStrip =>
                (Topology.Polygons, Joined(count - 2, 3, (face, k) => face + (face % 2 == 0 ? k : (3 - k) % 3))),
            TriangleFan => (Topology.Polygons, Joined(count - 2, 3, (face, k) => k == 2 ? 0 : face + k + 1)),
            _ => throw place.Fail($"there is no primitive mode {mode}"),
        };
    }
}
