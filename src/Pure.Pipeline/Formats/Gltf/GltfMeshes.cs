using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A use of a mesh, and the number of copies that it draws.</summary>
readonly record struct GltfPlacement(JsonPlace Mesh, long Copies);

/// <summary>The meshes that a file draws, with their materials. Geometry and images are decoded side by side.</summary>
sealed class GltfMeshes
{
    readonly ILookup<JsonPlace, Deformable> parts;

    public GltfMeshes(GltfPlacement[] placed, GltfVariants variants, GltfFile file, ReadContext context)
    {
        Slot[] slots =
        [
            .. from mesh in placed.Select(each => each.Mesh).Distinct()
               from primitive in mesh.ItemsOf("primitives")
               select new Slot(mesh, new(primitive, file), variants.MaterialOf(primitive)),
        ];
        CheckSize(placed, slots, slot => slot.Primitive.PromisedFaces, context.Limits);
        Materials = new(slots.Select(slot => slot.Material));

        void ReadGeometry()
        {
            file.Decompress();
            long faces = 1 + slots.Sum(slot => slot.Primitive.PromisedFaces);
            file.ForEach(slots, slot =>
            {
                // The primitives share the threads by their sizes, rather than each asking for all of them.
                int threads = (int)(1 + file.Execution.Threads * slot.Primitive.PromisedFaces / faces);
                var share = file.Execution with { Threads = threads };
                slot.Part = slot.Primitive.Read(Materials.MappingOf(slot.Material), share);
            });
        }

        // The context is for one thread at a time, so only the textures may use it meanwhile.
        file.ForEach<Action>([() => Materials.LoadTextures(file, context), ReadGeometry], job => job());

        // Draco data can hold more than its accessors promise.
        CheckSize(placed, slots, slot => slot.Part?.Mesh.FaceCount ?? 0, context.Limits);
        foreach (var primitive in slots.Select(slot => slot.Primitive))
            primitive.Warnings.ForEach(warning => primitive.Place.Warn(context, warning));
        parts = slots.Where(slot => slot.Part is not null)
            .ToLookup(slot => slot.Mesh, slot => Finished(slot.Part!, slot.Material, context));
    }

    public GltfMaterials Materials { get; }

    public ImmutableArray<Deformable> PartsOf(JsonPlace mesh) => [.. parts[mesh]];

    static void CheckSize(GltfPlacement[] placed, Slot[] slots, Func<Slot, long> facesOf, Limits limits)
    {
        var faces = slots.AggregateBy(slot => slot.Mesh, 0L, (sum, slot) => sum + facesOf(slot)).ToDictionary();
        long triangles = 0, nodes = 0;
        foreach (var (mesh, copies) in placed)
        {
            nodes += copies * Math.Max(1, mesh.ItemsOf("primitives").Length);
            limits.CheckNodes(nodes);
            limits.CheckTriangles(faces.GetValueOrDefault(mesh));
            triangles += copies * faces.GetValueOrDefault(mesh);
            limits.CheckTriangles(triangles);
        }
    }

    Deformable Finished(Deformable part, JsonPlace? material, ReadContext context)
    {
        if (material is not null || part.Mesh.Topology == Topology.Polygons)
            return part with { Mesh = part.Mesh.WithoutNonFinite(context), Material = Materials.Of(material)! };

        // In glTF's default white, lines and points would vanish on a white page. They look as in other formats.
        var plain = FlatScene.Place(part.Mesh, material: null, origin: default, context);
        return part with { Mesh = plain.Mesh!, Material = plain.Material ?? Material.Default };
    }

    /// <summary>A primitive of a mesh, and the room for what is read from it.</summary>
    sealed record Slot(JsonPlace Mesh, GltfPrimitive Primitive, JsonPlace? Material)
    {
        public Deformable? Part { get; set; }
    }
}
