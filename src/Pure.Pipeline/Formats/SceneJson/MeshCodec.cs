using System.Numerics;
using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Meshes;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>A mesh written out as lists of numbers.</summary>
static class MeshCodec
{
    static readonly Codec<Topology> Kind =
        Words(("polygons", Topology.Polygons), ("lines", Topology.Lines), ("points", Topology.Points));

    static readonly Fields<Mesh> Lists = Fields.Of(new Mesh([], []))
        .Allowing("shape")
        .And("topology", Kind, m => m.Topology, (m, v) => m with { Topology = v })
        .And("positions", Packed<Vector3>(), m => m.Positions, (m, v) => m with { Positions = v })
        .And("indices", Wholes, m => m.Indices, (m, v) => m with { Indices = v })
        .And("faceSizes", Wholes, m => m.FaceSizes, (m, v) => m with { FaceSizes = v })
        .And("normals", Packed<Vector3>(), m => m.Normals, (m, v) => m with { Normals = v })
        .And("tangents", Packed<Vector4>(), m => m.Tangents, (m, v) => m with { Tangents = v })
        .And("texCoords", Packed<Vector2>(), m => m.TexCoords, (m, v) => m with { TexCoords = v })
        .And("secondTexCoords", Packed<Vector2>(), m => m.SecondTexCoords, (m, v) => m with { SecondTexCoords = v })
        .And("thirdTexCoords", Packed<Vector2>(), m => m.ThirdTexCoords, (m, v) => m with { ThirdTexCoords = v })
        .And("colors", Packed<Color>(), m => m.Colors, (m, v) => m with { Colors = v })
        .And("faceColors", Packed<Color>(), m => m.FaceColors, (m, v) => m with { FaceColors = v })
        .Maybe("creaseAngle", Number, m => m.CreaseAngle, (m, v) => m with { CreaseAngle = v })
        .And("smoothingGroups", Wholes, m => m.SmoothingGroups, (m, v) => m with { SmoothingGroups = v })
        .And("solidFaces", Wholes, m => m.SolidFaces, (m, v) => m with { SolidFaces = v })
        .And("cutFaces", Wholes, m => m.CutFaces, (m, v) => m with { CutFaces = v });

    public static Mesh Read(JsonPlace place) =>
        Lists.Read(place) is var mesh && Fault(mesh) is { } fault ? throw place.Fail(fault) : mesh;

    public static void Write(Utf8JsonWriter writer, Mesh mesh) =>
        Lists.Write(writer, Fault(mesh) is { } fault ? throw new ArgumentException(fault) : mesh);

    static string? Fault(Mesh mesh) =>
        MeshCheck.FindFault(mesh) is { } fault ? $"the mesh is malformed: {fault}" : null;
}
