using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Interpolation;

/// <summary>
/// The perspective-correct weights of a triangle's corners, where each lane has a place of its own in the picture and
/// picks one of a pack's triangles. A pack's values are one vector, so picking is a shuffle and never a gather.
/// </summary>
readonly struct Barycentrics
{
    /// <summary>Not quite zero, so that a triangle with no area to speak of weighs its corners alike.</summary>
    const float Least = 1e-30f;

    readonly AttributePlanes planes;
    readonly CornerAttributes corners;
    readonly Ints lanes;
    readonly Floats a, b, c, overSum;

    [MethodImpl(Inline)]
    public Barycentrics(AttributePlanes planes, CornerAttributes corners, Ints lanes, Floats x, Floats y)
    {
        this.planes = planes;
        this.corners = corners;
        this.lanes = lanes;
        x -= planes.OriginX.Pick(lanes);
        y -= planes.OriginY.Pick(lanes);

        // A pixel's centre can lie outside a triangle that covers one of its samples. Never extrapolate to it.
        a = Function(0, x, y).AtLeast(Least);
        b = Function(1, x, y).AtLeast(Least);
        c = Function(2, x, y).AtLeast(Least);
        overSum = 1 / (a + b + c);
    }

    [MethodImpl(Inline)]
    public Vectors BlendTriple(Channel first) =>
        new Vectors(Weigh(first), Weigh(first + 1), Weigh(first + 2)) * overSum;

    /// <summary>Gives exactly the corners' value if they all have the same.</summary>
    [MethodImpl(Inline)]
    public Floats Blend(Channel channel) =>
        MulAdd(c * overSum, Step(channel, 2), MulAdd(b * overSum, Step(channel, 1), Value(channel, 0)));

    /// <summary>
    /// How the second and third weights change from one pixel to the next along an axis, by the quotient rule.
    /// </summary>
    [MethodImpl(Inline)]
    public (Floats B, Floats C) Slopes(int axis)
    {
        Floats second = Coefficient(1, axis), third = Coefficient(2, axis);
        var sum = Coefficient(0, axis) + second + third;
        return (MulAdd(b * -overSum, sum, second) * overSum, MulAdd(c * -overSum, sum, third) * overSum);
    }

    /// <summary>How a channel changes from the first corner to another.</summary>
    [MethodImpl(Inline)]
    public Floats Step(Channel channel, int corner) =>
        (corners.Load(channel, corner) - corners.Load(channel, 0)).Pick(lanes);

    [MethodImpl(Inline)]
    Floats Value(Channel channel, int corner) => corners.Load(channel, corner).Pick(lanes);

    [MethodImpl(Inline)]
    Floats Coefficient(int corner, int term) => planes.Coefficients(corner, term).Pick(lanes);

    [MethodImpl(Inline)]
    Floats Function(int corner, Floats x, Floats y) =>
        MulAdd(x, Coefficient(corner, 0), MulAdd(y, Coefficient(corner, 1), Coefficient(corner, 2)));

    [MethodImpl(Inline)]
    Floats Weigh(Channel channel) => MulAdd(a, Value(channel, 0), MulAdd(b, Value(channel, 1), c * Value(channel, 2)));
}
