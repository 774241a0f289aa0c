using System.Numerics;

namespace Pure.Pipeline;

/// <summary>Where a box in each lane ends up after a <see cref="ClipMatrix"/>, by interval arithmetic.</summary>
readonly struct BoxesInView
{
    /// <summary>Covers the rounding of the vertices' own arithmetic, and of this.</summary>
    const float Slack = 1f / (1 << 17);

    /// <summary>
    /// Bounds after the perspective divide, which mean something only for a box that needs no cutting.
    /// </summary>
    readonly Floats minX, minY, maxX, maxY, nearness;

    /// <param name="center">The boxes' centres.</param>
    /// <param name="half">Half their sides.</param>
    /// <param name="matrix">The map to clip space.</param>
    /// <param name="band">How far to the sides, in units of w, something must lie to be out of sight.</param>
    [MethodImpl(Kernel)]
    public BoxesInView(in Vectors center, in Vectors half, in ClipMatrix matrix, float band)
    {
        var middle = matrix.Apply(center);
        var (spreadZ, spreadW) = (Spread(matrix.Z, half), Spread(matrix.W, half));
        var (leastW, mostW) = (middle.W - spreadW, middle.W + spreadW);
        var (x, y, overW) = (middle.X / middle.W, middle.Y / middle.W, 1 / leastW);

        // x/w differs from the centre's by (dx − x · dw) / w, which is far tighter than the quotient of two intervals.
        var reachX = Lanes.MulAdd(Across(matrix.X).Plus(Across(matrix.W), -x).Abs().Dot(half), overW, Slack);
        var reachY = Lanes.MulAdd(Across(matrix.Y).Plus(Across(matrix.W), -y).Abs().Dot(half), overW, Slack);
        (minX, minY, maxX, maxY) = (x - reachX, y - reachY, x + reachX, y + reachY);
        nearness = (middle.Z + spreadZ) * overW * (1 + Slack);

        var (ahead, leastZ) = (leastW > 0, middle.Z - spreadZ);
        var aside = (x.Abs() - reachX).AtLeast(y.Abs() - reachY) > band;
        var tooNear = leastZ - mostW > mostW.Abs() * Slack;
        Unseen = (ahead & aside | tooNear | middle.Z + spreadZ * 2 < 0).Bits();
        var inBand = (x.Abs() + reachX).AtLeast(y.Abs() + reachY) < ViewVolume.GuardBand;
        Whole = (ahead & inBand & nearness < 1 & leastZ > middle.Z * Slack).Bits();
    }

    /// <summary>A bit for each box that is surely out of sight.</summary>
    public int Unseen { get; }

    /// <summary>A bit for each box that surely needs no cutting.</summary>
    public int Whole { get; }

    [MethodImpl(Inline)]
    public ClipCluster Cluster(int lane, int instance, int first, ulong members) => new(
        instance, first, members, new(minX.At(lane), minY.At(lane), maxX.At(lane), maxY.At(lane)), nearness.At(lane));

    [MethodImpl(Inline)]
    static Vectors Across(in Vector4 row) => Vectors.Of(row.AsVector3());

    [MethodImpl(Inline)]
    static Floats Spread(in Vector4 row, Vectors half) => Across(row).Abs().Dot(half);
}
