using System.Numerics;
using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>A geometry as it is, or as a morph and a skin control it.</summary>
/// <param name="Geometry">The geometry.</param>
/// <param name="Parts">One for each of its parts.</param>
sealed record ColladaShape(ColladaGeometry Geometry, Deformable[] Parts)
{
    /// <summary>The <c>source</c> of the morph's weights, which an animation may drive.</summary>
    public ColladaElement? WeightSource { get; init; }

    public double[] Weights { get; init; } = [];

    /// <summary>From the geometry's coordinates to those in which the skin was bound.</summary>
    public Transform BindShape { get; init; } = Transform.Identity;

    public (string Name, Transform InverseBind)[] Joints { get; init; } = [];

    /// <summary>Whether each face is there once for each side, so that each must show from its front alone.</summary>
    public bool IsSingleSided { get; init; }
}

/// <summary>Reads geometries and controllers, each once.</summary>
sealed class ColladaShapes(ColladaDocument document, ReadContext context)
{
    /// <summary>A skin of a morph of a geometry is three.</summary>
    const int LongestChain = 8;

    readonly Dictionary<ColladaElement, ColladaShape?> known = [];

    /// <summary>What an element names in an attribute; or null, with a warning.</summary>
    public ColladaShape? Of(ColladaElement referrer, string attribute, int depth = 0)
    {
        string[] kinds = referrer.Name switch
        {
            "instance_geometry" => ["geometry"],
            "instance_controller" => ["controller"],
            _ => ["geometry", "controller"],
        };
        if (depth > LongestChain)
            throw referrer.Fault("a controller controls itself");
        return document.Follow(referrer, attribute, kinds) is { } element ? Of(element, depth) : null;
    }

    public ColladaShape? Of(ColladaElement element, int depth)
    {
        if (known.TryGetValue(element, out var shape))
            return shape;
        if (element["mesh"] is { } mesh)
            shape = Plain(new(mesh, document, context));
        else if (element["skin"] is { } skin)
            shape = Of(skin, "source", depth + 1) is { } bare ? Skinned(bare, skin) : null;
        else if (element["morph"] is { } morph)
            shape = Of(morph, "source", depth + 1) is { } bare ? Morphed(bare, morph) : null;
        else
            context.Warn($"left out {Wording.Quote(element.Label)}: splines, NURBS and convex hulls are not read");
        known[element] = shape;
        return shape;
    }

    ColladaShape Plain(ColladaGeometry geometry) =>
        new(geometry, Array.ConvertAll(geometry.Parts, part => new Deformable(part.Welded.Mesh, Material.Default)))
        {
            IsSingleSided = document.Tool.Contains("SketchUp", StringComparison.Ordinal) && geometry.HasBackFaces(),
        };

    ColladaShape Skinned(ColladaShape shape, ColladaElement skin)
    {
        string[] names = document.Names(document.SourceOf(skin["joints"], "JOINT", skin));
        double[] binds = document.Numbers(document.SourceOf(skin["joints"], "INV_BIND_MATRIX", skin));
        if (binds.Length < 16L * names.Length)
            throw skin.Fault($"the skin has {names.Length} joints but only {binds.Length / 16} inverse bind matrices");
        var weights = WeightsOf(skin, shape.Geometry.Positions.Count, names.Length);
        return shape with
        {
            BindShape = skin["bind_shape_matrix"]?.Numbers() is { Length: 16 } matrix
                ? ColladaTransforms.FromRows(matrix)
                : Transform.Identity,
            Joints = [.. names.Select((name, joint) => (name, ColladaTransforms.FromRows(binds.AsSpan(16 * joint))))],
            Parts =
            [
                .. shape.Parts.Zip(shape.Geometry.Parts, (part, source) =>
                    part with { Influences = weights.Of(source.Welded, spareJoint: names.Length) }),
            ],
        };
    }

    /// <summary>The joint −1 is the bind shape itself, which the spare joint after the last stands for.</summary>
    SkinWeights WeightsOf(ColladaElement skin, int pointCount, int jointCount)
    {
        var table = skin["vertex_weights"] ?? throw skin.Fault("<skin> has no <vertex_weights>");
        double[] values = document.Numbers(document.SourceOf(table, "WEIGHT", table));
        int[] indices = NumberLists.Integers(table["v"], context.Execution);
        long stride = table.All("input").Max(ColladaPrimitive.OffsetOf) + 1L;
        int jointOffset = ColladaPrimitive.OffsetOf(table.Input("JOINT"));
        int weightOffset = ColladaPrimitive.OffsetOf(table.Input("WEIGHT"));
        var weights = new SkinWeights(pointCount, document.Budget);
        long at = 0;
        foreach (var (point, count) in NumberLists.Integers(table["vcount"], context.Execution).Index())
        {
            for (int left = count; left > 0; left--, at += stride)
            {
                if (at + stride > indices.Length)
                    throw table.Fault("<vcount> promises more weights than <v> has");
                int joint = indices[at + jointOffset];
                int weight = indices[at + weightOffset];
                if (joint >= jointCount || (uint)weight >= values.Length)
                    throw table.Fault($"vertex {point} names a joint or a weight that the skin does not have");
                weights.Add(point, joint < 0 ? jointCount : joint, values[weight]);
            }
        }

        return weights;
    }

    ColladaShape Morphed(ColladaShape shape, ColladaElement morph)
    {
        var weightSource = document.SourceOf(morph["targets"], "MORPH_WEIGHT", morph);
        ColladaGeometry TargetOf(string id)
        {
            var target = document.Find(id, "geometry");
            var geometry = target?["mesh"] is null ? null : Of(target, depth: 0)?.Geometry;
            return geometry?.Positions.Count == shape.Geometry.Positions.Count
                ? geometry
                : throw morph.Fault($"the morph target {Wording.Quote(id)} is missing, or has other vertices");
        }

        string[] ids = document.Names(document.SourceOf(morph["targets"], "MORPH_TARGET", morph));
        var targets = Array.ConvertAll(ids, TargetOf);
        bool isRelative = morph.Attribute("method") == "RELATIVE";
        double[] weights = document.Numbers(weightSource);
        ImmutableArray<MorphTarget> TargetsOf(int part) =>
            [.. targets.Select(target => Offsets(shape.Geometry, target, part, isRelative))];
        return shape with
        {
            WeightSource = weightSource,
            Weights = [.. targets.Select((_, target) => weights.ElementAtOrDefault(target))],
            Parts = [.. shape.Parts.Select((each, part) => each with { Targets = TargetsOf(part) })],
        };
    }

    /// <summary>A relative target holds offsets, and a normalized one the shape to reach.</summary>
    MorphTarget Offsets(ColladaGeometry bare, ColladaGeometry target, int part, bool isRelative)
    {
        const long BytesPerVertex = 24, BytesPerTarget = 64;
        var (welded, faces, _, _) = bare.Parts[part];
        var mesh = welded.Mesh;
        document.Budget.Spend(mesh.Positions.Length * BytesPerVertex + BytesPerTarget);
        var goal = target.Parts.ElementAtOrDefault(part)?.Faces;
        bool hasNormals = !mesh.Normals.IsEmpty && goal?.Normals.Values is not null
            && (goal.Normals.IsPerPoint || (welded.Origins is not null && goal.Corners.Length == faces.Corners.Length));
        var positions = new Vector3[mesh.Positions.Length];
        var normals = new Vector3[hasNormals ? positions.Length : 0];
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            int point = welded.PointOf(vertex);
            var from = isRelative ? Point3.Origin : bare.Positions.PointAt(point);
            positions[vertex] = (target.Positions.PointAt(point) - from).ToVector3();
            if (!hasNormals)
                continue;
            var normal = goal!.Normals.At(welded.CornerOf(vertex), point);
            normals[vertex] = isRelative ? normal : normal - mesh.Normals[vertex];
        }

        return new(positions.Frozen(), normals.Frozen(), default);
    }
}
