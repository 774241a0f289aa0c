using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>A mesh where it stands in a batch's space, with its transforms ready for the lanes.</summary>
readonly struct PlacedMesh
{
    public readonly AffineRows ToEye, NormalsToEye, DirectionsToEye;

    /// <param name="mesh">The mesh.</param>
    /// <param name="toEye">From its coordinates to eye space.</param>
    /// <param name="unit">The length that is 1 in a batch.</param>
    /// <param name="execution">For generating its normals.</param>
    public PlacedMesh(Mesh mesh, in Transform toEye, double unit, Execution execution)
    {
        Mesh = mesh;
        Meshlets = mesh.Meshlets(execution);
        Normals = mesh.CornerNormals(execution);
        Transform = toEye.Then(Transform.Scale(1 / unit));
        ToEye = new(Transform);
        NormalsToEye = new(toEye.ForNormals());
        Scale = ScaleOf(toEye);
        DirectionsToEye = new(new(toEye.XAxis / Scale, toEye.YAxis / Scale, toEye.ZAxis / Scale, default));
        Handedness = toEye.Determinant < 0 ? -1 : 1;
        DrawsStrokes = mesh.Topology != Topology.Polygons;
    }

    public Mesh Mesh { get; }

    public Meshlets Meshlets { get; }

    public CornerNormals Normals { get; }

    /// <summary>From the mesh's coordinates to a batch's.</summary>
    public Transform Transform { get; }

    /// <summary>About how long one of the mesh's units is in the world.</summary>
    public double Scale { get; }

    /// <summary>−1 if it is mirrored.</summary>
    public float Handedness { get; }

    public bool DrawsStrokes { get; }

    /// <summary>The root mean square of how much a transform stretches each axis.</summary>
    public static double ScaleOf(in Transform t) =>
        Math.Sqrt((t.XAxis.Dot(t.XAxis) + t.YAxis.Dot(t.YAxis) + t.ZAxis.Dot(t.ZAxis)) / 3);
}
