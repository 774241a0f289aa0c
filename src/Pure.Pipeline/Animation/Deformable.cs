using System.Numerics;

namespace Pure.Pipeline.Internal.Animation;

/// <summary>Offsets for each vertex of a mesh, added in proportion to a weight. Any list may be empty.</summary>
sealed record MorphTarget(EquatableArray<Vector3> Positions, EquatableArray<Vector3> Normals, EquatableArray<Vector3> Tangents);

/// <summary>The share that one joint of a skin has in moving one vertex.</summary>
readonly record struct Influence(int Joint, float Weight);

/// <summary>A mesh with its material, and the ways in which it can change shape.</summary>
sealed record Deformable(Mesh Mesh, Material Material)
{
    public EquatableArray<MorphTarget> Targets { get; init; }

    /// <summary>The same number for each vertex in turn, or none.</summary>
    public EquatableArray<Influence> Influences { get; init; }

    /// <summary>The mesh morphed and then skinned. If nothing moves it, it is the very same mesh.</summary>
    public Mesh Deformed(ImmutableArray<double> weights, ImmutableArray<Transform> joints)
    {
        var morphed = Mesh;
        for (int target = 0; target < Math.Min(Targets.Items.Length, weights.Length); target++)
            morphed = weights[target] == 0 ? morphed : Morphed(morphed, Targets.Items[target], (float)weights[target]);
        return joints.IsEmpty || Influences.Items.IsEmpty ? morphed : Skinned(morphed, joints);
    }

    static Mesh Morphed(Mesh mesh, MorphTarget target, float weight)
    {
        ImmutableArray<T> Moved<T>(ImmutableArray<T> values, ImmutableArray<Vector3> offsets, Func<T, Vector3, T> add)
        {
            if (offsets.IsEmpty)
                return values;
            var moved = new T[values.Length];
            for (int vertex = 0; vertex < moved.Length; vertex++)
                moved[vertex] = add(values[vertex], offsets[vertex] * weight);
            return moved.Frozen();
        }

        return mesh with
        {
            Positions = Moved(mesh.Positions, target.Positions, Vector3.Add),
            Normals = Moved(mesh.Normals, target.Normals, Vector3.Add),
            Tangents = Moved(mesh.Tangents, target.Tangents, (tangent, offset) => tangent + new Vector4(offset, 0)),
        };
    }

    Mesh Skinned(Mesh mesh, ImmutableArray<Transform> joints)
    {
        var positions = new Vector3[mesh.Positions.Length];
        var (normals, tangents) = (new Vector3[mesh.Normals.Length], new Vector4[mesh.Tangents.Length]);
        int each = Influences.Items.Length / positions.Length;
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            var blend = Blend(Influences.Items.AsSpan(vertex * each, each), joints);
            positions[vertex] = blend.Apply(Point3.From(mesh.Positions[vertex])).ToVector3();
            if (normals.Length > 0)
                normals[vertex] = blend.ApplyToNormal(Vec3.From(mesh.Normals[vertex])).ToVector3();
            if (tangents.Length > 0)
            {
                var tangent = mesh.Tangents[vertex];
                tangents[vertex] = new(blend.Apply(Vec3.From(tangent.AsVector3())).Normalized().ToVector3(), tangent.W);
            }
        }

        return mesh with { Positions = positions.Frozen(), Normals = normals.Frozen(), Tangents = tangents.Frozen() };
    }

    /// <summary>The weighted mean, since weights in real files do not always sum to 1.</summary>
    static Transform Blend(ReadOnlySpan<Influence> influences, ImmutableArray<Transform> joints)
    {
        Vec3 x = default, y = default, z = default, origin = default;
        double total = 0;
        foreach (var (index, weight) in influences)
        {
            if (weight is not > 0)
                continue;
            ref readonly var joint = ref joints.ItemRef(index);
            (x, y, z) = (x + joint.XAxis * weight, y + joint.YAxis * weight, z + joint.ZAxis * weight);
            (origin, total) = (origin + joint.Origin.FromOrigin * weight, total + weight);
        }

        return total > 0 ? new(x / total, y / total, z / total, Point3.Origin + origin / total) : Transform.Identity;
    }
}
