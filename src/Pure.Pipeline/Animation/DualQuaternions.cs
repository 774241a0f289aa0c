namespace Pure.Pipeline.Internal.Animation;

/// <summary>
/// The joints of a skin, for the blend of Kavan, Collins, Žára and O'Sullivan, "Geometric Skinning with Approximate
/// Dual Quaternion Blending" (2008). A mean of matrices shrinks a limb that bends or twists, whereas a mean of dual
/// quaternions is still a rigid motion. What is not rigid in a joint is blended linearly, and acts first.
/// </summary>
sealed class DualQuaternions
{
    readonly (Rotation Turn, Vec3 DualImaginary, double DualReal)[] joints;
    readonly Transform[] stretches;
    readonly Transform intoFrame;

    /// <param name="joints">From the mesh's coordinates to those of the frame.</param>
    /// <param name="frame">From there to the world's, where a turn is rigid even if the frame is scaled.</param>
    public DualQuaternions(ImmutableArray<Transform> joints, Transform frame)
    {
        Transform[] inWorld = [.. joints.Select(joint => joint.Then(frame))];
        this.joints = Array.ConvertAll(inWorld, RigidPart);
        stretches = [.. inWorld.Zip(this.joints, (joint, rigid) => Turned(joint, PoseAlgebra.Undoing(rigid.Turn)))];
        intoFrame = frame.Inverted();
    }

    /// <summary>From the mesh's coordinates to the frame's, for one vertex.</summary>
    public Transform Blend(ReadOnlySpan<Influence> influences)
    {
        var strongest = influences[0];
        foreach (var influence in influences)
            strongest = influence.Weight > strongest.Weight ? influence : strongest;
        var pivot = joints[strongest.Joint].Turn;

        Vec3 imaginary = default, dualImaginary = default;
        double real = 0, dualReal = 0, total = 0;
        foreach (var (index, weight) in influences)
        {
            if (weight is not > 0)
                continue;
            ref readonly var joint = ref joints[index];
            total += weight;

            // q and −q are the same motion. The one nearer to the strongest joint takes the shorter way round.
            bool isFar = joint.Turn.Imaginary.Dot(pivot.Imaginary) + joint.Turn.Real * pivot.Real < 0;
            double signed = isFar ? -weight : weight;
            imaginary += joint.Turn.Imaginary * signed;
            real += joint.Turn.Real * signed;
            dualImaginary += joint.DualImaginary * signed;
            dualReal += joint.DualReal * signed;
        }

        if (total == 0)
            return Transform.Identity;
        var turn = Rotation.Of(imaginary, real);
        var move = 2 * (dualImaginary * real - imaginary * dualReal + imaginary.Cross(dualImaginary))
            / (imaginary.Dot(imaginary) + real * real);
        return Turned(Influence.Blend(influences, stretches), turn, move).Then(intoFrame);
    }

    /// <summary>A transform's axes turned, with a new origin.</summary>
    static Transform Turned(Transform axes, Rotation turn, Vec3 origin = default) =>
        new(turn.Apply(axes.XAxis), turn.Apply(axes.YAxis), turn.Apply(axes.ZAxis), Point3.Origin + origin);

    /// <summary>The dual part is half the product of the translation and the rotation.</summary>
    static (Rotation Turn, Vec3 DualImaginary, double DualReal) RigidPart(Transform joint)
    {
        var (move, turn, _) = PoseAlgebra.Decompose(joint);
        return (turn, (move * turn.Real + move.Cross(turn.Imaginary)) / 2, -move.Dot(turn.Imaginary) / 2);
    }
}
