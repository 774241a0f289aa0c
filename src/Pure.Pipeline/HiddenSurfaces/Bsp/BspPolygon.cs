using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.HiddenSurfaces.Bsp;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline;

/// <summary>A triangle of the world, or the convex piece of one that a <see cref="BspTree"/> has cut from it.</summary>
public sealed record BspPolygon
{
    readonly Point3[] corners;

    /// <summary>A corner this close to a plane is in it: a float's error at the polygon's size and place.</summary>
    readonly double thickness;

    internal BspPolygon(SpaceTriangle whole)
        : this(whole.Surface, Plane3.Through(whole.A, whole.Normal), [whole.A, whole.B, whole.C], null) =>
        Source = whole.Source;

    BspPolygon(SurfaceId surface, Plane3 plane, Point3[] corners, BspCut? lastCut)
    {
        this.corners = corners;
        Surface = surface;
        Plane = plane;
        LastCut = lastCut;
        var box = corners.Aggregate(Bounds.Empty, static (box, corner) => box.Including(corner));
        Center = box.Center;
        thickness = 1e-6 * box.Size.Length + 1e-14 * box.Center.FromOrigin.Length;
    }

    /// <summary>What it is, or is a piece of.</summary>
    public SurfaceId Surface { get; }

    /// <summary>Its corners, counter-clockwise from its front.</summary>
    public ImmutableArray<Point3> Corners => corners.Frozen();

    internal Plane3 Plane { get; }

    internal Point3 Center { get; }

    internal BspCut? LastCut { get; }

    /// <inheritdoc cref="SpaceTriangle.Source"/>
    internal ScreenFace? Source { get; private init; }

    /// <summary>Whether both are the same piece of the same surface.</summary>
    public bool Equals(BspPolygon? other) =>
        other is not null && Surface == other.Surface && corners.AsSpan().SequenceEqual(other.corners);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Surface, Center);

    /// <summary>On which sides of a plane it has corners. One that lies in the plane is on neither.</summary>
    internal (bool Behind, bool InFront) SidesOf(Plane3 plane)
    {
        bool behind = false, inFront = false;
        if (plane == Plane)
            return (behind, inFront);
        foreach (var corner in corners)
        {
            double distance = plane.SignedDistance(corner);
            behind |= distance < -thickness;
            inFront |= distance > thickness;
        }

        return (behind, inFront);
    }

    /// <summary>The part on one side of a plane.</summary>
    internal BspPolygon Part(Plane3 plane, bool inFront)
    {
        double Clearance(Point3 corner) => inFront ? plane.SignedDistance(corner) : -plane.SignedDistance(corner);
        var kept = PolygonClipper.Clip<Point3>(corners, Clearance, static (a, b, t) => a.Lerp(b, t));
        return new(Surface, Plane, kept, new(plane, inFront, LastCut)) { Source = Source };
    }
}
