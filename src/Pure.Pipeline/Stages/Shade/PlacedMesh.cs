using System.Numerics;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Stages.Clip;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>An instance with its transforms ready for the lanes.</summary>
readonly struct PlacedMesh
{
    public readonly ClipMatrix ToClip;
    public readonly AffineRows ToEye, NormalsToEye;

    public PlacedMesh(ShadingPlan plan, int index)
    {
        ref readonly var instance = ref plan.Screen.Instances.ItemRef(index);
        (Index, Mesh, ToClip) = (index, instance.Mesh, plan.Screen.Clip.Matrices[index]);
        (Clusters, Normals) = (Mesh.Meshlets(), Mesh.CornerNormals(plan.Execution));
        Transform = instance.Transform.Then(Transform.Scale(1 / plan.Unit));
        (ToEye, NormalsToEye) = (new(Transform), new(instance.Transform.ForNormals()));
        (Handedness, DrawsStrokes) = (instance.Transform.Determinant < 0 ? -1 : 1, Mesh.Topology != Topology.Polygons);
        HalfViewport = new(plan.Screen.Viewport.Width / 2f, plan.Screen.Viewport.Height / 2f);
    }

    public Vector2 HalfViewport { get; }

    public int Index { get; }

    public Mesh Mesh { get; }

    public Meshlets Clusters { get; }

    public CornerNormals Normals { get; }

    /// <summary>From the mesh's coordinates to a batch's.</summary>
    public Transform Transform { get; }

    /// <summary>−1 if the instance is mirrored.</summary>
    public float Handedness { get; }

    public bool DrawsStrokes { get; }
}
