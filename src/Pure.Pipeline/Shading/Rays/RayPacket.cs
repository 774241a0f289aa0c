using System.Numerics;
using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>A ray in each lane, made ready to meet boxes and triangles.</summary>
readonly struct RayPacket
{
    /// <summary>Boxes grow by this share of the coordinates, so that rounding lets no ray miss one it needs.</summary>
    const float Slack = 1f / (1 << 19);

    readonly Vectors origin, slowness, fromLow, fromHigh;

    /// <summary>Axes in which the ray starts at zero and runs along the third.</summary>
    readonly Vectors across, up, along;

    /// <param name="origin">Where they start.</param>
    /// <param name="direction">How far they go for each unit of distance.</param>
    /// <param name="root">A box around all that they may meet.</param>
    /// <param name="meetsTriangles">False if it is to meet only boxes.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    public RayPacket(in Vectors origin, in Vectors direction, in BvhNode root, bool meetsTriangles)
    {
        var squaredLength = direction.Dot(direction);
        var length = squaredLength.Sqrt();
        var least = length * 1e-12f;
        var reach = Vectors.Of(Vector3.MaxNative(-root.Min, root.Max)).Greatest();
        var padding = Vectors.Of((origin.Abs().Greatest() + reach) * Slack);
        this.origin = origin;
        slowness = new(Inverse(direction.X, least), Inverse(direction.Y, least), Inverse(direction.Z, least));
        fromLow = (default(Vectors) - padding - origin) * slowness;
        fromHigh = (padding - origin) * slowness;
        if (!meetsTriangles)
            return;

        // Over the size of things, so that the products below stay within a float's range at any scale.
        across = direction.Perpendicular() * (Slack / padding.X);
        up = (direction * (1 / length)).Cross(across);
        along = direction * (1 / squaredLength);
    }

    /// <summary>Whether a lane's ray runs towards the low end of an axis.</summary>
    [MethodImpl(Inline)]
    public int Backwards(int lane) =>
        (slowness.X.At(lane) < 0 ? 1 : 0) | (slowness.Y.At(lane) < 0 ? 2 : 0) | (slowness.Z.At(lane) < 0 ? 4 : 0);

    /// <summary>The slab test (Kay and Kajiya 1986): which rays pass through a box before they end.</summary>
    [MethodImpl(Inline)]
    public Ints Enters(in BvhNode box, Floats end)
    {
        var low = fromLow.Plus(Vectors.Of(box.Min), slowness);
        var high = fromHigh.Plus(Vectors.Of(box.Max), slowness);
        return ~(low.AtMost(high).Greatest().AtLeast(0) > low.AtLeast(high).Least().AtMost(end));
    }

    /// <summary>
    /// The watertight test of Woop, Benthin and Wald (2013). Each corner is taken to the ray's own axes by itself, so
    /// two triangles agree exactly on which side of their common edge the ray passes.
    /// </summary>
    /// <returns>The unscaled weights of the corners. The ray meets the triangle if none differ in sign.</returns>
    [MethodImpl(Inline)]
    public Vectors Weights(in RankedTriangle triangle)
    {
        Vectors a = Vectors.Of(triangle.A) - origin, b = Vectors.Of(triangle.B) - origin;
        var c = Vectors.Of(triangle.C) - origin;
        Floats ax = a.Dot(across), ay = a.Dot(up), bx = b.Dot(across), by = b.Dot(up);
        Floats cx = c.Dot(across), cy = c.Dot(up);
        return new(cx * by - cy * bx, ax * cy - ay * cx, bx * ay - by * ax);
    }

    /// <summary>How far along each ray lies the point of a triangle with the given weights, which sum to 1.</summary>
    [MethodImpl(Inline)]
    public Floats DistanceTo(in RankedTriangle triangle, Vectors weights)
    {
        var a = Vectors.Of(triangle.A);
        return (a - origin).Plus(Vectors.Of(triangle.B) - a, weights.Y).Plus(Vectors.Of(triangle.C) - a, weights.Z)
            .Dot(along);
    }

    [MethodImpl(Inline)]
    static Floats Inverse(Floats component, Floats least) => component.Sign() / component.Abs().AtLeast(least);
}
