using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>Normals, colours or texture coordinates, given for each control point or for each corner.</summary>
/// <param name="Values">None, if the faces lack this attribute.</param>
/// <param name="IsPerPoint">Whether the values go with the control points.</param>
/// <param name="OfCorner">Each corner's place among the values, unless they are in the corners' order.</param>
readonly record struct FaceAttribute<T>(T[]? Values, bool IsPerPoint, int[]? OfCorner = null)
    where T : unmanaged, IEquatable<T>
{
    public bool CanSplitPoints => Values is not null && !IsPerPoint;

    [MethodImpl(Inline)]
    public T At(int corner, int point) => Values![IsPerPoint ? point : OfCorner is null ? corner : OfCorner[corner]];

    /// <summary>Whether two corners at one control point have the same value.</summary>
    [MethodImpl(Inline)]
    public bool Agree(int corner, int other) => !CanSplitPoints || At(corner, 0).Equals(At(other, 0));
}

/// <summary>
/// Faces as a modelling program keeps them. They meet at control points, which skins and morphs move, and each corner
/// may have attributes of its own. All indices are in range.
/// </summary>
/// <param name="Points">The control points.</param>
/// <param name="Corners">The control point at each corner of each face in turn.</param>
/// <param name="Sizes">The corners of each polygon; none for triangles and lines.</param>
sealed record Faces(Vector3[] Points, int[] Corners, int[] Sizes)
{
    public Topology Topology { get; init; }

    public FaceAttribute<Vector3> Normals { get; init; }

    public FaceAttribute<Vector2> TexCoords { get; init; }

    public FaceAttribute<Vector2> SecondTexCoords { get; init; }

    public FaceAttribute<Color> Colors { get; init; }

    public int Count => Sizes.Length > 0 ? Sizes.Length : Corners.Length / (Topology == Topology.Lines ? 2 : 3);

    public bool CanSplitPoints =>
        Normals.CanSplitPoints || TexCoords.CanSplitPoints || SecondTexCoords.CanSplitPoints || Colors.CanSplitPoints;

    public int SizeOf(int polygon) => Sizes.Length > 0 ? Sizes[polygon] : 3;
}
