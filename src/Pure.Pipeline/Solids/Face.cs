using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Solids;

/// <summary>
/// A solid is described by its boundary (a B-rep): a list of faces. A face is the part of a surface that lies to the
/// left of its loops, seen from outside. A loop is a cycle of edges, and each edge of a closed solid is used twice,
/// once in each direction. <c>Tessellation/Tessellator.cs</c> turns that into triangles.
/// </summary>
/// <param name="Surface">What the face lies on.</param>
/// <param name="FollowsSurface">Whether the surface's normal points out of the solid.</param>
/// <param name="Loops">Its outline and its holes, in any order. With none, the face is all of its surface.</param>
sealed record Face(Surface Surface, bool FollowsSurface, EdgeUse[][] Loops)
{
    /// <summary>The same face, seen from its other side.</summary>
    public Face Reversed() => new(Surface, !FollowsSurface, Array.ConvertAll(Loops, EdgeUse.Reversed));
}

/// <summary>An edge as one loop runs along it.</summary>
readonly record struct EdgeUse(Edge Edge, bool IsForwards)
{
    public Point3 Start => IsForwards ? Edge.Start : Edge.End;

    public Point3 End => IsForwards ? Edge.End : Edge.Start;

    public EdgeUse Reversed() => new(Edge, !IsForwards);

    public static EdgeUse[] Reversed(EdgeUse[] loop) => [.. Enumerable.Reverse(loop).Select(use => use.Reversed())];
}
