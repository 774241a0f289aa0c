using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>How one layer of a stack is laid over those below it.</summary>
/// <param name="Weight">In percent, over time.</param>
/// <param name="Adds">Whether it adds to them, and does not replace them.</param>
/// <param name="ComposesRotation">Whether it adds whole rotations, and not each angle.</param>
/// <param name="MultipliesScale">Whether adding a scale means multiplying by it.</param>
sealed record FbxLayer(Curve Weight, bool Adds, bool ComposesRotation, bool MultipliesScale)
{
    public static FbxLayer Base { get; } = new(Curve.Constant(100), false, false, false);
}

/// <summary>What one layer does to one property: a curve for each component that it drives.</summary>
sealed record FbxDrive(FbxLayer Layer, Curve?[] Curves)
{
    public double WeightAt(double time) => Layer.Weight.At(time) / 100;

    public Vec3 At(double time, Vec3 absent) =>
        new(Curves[0]?.At(time) ?? absent.X, Curves[1]?.At(time) ?? absent.Y, Curves[2]?.At(time) ?? absent.Z);
}

/// <summary>An animation stack, or a take in version 6100: layers of curves that drive objects' properties.</summary>
sealed class FbxStack
{
    public const string Translation = "Lcl Translation", Turn = "Lcl Rotation", Scaling = "Lcl Scaling";
    public const string Visibility = "Visibility";

    public OrderedDictionary<(FbxObject Object, string Property), List<FbxDrive>> Drives { get; } = [];

    public void Add(FbxObject driven, string property, FbxDrive drive)
    {
        if (Array.TrueForAll(drive.Curves, curve => curve is null))
            return;
        Drives.TryAdd((driven, property), []);
        Drives[(driven, property)].Add(drive);
    }

    public IEnumerable<Curve> CurvesOf(FbxObject driven, string property) =>
        DrivesOf(driven, property).SelectMany(drive => drive.Curves.Append(drive.Layer.Weight)).OfType<Curve>();

    public FbxMotion MotionOf(FbxNode node, double time) => new(
        Vector(node.Model, Translation, node.Stored.Translation, time), RotationOf(node, time), ScalingOf(node, time));

    public Vec3 ScalingOf(FbxNode node, double time) => Vector(node.Model, Scaling, node.Stored.Scaling, time);

    public Vec3 Vector(FbxObject driven, string property, Vec3 stored, double time)
    {
        var value = stored;
        foreach (var drive in DrivesOf(driven, property))
            value = Blended(value, drive, time, multiplies: property == Scaling && drive.Layer.MultipliesScale);
        return value;
    }

    static Vec3 Blended(Vec3 below, FbxDrive drive, double time, bool multiplies)
    {
        double weight = drive.WeightAt(time);
        var own = drive.At(time, !drive.Layer.Adds ? below : multiplies ? Pose.Identity.Scale : default);
        if (!multiplies)
            return drive.Layer.Adds ? below + own * weight : below * (1 - weight) + own * weight;
        return (drive.Layer.Adds ? below : Power(below, 1 - weight)).Times(Power(own, weight));
    }

    static Vec3 Power(Vec3 scale, double exponent)
    {
        double Of(double factor) => Math.CopySign(Portable.Pow(Math.Abs(factor), exponent), factor);
        return new(Of(scale.X), Of(scale.Y), Of(scale.Z));
    }

    /// <summary>Angles blend one by one, up to the first layer that blends whole rotations.</summary>
    Rotation RotationOf(FbxNode node, double time)
    {
        var angles = node.Angles;
        Rotation? whole = null;
        foreach (var drive in DrivesOf(node.Model, Turn))
        {
            if (whole is null && !drive.Layer.ComposesRotation)
            {
                angles = Blended(angles, drive, time, multiplies: false);
                continue;
            }

            var below = whole ?? node.Turned(angles);
            var own = node.Turned(drive.At(time, drive.Layer.Adds ? default : angles));
            whole = drive.Layer.Adds
                ? PoseAlgebra.Chain(Rotation.Identity.Slerp(own, drive.WeightAt(time)), below)
                : below.Slerp(own, drive.WeightAt(time));
        }

        return whole ?? node.Turned(angles);
    }

    List<FbxDrive> DrivesOf(FbxObject driven, string property) =>
        Drives.TryGetValue((driven, property), out var drives) ? drives : [];
}
