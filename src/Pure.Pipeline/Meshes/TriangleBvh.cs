using System.Numerics;
using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>A mesh's triangles in the order of a hierarchy for rays. It is built when a ray first comes near.</summary>
sealed class TriangleBvh
{
    const int LeafSize = 3;

    public TriangleBvh(Meshlets mesh)
    {
        RankedTriangle At(int rank) => new(
            mesh.Corner(rank, 0).ToVector3(), mesh.Corner(rank, 1).ToVector3(), mesh.Corner(rank, 2).ToVector3(), rank);

        var boxes = new ItemBox[mesh.Count];
        for (int rank = 0; rank < boxes.Length; rank++)
        {
            var triangle = At(rank);
            boxes[rank] = new(
                Vector3.MinNative(triangle.A, Vector3.MinNative(triangle.B, triangle.C)),
                Vector3.MaxNative(triangle.A, Vector3.MaxNative(triangle.B, triangle.C)), rank);
        }

        Tree = new(boxes, LeafSize);
        Triangles = Array.ConvertAll(boxes, box => At(box.Item));
    }

    public WideBvh Tree { get; }

    public RankedTriangle[] Triangles { get; }
}

/// <summary>A triangle's corners, and its rank in its <see cref="Meshlets"/>.</summary>
readonly struct RankedTriangle(Vector3 a, Vector3 b, Vector3 c, int rank)
{
    public readonly Vector3 A = a, B = b, C = c;
    public readonly int Rank = rank;
}
