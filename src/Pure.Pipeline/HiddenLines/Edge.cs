namespace Pure.Pipeline.Internal.HiddenLines;

enum EdgeKind : byte
{
    /// <summary>Drawn in every view.</summary>
    Feature,

    /// <summary>Drawn only where it is a silhouette.</summary>
    Smooth,

    /// <summary>Inside a polygon, and a silhouette only if the polygon is warped.</summary>
    Diagonal,

    /// <summary>Where two faces of a solid run smoothly into each other, if such edges are left out.</summary>
    Tangent,

    /// <summary>Inside a cap, or a solid's face that has a smooth outline: never drawn.</summary>
    Inner,
}

/// <summary>
/// Where two facets meet. On a boundary, or where more than two meet, each is its own neighbour. <c>Winding</c> is −1
/// if one of the two has its front where the other has its back.
/// </summary>
readonly record struct Edge(int From, int To, int Facet, int Neighbour, EdgeKind Kind, sbyte Winding = 1)
{
    /// <summary>The angle between the two facets, as a chord of the unit circle.</summary>
    public double Bend(WeldedMesh mesh) => (mesh.Normals[Facet] - mesh.Normals[Neighbour] * Winding).Length;
}

/// <summary>The side of a facet that lies opposite its corner <c>Apex</c>, or a part of that side.</summary>
readonly record struct HalfEdge(int From, int To, int Facet, int Apex) : IComparable<HalfEdge>
{
    public int CompareTo(HalfEdge other) => From != other.From ? From - other.From
        : To != other.To ? To - other.To
        : Facet != other.Facet ? Facet - other.Facet
        : Apex - other.Apex;
}
