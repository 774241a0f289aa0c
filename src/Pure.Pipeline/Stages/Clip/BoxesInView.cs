using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Stages.Clip;

/// <summary>Where a box in each lane ends up after a <see cref="ClipMatrix"/>, by interval arithmetic.</summary>
readonly struct BoxesInView
{
    /// <summary>Covers the rounding of the vertices' own arithmetic, and of this.</summary>
    const float Slack = 1f / (1 << 17);

    /// <summary>
    /// Bounds after the perspective divide, which mean something only for a box that needs no cutting.
    /// </summary>
    readonly Floats minX, minY, maxX, maxY, nearness;

    /// <param name="boxes">The boxes.</param>
    /// <param name="first">The one for the first lane.</param>
    /// <param name="matrix">The map to clip space.</param>
    /// <param name="band">How far to the sides, in units of w, something must lie to be out of sight.</param>
    [MethodImpl(Kernel)]
    public BoxesInView(BoxArray boxes, int first, in ClipMatrix matrix, float band)
    {
        var middle = matrix.Apply(boxes.Centers(first));
        var half = boxes.HalfSizes(first);
        Floats spreadZ = Spread(matrix.Z, half), spreadW = Spread(matrix.W, half);
        Floats leastW = middle.W - spreadW, mostW = middle.W + spreadW, leastZ = middle.Z - spreadZ;
        Floats x = middle.X / middle.W, y = middle.Y / middle.W, overW = 1 / leastW;

        // x/w differs from the centre's by (dx − x · dw) / w, which is far tighter than the quotient of two intervals.
        var radiusX = Lanes.MulAdd(Across(matrix.X).Plus(Across(matrix.W), -x).Abs().Dot(half), overW, Slack);
        var radiusY = Lanes.MulAdd(Across(matrix.Y).Plus(Across(matrix.W), -y).Abs().Dot(half), overW, Slack);
        minX = x - radiusX;
        minY = y - radiusY;
        maxX = x + radiusX;
        maxY = y + radiusY;
        nearness = (middle.Z + spreadZ) * overW * (1 + Slack);

        var ahead = leastW > 0;
        var aside = (x.Abs() - radiusX).AtLeast(y.Abs() - radiusY) > band;
        var tooNear = leastZ - mostW > mostW.Abs() * Slack;
        Unseen = (ahead & aside | tooNear | middle.Z + spreadZ * 2 < 0).Bits();
        var inBand = (x.Abs() + radiusX).AtLeast(y.Abs() + radiusY) < ViewVolume.GuardBand;
        Whole = (ahead & inBand & nearness < 1 & leastZ > middle.Z * Slack).Bits();
    }

    /// <summary>A bit for each box that is surely out of sight.</summary>
    public int Unseen { get; }

    /// <summary>A bit for each box that surely needs no cutting.</summary>
    public int Whole { get; }

    /// <summary>
    /// A bit for each box in which all that is ahead of the eye lies beside a window, given as a meshlet's extent is.
    /// </summary>
    [MethodImpl(Inline)]
    public static int Beside(BoxArray boxes, int first, in ClipMatrix matrix, Vector4 window)
    {
        var middle = matrix.Apply(boxes.Centers(first));
        var half = boxes.HalfSizes(first);
        var left = middle.X - middle.W * window.X + Spread(matrix.X - matrix.W * window.X, half);
        var below = middle.Y - middle.W * window.Y + Spread(matrix.Y - matrix.W * window.Y, half);
        var right = middle.W * window.Z - middle.X + Spread(matrix.X - matrix.W * window.Z, half);
        var above = middle.W * window.W - middle.Y + Spread(matrix.Y - matrix.W * window.W, half);
        var slack = (middle.W.Abs() + Spread(matrix.W, half)) * -Slack;
        return (left < slack | below < slack | right < slack | above < slack).Bits();
    }

    [MethodImpl(Inline)]
    public ClipMeshlet Meshlet(int lane, int instance, int first, ulong members) => new(
        instance, first, members, new(minX.At(lane), minY.At(lane), maxX.At(lane), maxY.At(lane)), nearness.At(lane));

    [MethodImpl(Inline)]
    static Vectors Across(in Vector4 row) => Vectors.Of(row.AsVector3());

    [MethodImpl(Inline)]
    static Floats Spread(in Vector4 row, Vectors half) => Across(row).Abs().Dot(half);
}
