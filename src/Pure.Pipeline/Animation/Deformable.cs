using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Animation;

/// <summary>Offsets for each vertex of a mesh, added in proportion to a weight. Any list may be empty.</summary>
sealed record MorphTarget(
    EquatableArray<Vector3> Positions, EquatableArray<Vector3> Normals, EquatableArray<Vector3> Tangents)
{
    public EquatableArray<Vector2> TexCoords { get; init; }

    public EquatableArray<Vector4> Colors { get; init; }

    /// <summary>The same for a mesh to whose end copies of these vertices have been added.</summary>
    public MorphTarget WithCopies(int[] copied) => new(
        MikkTSpace.WithCopies(Positions.Items, copied),
        MikkTSpace.WithCopies(Normals.Items, copied),
        MikkTSpace.WithCopies(Tangents.Items, copied))
    {
        TexCoords = MikkTSpace.WithCopies(TexCoords.Items, copied),
        Colors = MikkTSpace.WithCopies(Colors.Items, copied),
    };
}

/// <summary>A mesh with its material, and the ways in which it can change shape.</summary>
sealed record Deformable(Mesh Mesh, Material Material)
{
    public EquatableArray<MorphTarget> Targets { get; init; }

    /// <summary>The same number for each vertex in turn, or none.</summary>
    public EquatableArray<Influence> Influences { get; init; }

    /// <summary>For each vertex, how far it is skinned by dual quaternions and not by matrices; or none.</summary>
    public EquatableArray<float> DualQuaternionShares { get; init; }

    /// <summary>If the tangents were generated, the set of texture coordinates that they follow.</summary>
    int? TangentSet { get; init; }

    /// <summary>With MikkTSpace's tangents, if the mesh is of triangles and has what they are made from.</summary>
    public Deformable WithTangents(int texCoordSet, Execution execution)
    {
        if (Mesh.TriangleCount == 0 || Mesh.Normals.IsEmpty || TexCoordsOf(Mesh, texCoordSet).IsEmpty)
            return this;
        var (mesh, copied) = MikkTSpace.WithTangents(Mesh, TexCoordsOf(Mesh, texCoordSet), execution);
        return this with
        {
            Mesh = mesh,
            Targets = ImmutableArray.CreateRange(Targets.Items, target => target.WithCopies(copied)),
            Influences = MikkTSpace.WithCopies(Influences.Items, copied, InfluencesPerVertex),
            DualQuaternionShares = MikkTSpace.WithCopies(DualQuaternionShares.Items, copied),
            TangentSet = texCoordSet,
        };
    }

    /// <summary>The mesh morphed and then skinned. If nothing moves it, it is the very same mesh.</summary>
    /// <param name="weights">One for each morph target.</param>
    /// <param name="joints">From the mesh's coordinates to those of the result.</param>
    /// <param name="frame">From those to the world's.</param>
    public Mesh Deformed(ImmutableArray<double> weights, ImmutableArray<Transform> joints, Transform frame)
    {
        var morphed = Mesh;
        for (int target = 0; target < Math.Min(Targets.Items.Length, weights.Length); target++)
            morphed = weights[target] == 0 ? morphed : Morphed(morphed, Targets.Items[target], (float)weights[target]);
        var skinned = joints.IsEmpty || Influences.Items.IsEmpty ? morphed : Skinned(morphed, joints, frame);

        // A skin turns tangents with it, but a morph target has no offsets for generated ones.
        return TangentSet is { } set && !ReferenceEquals(morphed, Mesh)
            ? MikkTSpace.WithTangents(skinned, TexCoordsOf(skinned, set), Execution.Serial).Mesh
            : skinned;
    }

    int InfluencesPerVertex => Influences.Items.Length / Mesh.Positions.Length;

    static ImmutableArray<Vector2> TexCoordsOf(Mesh mesh, int set) =>
        set switch { 0 => mesh.TexCoords, 1 => mesh.SecondTexCoords, _ => mesh.ThirdTexCoords };

    static Mesh Morphed(Mesh mesh, MorphTarget target, float weight)
    {
        static ImmutableArray<T> Moved<T, TOffset>(
            ImmutableArray<T> values, EquatableArray<TOffset> offsets, Func<T, TOffset, T> add)
        {
            if (offsets.Items.IsEmpty)
                return values;
            var moved = new T[values.Length];
            for (int vertex = 0; vertex < moved.Length; vertex++)
                moved[vertex] = add(values[vertex], offsets.Items[vertex]);
            return moved.Frozen();
        }

        return mesh with
        {
            Positions = Moved(mesh.Positions, target.Positions, (position, by) => position + by * weight),
            Normals = Moved(mesh.Normals, target.Normals, (normal, by) => normal + by * weight),
            Tangents = Moved(mesh.Tangents, target.Tangents, (tangent, by) => tangent + new Vector4(by * weight, 0)),
            TexCoords = Moved(mesh.TexCoords, target.TexCoords, (uv, by) => uv + by * weight),
            Colors = Moved(mesh.Colors, target.Colors, (color, by) => Shifted(color, by * weight)),
        };
    }

    static Color Shifted(Color color, Vector4 offset)
    {
        var sum = Vector4.Clamp(new Vector4(color.R, color.G, color.B, color.A) + offset, Vector4.Zero, Vector4.One);
        return new(sum.X, sum.Y, sum.Z, sum.W);
    }

    Mesh Skinned(Mesh mesh, ImmutableArray<Transform> joints, Transform frame)
    {
        var positions = new Vector3[mesh.Positions.Length];
        var normals = new Vector3[mesh.Normals.Length];
        var tangents = new Vector4[mesh.Tangents.Length];
        int each = InfluencesPerVertex;
        var duals = DualQuaternionShares.Items.IsEmpty ? null : new DualQuaternions(joints, frame);
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            var influences = Influences.Items.AsSpan(vertex * each, each);
            var blend = Influence.Blend(influences, joints.AsSpan());
            if (duals is not null && DualQuaternionShares.Items[vertex] is > 0 and var share)
                blend = Influence.Blend([new(0, 1 - share), new(1, share)], [blend, duals.Blend(influences)]);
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
}
