using static Pure.Pipeline.Lanes;

namespace Pure.Pipeline;

/// <summary>The perspective-correct weights of one triangle's corners, at a place in the picture for each lane.</summary>
readonly struct Barycentrics
{
    readonly PackRecord triangle;
    readonly Floats a, b, c, overSum;

    [MethodImpl(Inline)]
    public Barycentrics(PackRecord triangle, Floats x, Floats y)
    {
        (x, y) = (x - triangle.OriginX, y - triangle.OriginY);

        // A pixel's centre can lie outside a triangle that covers one of its samples. Never extrapolate to it.
        var (first, second, third) = (Function(triangle, 0, x, y), Function(triangle, 1, x, y), Function(triangle, 2, x, y));
        overSum = 1 / (first + second + third).AtLeast(1e-35f);
        (this.triangle, b, c) = (triangle, second * overSum, third * overSum);
        a = 1 - b - c;
    }

    [MethodImpl(Inline)]
    public Vectors BlendTriple(Channel first) => new(Weigh(first), Weigh(first + 1), Weigh(first + 2));

    /// <summary>Gives exactly the corners' value if they all have the same.</summary>
    [MethodImpl(Inline)]
    public Floats Blend(Channel channel)
    {
        float start = triangle.Value(channel, 0);
        return MulAdd(c, triangle.Value(channel, 2) - start, MulAdd(b, triangle.Value(channel, 1) - start, start));
    }

    /// <summary>How a channel changes from one pixel to the next along an axis, by the quotient rule.</summary>
    [MethodImpl(Inline)]
    public Floats Slope(Channel channel, Floats value, int axis) => overSum * MulAdd(
        triangle.Value(channel, 0) - value, triangle.Coefficient(0, axis), MulAdd(
            triangle.Value(channel, 1) - value, triangle.Coefficient(1, axis),
            (triangle.Value(channel, 2) - value) * triangle.Coefficient(2, axis)));

    [MethodImpl(Inline)]
    static Floats Function(PackRecord triangle, int corner, Floats x, Floats y) =>
        MulAdd(x, triangle.Coefficient(corner, 0), MulAdd(y, triangle.Coefficient(corner, 1), triangle.Coefficient(corner, 2))).AtLeast(0);

    [MethodImpl(Inline)]
    Floats Weigh(Channel channel) =>
        MulAdd(a, triangle.Value(channel, 0), MulAdd(b, triangle.Value(channel, 1), c * triangle.Value(channel, 2)));
}
