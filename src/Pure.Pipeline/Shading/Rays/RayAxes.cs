using System.Numerics;
using Pure.Pipeline.Internal.Meshes;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>For each ray of a packet, axes in which it runs along the third. In these it meets triangles.</summary>
struct RayAxes
{
    Vectors origin, across, up, along;

    [MethodImpl(Kernel), SkipLocalsInit]
    public void Find(in RayPacket rays)
    {
        var overSquaredLength = 1 / rays.Direction.Dot(rays.Direction);
        origin = rays.Origin;

        // Over the size of things, so that the products below stay within a float's range at any scale.
        across = rays.Direction.Perpendicular() * (1 / rays.Size);
        up = (rays.Direction * overSquaredLength.Sqrt()).Cross(across);
        along = rays.Direction * overSquaredLength;
    }

    /// <summary>
    /// The watertight test of Woop, Benthin and Wald (2013). Each corner is taken to the ray's own axes by itself, so
    /// two triangles agree exactly on which side of their common edge the ray passes.
    /// </summary>
    /// <returns>The unscaled weights of the corners. The ray meets the triangle if none differ in sign.</returns>
    [MethodImpl(Inline)]
    public readonly Vectors Weights(in RankedTriangle triangle)
    {
        Vectors a = Spread(triangle.A) - origin, b = Spread(triangle.B) - origin, c = Spread(triangle.C) - origin;
        Floats ax = a.Dot(across), ay = a.Dot(up), bx = b.Dot(across), by = b.Dot(up);
        Floats cx = c.Dot(across), cy = c.Dot(up);
        return new(cx * by - cy * bx, ax * cy - ay * cx, bx * ay - by * ax);
    }

    /// <summary>How far along each ray lies the point of a triangle with the given weights, which sum to 1.</summary>
    [MethodImpl(Inline)]
    public readonly Floats DistanceTo(in RankedTriangle triangle, Vectors weights)
    {
        var a = Spread(triangle.A);
        return (a - origin).Plus(Spread(triangle.B) - a, weights.Y).Plus(Spread(triangle.C) - a, weights.Z).Dot(along);
    }

    /// <summary>By reference, so that each coordinate goes straight from memory to all lanes.</summary>
    [MethodImpl(Inline)]
    static Vectors Spread(in Vector3 corner) => new(Of(corner.X), Of(corner.Y), Of(corner.Z));
}
