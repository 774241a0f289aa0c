using static Pure.Pipeline.Internal.Codecs.Draco.CornerTable;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>A triangle has the same shape in the texture as in space. A stored bit says on which side.</summary>
sealed class TexCoordPredictor : Predictor
{
    readonly DracoReader reader;
    readonly bool[] sides;
    int unread;

    public TexCoordPredictor(DracoReader reader, int values)
    {
        unread = reader.Within(reader.Int32(), values, "orientations");
        sides = reader.Allocate<bool>(unread);
        var isAsBefore = new RansBits(reader);
        for (int i = 0; i < sides.Length; i++)
            sides[i] = isAsBefore.Read() == (i == 0 || sides[i - 1]);
        this.reader = reader.Bookmark();
    }

    public override bool NeedsPositions => true;

    [MethodImpl(Kernel)]
    public override void Predict(int value, Integers known, Integers? positions, Span<int> prediction)
    {
        var order = known.Order!;
        int corner = order.Corners[value], next = order.ValueAt(Next(corner)), last = order.ValueAt(Previous(corner));
        if (next >= value)
        {
            Repeat(value, known, prediction);
            return;
        }

        known[next].CopyTo(prediction);
        if (last >= value)
            return;
        long u = (long)known[last][0] - prediction[0], v = (long)known[last][1] - prediction[1];
        var origin = Long3.At(Next(corner), positions!);
        var edge = Long3.At(Previous(corner), positions!) - origin;
        long edgeSquared = edge.Dot(edge);
        if ((u == 0 && v == 0) || edgeSquared <= 0)
            return;

        // The tip's distances along the known edge and away from it, each times the edge's length.
        var toTip = Long3.At(corner, positions!) - origin;
        long along = toTip.Dot(edge);
        var height = toTip - edge * along / edgeSquared;
        long away = SquareRoot((ulong)(height.Dot(height) * edgeSquared)) * (NextSide() ? 1 : -1);
        prediction[0] = (int)((prediction[0] * edgeSquared + u * along + v * away) / edgeSquared);
        prediction[1] = (int)((prediction[1] * edgeSquared + v * along - u * away) / edgeSquared);
    }

    /// <summary>Rounded down.</summary>
    static long SquareRoot(ulong square)
    {
        ulong root = Math.Min((ulong)Math.Sqrt(square), uint.MaxValue);
        return (long)(root * root > square ? root - 1 : root);
    }

    bool NextSide() => unread > 0 ? sides[--unread] : throw reader.Fail("the orientations end too soon");
}

/// <summary>A normal is the mean of its triangles', by area. A stored bit says if it points the other way.</summary>
sealed class NormalPredictor(OctahedronCorrection octahedron, RansBits isFlipped) : Predictor
{
    const ulong LongestNormal = 1 << 29;

    public override bool NeedsPositions => true;

    [MethodImpl(Kernel)]
    public override void Predict(int value, Integers known, Integers? positions, Span<int> prediction)
    {
        int start = known.Order!.Corners[value];
        Long3 centre = Long3.At(start, positions!), normal = default;
        foreach (int corner in known.Order.Table.Around(start))
        {
            var toNext = Long3.At(Next(corner), positions!) - centre;
            normal += toNext.Cross(Long3.At(Previous(corner), positions!) - centre);
        }

        if (normal.AbsoluteSum > LongestNormal)
            normal /= (long)(normal.AbsoluteSum / LongestNormal);
        (prediction[0], prediction[1]) =
            octahedron.ToSquare((int)normal.X, (int)normal.Y, (int)normal.Z, isFlipped.Read());
    }
}

/// <summary>A vector on the grid of the quantised positions.</summary>
readonly record struct Long3(long X, long Y, long Z)
{
    public ulong AbsoluteSum => Magnitude(X) + Magnitude(Y) + Magnitude(Z);

    public static Long3 operator +(Long3 a, Long3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Long3 operator -(Long3 a, Long3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Long3 operator *(Long3 a, long factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static Long3 operator /(Long3 a, long divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    [MethodImpl(Inline)]
    public static Long3 At(int corner, Integers positions)
    {
        int start = 3 * positions.Order!.ValueAt(corner);
        return new(positions.Values[start], positions.Values[start + 1], positions.Values[start + 2]);
    }

    public long Dot(Long3 other) => X * other.X + Y * other.Y + Z * other.Z;

    public Long3 Cross(Long3 b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    static ulong Magnitude(long value) => (ulong)(value < 0 ? -value : value);
}
