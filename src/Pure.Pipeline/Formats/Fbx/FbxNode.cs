using Pure.Pipeline.Internal.Animation;
using static Pure.Pipeline.Internal.Animation.PoseAlgebra;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>How a node takes on its parent's scale. The SDK names each by its product of the parent's (R, S).</summary>
enum FbxInheritance
{
    /// <summary>RrSs: along its own axes, so that it is never sheared.</summary>
    AlongOwnAxes,

    /// <summary>RSrs: as matrices multiply.</summary>
    Plain,

    /// <summary>Rrs: not at all, as Maya's joints.</summary>
    None,
}

/// <summary>What can be animated in a node, or the stored values of it.</summary>
readonly record struct FbxMotion(Vec3 Translation, Rotation Rotation, Vec3 Scaling);

/// <summary>A <c>Model</c> object in its place in the tree, and its chain of transforms.</summary>
sealed class FbxNode
{
    static readonly string[] RotationOrders = ["XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX"];

    readonly string order;
    readonly Rotation preRotation, postRotation;
    readonly Vec3 rotationOffset, rotationPivot, scalingOffset, scalingPivot;

    public FbxNode(FbxObject model, FbxNode? parent)
    {
        Model = model;
        Parent = parent;
        Depth = parent is null ? 1 : parent.Depth + 1;
        bool hasOwnSpace = model.Number("RotationActive", 1) != 0 && model.Number("RotationSpaceForLimitOnly", 0) == 0;
        order = RotationOrders.ElementAtOrDefault(hasOwnSpace ? (int)model.Number("RotationOrder", 0) : 0) ?? "XYZ";
        preRotation = Euler(hasOwnSpace ? model.Vector("PreRotation") : default, "XYZ");
        postRotation = Euler(hasOwnSpace ? model.Vector("PostRotation") : default, "XYZ");
        rotationOffset = model.Vector("RotationOffset");
        rotationPivot = model.Vector("RotationPivot");
        scalingOffset = model.Vector("ScalingOffset");
        scalingPivot = model.Vector("ScalingPivot");
        Inheritance = parent is null ? FbxInheritance.Plain : (FbxInheritance)model.Number("InheritType", 1);
        Angles = model.Vector("Lcl Rotation");
        Stored = new(model.Vector("Lcl Translation"), Turned(Angles), model.Vector("Lcl Scaling", Pose.Identity.Scale));
    }

    public FbxObject Model { get; }

    public FbxNode? Parent { get; }

    public int Depth { get; }

    public FbxInheritance Inheritance { get; }

    /// <summary>The stored rotation, in degrees.</summary>
    public Vec3 Angles { get; }

    public FbxMotion Stored { get; }

    /// <summary>Its place in the rig.</summary>
    public int Index { get; set; }

    /// <summary>Whether it shows in the stored pose, or could in a clip.</summary>
    public bool MayShow { get; set; }

    /// <summary>The rig node above it that undoes the parent's scale, if one is needed.</summary>
    public int? CompensatorIndex { get; set; }

    /// <summary>Whether its pose depends on its parent's scale.</summary>
    public bool Compensates => Inheritance is FbxInheritance.AlongOwnAxes or FbxInheritance.None;

    /// <summary>Moves what the node draws, and not the nodes below it.</summary>
    public Transform GeometricTransform => new Pose(
        Model.Vector("GeometricTranslation"),
        Euler(Model.Vector("GeometricRotation"), "XYZ"),
        Model.Vector("GeometricScaling", Pose.Identity.Scale)).ToTransform();

    public Rotation Turned(Vec3 angles) => Euler(angles, order);

    /// <summary>The scale that ends its transform, with what it takes on from above.</summary>
    public Vec3 Scale(Func<FbxNode, Vec3> scalingOf) => scalingOf(this).Times(Inherited(scalingOf));

    /// <summary>
    /// The SDK's chain, T · Roff · Rp · Rpre · R · Rpost⁻¹ · Rp⁻¹ · Soff · Sp · S · Sp⁻¹, which always comes to a
    /// scaling, a rotation and a move. Undoing an uneven scale of the parent takes a second pose, above that one.
    /// </summary>
    public (Pose Compensator, Pose Own) Poses(FbxMotion motion, Func<FbxNode, Vec3> scalingOf)
    {
        var rotation = Chain(Chain(Undoing(postRotation), motion.Rotation), preRotation);
        var scaledOrigin = scalingOffset + scalingPivot - scalingPivot.Times(motion.Scaling);
        var move = motion.Translation + rotationOffset + rotationPivot + rotation.Apply(scaledOrigin - rotationPivot);
        if (!Compensates)
            return (Pose.Identity, new(move, rotation, motion.Scaling));
        var undone = Reciprocal(Parent!.Scale(scalingOf));
        var scale = motion.Scaling.Times(Inherited(scalingOf));
        return CompensatorIndex is null
            ? (Pose.Identity, new(move, rotation, scale.Times(undone)))
            : (new(move, Rotation.Identity, undone), new(default, rotation, scale));
    }

    static Vec3 Reciprocal(Vec3 scale)
    {
        static double Of(double factor) => Math.Abs(factor) > 1e-12 ? 1 / factor : 1;
        return new(Of(scale.X), Of(scale.Y), Of(scale.Z));
    }

    static Rotation Euler(Vec3 degrees, string order)
    {
        var rotation = Rotation.Identity;
        foreach (char axis in order)
        {
            var unit = axis == 'X' ? Vec3.UnitX : axis == 'Y' ? Vec3.UnitY : Vec3.UnitZ;
            rotation = Chain(rotation, About(unit, degrees[axis - 'X']));
        }

        return rotation;
    }

    /// <summary>The product of the scalings above that act along this node's own axes.</summary>
    Vec3 Inherited(Func<FbxNode, Vec3> scalingOf)
    {
        var product = Pose.Identity.Scale;
        for (var node = this; node.Compensates; node = node.Parent!)
            product = node.Inheritance == FbxInheritance.None ? product : product.Times(scalingOf(node.Parent!));
        return product;
    }
}
