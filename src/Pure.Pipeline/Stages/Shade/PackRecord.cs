using System.Numerics;
using static Pure.Pipeline.Lanes;

namespace Pure.Pipeline;

/// <summary>
/// All that interpolation needs of a pack's triangles, a lane for each: the values at their corners, and three linear
/// functions of the pixel that are in the ratio of the perspective-correct barycentric coordinates.
/// </summary>
/// <remarks>
/// The functions come from the homogeneous corners (Olano and Greer 1997), so they serve for every piece of a triangle
/// that was cut, even one that reaches behind the eye.
/// </remarks>
readonly struct PackRecord(Scratch<float> memory)
{
    /// <summary>Rows: the pixel that the functions count from; then x, y and 1 of each; then each channel at each corner.</summary>
    const int FunctionRows = 2, ValueRows = FunctionRows + 9, Rows = ValueRows + 3 * (int)Channel.TexSlopes;

    public PackRecord(Arena arena) : this(arena.Take<float>((Rows + 1) * Most))
    {
    }

    public float OriginX { [MethodImpl(Inline)] get => memory[0]; }

    public float OriginY { [MethodImpl(Inline)] get => memory[Count]; }

    /// <summary>The record as seen from one lane: the single numbers that it gives are then that triangle's.</summary>
    [MethodImpl(Inline)]
    public PackRecord For(int lane) => new(memory.From(lane));

    [MethodImpl(Inline)]
    public float Coefficient(int corner, int term) => memory[(FunctionRows + 3 * corner + term) * Count];

    [MethodImpl(Inline)]
    public ref float Value(Channel channel, int corner) => ref Values(channel, corner)[0];

    [MethodImpl(Inline)]
    public Scratch<float> Values(Channel channel, int corner) => memory.From((ValueRows + 3 * (int)channel + corner) * Count);

    [MethodImpl(Inline)]
    public ScratchVectors Triple(Channel first, int corner) => new(Values(first, corner), 3 * Count);

    /// <summary>Fills in the functions, positions and normals. Returns 1 where a triangle shows its front, or else −1.</summary>
    [MethodImpl(Kernel)]
    public Floats SetUp(in PlacedMesh placed, int first, Viewport viewport)
    {
        var (mesh, halfWidth, halfHeight) = (placed.Clusters, viewport.Width / 2f, viewport.Height / 2f);
        Unsafe.SkipInit(out InlineArray3<Vectors> corners);
        var (originX, originY) = (Floats.Zero, Floats.Zero);
        for (int corner = 0; corner < 3; corner++)
        {
            // Counting from the first corner, or as near it as the picture goes, keeps a small triangle's digits.
            var position = mesh.Corners(first, corner);
            var (x, y, w) = (position.Through(placed.ToClip.X), position.Through(placed.ToClip.Y), position.Through(placed.ToClip.W));
            if (corner == 0)
                (originX, originY) = ((x / w).Clamped(-1, 1), (y / w).Clamped(-1, 1));
            corners[corner] = new(MulAdd(-originX, w, x) * halfWidth, MulAdd(-originY, w, y) * -halfHeight, w);
            Triple(Channel.Position, corner)[0] = placed.ToEye.Apply(position);
        }

        memory.Store(0, MulAdd(originX, halfWidth, halfWidth));
        memory.Store(Count, MulAdd(originY, -halfHeight, halfHeight));
        var side = placed.DrawsStrokes ? SetUpStrokes(corners[0], corners[2]) : SetUpFaces(corners[0], corners[1], corners[2]) * placed.Handedness;
        for (int corner = 0; corner < 3; corner++)
        {
            var normal = placed.NormalsToEye.Apply(placed.Normals.Corners(first, corner));
            Triple(Channel.Normal, corner)[0] = normal * (placed.DrawsStrokes ? (normal.Z < 0).Select(-side, side) : side);
        }

        return side;
    }

    [MethodImpl(Inline)]
    ScratchVectors Function(int corner) => new(memory.From((FunctionRows + 3 * corner) * Count), Count);

    [MethodImpl(Inline)]
    Floats SetUpFaces(in Vectors a, in Vectors b, in Vectors c)
    {
        var opposite = b.Cross(c);
        var sign = (a.Dot(opposite) < 0).Select(-Floats.One, Floats.One);
        (Function(0)[0], Function(1)[0], Function(2)[0]) = (opposite * sign, c.Cross(a) * sign, a.Cross(b) * sign);
        return -sign;
    }

    /// <summary>Treats a stroke as a triangle whose middle corner lies infinitely far to its side.</summary>
    [MethodImpl(Kernel)]
    Floats SetUpStrokes(in Vectors from, in Vectors to)
    {
        var along = to * from.Z - from * to.Z;
        SetUpFaces(from, new(-along.Y, along.X, Floats.Zero), to);
        Function(1)[0] = Vectors.Of(Vector3.Zero);
        return Floats.One;
    }
}

/// <summary>An instance with its transforms ready for the lanes.</summary>
readonly struct PlacedMesh
{
    public readonly ClipMatrix ToClip;
    public readonly AffineRows ToEye, NormalsToEye;

    public PlacedMesh(ShadingPlan plan, int index)
    {
        ref readonly var instance = ref plan.Screen.Instances.ItemRef(index);
        (Index, Mesh, ToClip) = (index, instance.Mesh, plan.Screen.Clip.Matrices[index]);
        (Clusters, Normals) = (Mesh.Clustered(), Mesh.CornerNormals(plan.Execution));
        Transform = instance.Transform.Then(Transform.Scale(1 / plan.Unit));
        (ToEye, NormalsToEye) = (new(Transform), new(instance.Transform.ForNormals()));
        (Handedness, DrawsStrokes) = (instance.Transform.Determinant < 0 ? -1 : 1, Mesh.Topology != Topology.Polygons);
    }

    public int Index { get; }

    public Mesh Mesh { get; }

    public ClusteredMesh Clusters { get; }

    public CornerNormals Normals { get; }

    /// <summary>From the mesh's coordinates to a batch's.</summary>
    public Transform Transform { get; }

    /// <summary>−1 if the instance is mirrored.</summary>
    public float Handedness { get; }

    public bool DrawsStrokes { get; }
}
