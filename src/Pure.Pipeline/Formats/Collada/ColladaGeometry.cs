using System.Numerics;
using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>The mesh of one primitive element.</summary>
/// <param name="Welded">The mesh.</param>
/// <param name="Faces">What it was made from.</param>
/// <param name="Symbol">The name to which an instance binds a material.</param>
/// <param name="SecondSet">The file's number for the mesh's second set of texture coordinates.</param>
sealed record ColladaPart(WeldedMesh Welded, Faces Faces, string Symbol, int? SecondSet);

/// <summary>A <c>geometry</c>, read once however often it is instantiated.</summary>
sealed class ColladaGeometry
{
    readonly ColladaDocument document;
    readonly ReadContext context;
    readonly ColladaElement vertices;
    readonly string name;
    readonly Dictionary<(ColladaElement Source, Type Kind), Array?> converted = [];

    public ColladaGeometry(ColladaElement mesh, ColladaDocument document, ReadContext context)
    {
        this.document = document;
        this.context = context;
        name = mesh.Parent!.Label;
        vertices = mesh["vertices"] ?? throw mesh.Fault("<mesh> has no <vertices>");
        Positions = document.Tuples(document.SourceOf(vertices, "POSITION", vertices), 3);
        Origin = Positions.Origin();
        var points = Positions.Vectors(Origin);
        var welder = new CornerWelder(points.Length, context);
        var parts = mesh.Children.Where(ColladaPrimitive.IsPrimitive).Select(each => Read(each, points, welder));
        Parts = [.. parts.Where(part => part.Welded.Mesh.FaceCount > 0)];
    }

    public Tuples Positions { get; }

    public LocalOrigin Origin { get; }

    public ColladaPart[] Parts { get; }

    /// <summary>
    /// Whether each face is there twice, once for each side, as SketchUp writes them. The first triangle tells.
    /// </summary>
    public bool HasBackFaces()
    {
        var meshes = Parts.Select(part => part.Welded.Mesh).Where(mesh => mesh.Topology == Topology.Polygons);
        var triangles = meshes.SelectMany(mesh => mesh.Triangles.Select(vertex => mesh.Positions[vertex]).Chunk(3));
        return triangles.FirstOrDefault() is [var a, var b, var c] && triangles.Skip(1).Any(other =>
            Array.IndexOf(other, a) is >= 0 and var at && other[(at + 1) % 3] == c && other[(at + 2) % 3] == b);
    }

    ColladaPart Read(ColladaElement element, Vector3[] points, CornerWelder welder)
    {
        var primitive = new ColladaPrimitive(element, points, context.Execution);
        int[] corners = primitive.Column(ColladaPrimitive.OffsetOf(element.Input("VERTEX")));
        var bad = corners.AsSpan().IndexOfAnyExceptInRange(0, Math.Max(points.Length - 1, 0));
        if (bad >= 0 || (points.Length == 0 && corners.Length > 0))
            throw element.Fault($"there is no vertex {corners[Math.Max(bad, 0)]}, as the mesh has {points.Length}");

        var inputs = element.All("input").Concat(vertices.All("input")).ToLookup(input => input.Attribute("semantic"));
        var sets = inputs["TEXCOORD"].OrderBy(input => input.Natural("set") ?? 0).ToList();
        FaceAttribute<T> Attribute<T>(ColladaElement? input, int width, Func<Tuples, T[]?> convert, T absent)
            where T : unmanaged, IEquatable<T>
        {
            if (input is null || Values(input, width, convert) is not [_, ..] values)
                return default;
            int[] indices = input.Parent == vertices ? corners : primitive.Column(ColladaPrimitive.OffsetOf(input));
            return values.Length >= points.Length && indices.AsSpan().SequenceEqual(corners)
                ? new(values, IsPerPoint: true)
                : Indexed(values, indices, absent);
        }

        var faces = new Faces(points, corners, primitive.Sizes)
        {
            Topology = primitive.Topology,
            Normals = Attribute(inputs["NORMAL"].FirstOrDefault(), 3, each => each.Vectors(), default),
            TexCoords = Attribute(sets.ElementAtOrDefault(0), 2, each => each.TexCoords(), default),
            SecondTexCoords = Attribute(sets.ElementAtOrDefault(1), 2, each => each.TexCoords(), default),
            Colors = Attribute(inputs["COLOR"].FirstOrDefault(), 3, each => each.Colors(), Color.White),
        };
        context.Limits.CheckTriangles(faces.Count);
        int? secondSet = faces.SecondTexCoords.Values is null ? null : sets[1].Natural("set") ?? 1;
        return new(welder.Weld(faces), faces, element.Attribute("material") ?? "", secondSet);
    }

    T[]? Values<T>(ColladaElement input, int width, Func<Tuples, T[]?> convert)
    {
        if (document.Follow(input, "source", "source") is not { } source)
            return null;
        if (!converted.ContainsKey((source, typeof(T))))
            converted[(source, typeof(T))] = convert(document.Tuples(source, width));
        return (T[]?)converted[(source, typeof(T))];
    }

    /// <summary>Exporters say with the index −1 that a corner has no value.</summary>
    FaceAttribute<T> Indexed<T>(T[] values, int[] indices, T absent) where T : unmanaged, IEquatable<T>
    {
        if (!indices.AsSpan().ContainsAnyExceptInRange(0, values.Length - 1))
            return new(values, IsPerPoint: false, indices);
        if (indices.AsSpan().ContainsAnyInRange(values.Length, int.MaxValue))
            context.Warn($"some normals, colours or texture coordinates of {Wording.Quote(name)} are missing");
        return new(Array.ConvertAll(indices, index => (uint)index < values.Length ? values[index] : absent), false);
    }
}
