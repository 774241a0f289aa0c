using LanguageExt;
using Pure.Pipeline.Internal.Editing.Sections;

namespace Pure.Pipeline;

/// <summary>Whether surfaces enclose solids, and how much.</summary>
public static class Solidity
{
    /// <summary>Whether the polygons enclose a solid with no edge open. Vertices in one place count as one.</summary>
    public static bool IsClosed(this Mesh mesh) => mesh.Volume().IsSome;

    /// <summary>
    /// Whether the world has polygons and all belong to closed solids. Meshes under equal transforms may close each
    /// other, as those of a solid with several materials do. Lines and points do not count.
    /// </summary>
    public static bool IsClosed(this WorldScene world, Execution? execution = null) => world.Volume(execution).IsSome;

    /// <summary>What a closed mesh encloses, less its cavities. An open mesh has no volume.</summary>
    public static Option<double> Volume(this Mesh mesh) => VolumeOf([new(mesh, Transform.Identity)], Execution.Serial);

    /// <summary>
    /// What a closed world's solids enclose, with each instance counted, and so twice where two overlap.
    /// </summary>
    public static Option<double> Volume(this WorldScene world, Execution? execution = null) => VolumeOf(
        [.. world.Instances.Select(instance => new Placement(instance.Mesh, instance.Transform))],
        execution ?? Execution.Default);

    static Option<double> VolumeOf(Placement[] placements, Execution execution)
    {
        var bodies = Body.Find(placements, sealsCracks: false, execution);
        double volume = bodies.Sum(body => Math.Abs(body.Shells.SignedVolume * body.Transform.Determinant));
        bool isClosed = bodies.Length > 0 && bodies.All(body => body.Shells.AreAllClosed);
        return isClosed && double.IsFinite(volume) ? volume : Option<double>.None;
    }
}
