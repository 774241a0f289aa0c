using System.Numerics;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>Puts a prediction and its stored correction together: the specification's prediction transform.</summary>
abstract class Correction
{
    /// <summary>Replaces the correction in <paramref name="value"/> with the value itself.</summary>
    public abstract void Apply(ReadOnlySpan<int> prediction, Span<int> value);
}

/// <summary>Values lie in a known range, so a correction may take the short way, out at one end of it.</summary>
sealed class WrapCorrection : Correction
{
    readonly int least, most;

    public WrapCorrection(DracoReader reader)
    {
        least = reader.Int32();
        most = reader.Int32();
        if (least > most)
            throw reader.Fail("an attribute's range is empty");
    }

    [MethodImpl(Kernel)]
    public override void Apply(ReadOnlySpan<int> prediction, Span<int> value)
    {
        int period = most - least + 1;
        for (int i = 0; i < value.Length; i++)
        {
            int sum = Math.Min(Math.Max(prediction[i], least), most) + Zigzag.Decode((uint)value[i]);
            value[i] = sum > most ? sum - period : sum < least ? sum + period : sum;
        }
    }
}

/// <summary>
/// Normals are points of an octahedron that is unfolded into a square: one half is the diamond in the middle, and the
/// other the corners. The square is turned until the prediction lies in the lower left of the diamond, and the
/// correction is added there, so that like errors get like numbers.
/// </summary>
sealed class OctahedronCorrection : Correction
{
    /// <summary>The coordinates run from 0 to twice this.</summary>
    readonly int centre;

    public OctahedronCorrection(DracoReader reader)
    {
        int largest = reader.Int32();
        reader.Take(sizeof(int));
        centre = largest is >= 3 and < 1 << 30
            ? (1 << BitOperations.Log2((uint)largest)) - 1
            : throw reader.Fail("normals must have from 2 to 30 bits");
    }

    /// <summary>The unit vector at a point of the square, whose side runs from −1 to 1.</summary>
    [MethodImpl(Inline)]
    public static Vector3 ToDirection(float y, float z)
    {
        float x = 1 - Math.Abs(y) - Math.Abs(z), fold = x < 0 ? -x : 0;
        y += y < 0 ? fold : -fold;
        z += z < 0 ? fold : -fold;
        return new Vector3(x, y, z) * (1 / MathF.Sqrt(x * x + y * y + z * z));
    }

    /// <summary>The point of the square for a direction of up to 30 bits a component.</summary>
    public (int S, int T) ToSquare(long x, long y, long z, bool isFlipped)
    {
        long sum = Math.Abs(x) + Math.Abs(y) + Math.Abs(z);
        int a = sum == 0 ? centre : (int)(x * centre / sum), b = sum == 0 ? 0 : (int)(y * centre / sum);
        int c = (centre - Math.Abs(a) - Math.Abs(b)) * (z >= 0 ? 1 : -1);
        return isFlipped ? Unfolded(-a, -b, -c) : Unfolded(a, b, c);
    }

    [MethodImpl(Kernel)]
    public override void Apply(ReadOnlySpan<int> prediction, Span<int> value)
    {
        // Damaged data can put a prediction anywhere.
        var point = (S: Math.Clamp(prediction[0], 0, 2 * centre) - centre,
            T: Math.Clamp(prediction[1], 0, 2 * centre) - centre);
        bool isInDiamond = Math.Abs(point.S) + Math.Abs(point.T) <= centre;
        point = isInDiamond ? point : Inverted(point.S, point.T);
        int turns = point switch { (0, 0) or ( < 0, <= 0) => 0, ( >= 0, < 0) => 1, ( > 0, >= 0) => 2, _ => 3 };
        point = Turned(point.S, point.T, turns);
        point = Turned(Wrapped(point.S + value[0]), Wrapped(point.T + value[1]), 4 - turns);
        point = isInDiamond ? point : Inverted(point.S, point.T);
        value[0] = point.S + centre;
        value[1] = point.T + centre;
    }

    [MethodImpl(Inline)]
    static (int, int) Turned(int s, int t, int quarterTurns) => quarterTurns switch
    {
        1 => (t, -s),
        2 => (-s, -t),
        3 => (-t, s),
        _ => (s, t),
    };

    /// <summary>The rim of the square folds onto itself, so of a point's two places there one is chosen.</summary>
    (int, int) Unfolded(int x, int y, int z)
    {
        int side = 2 * centre;
        int s = x >= 0 ? y + centre : y < 0 ? Math.Abs(z) : side - Math.Abs(z);
        int t = x >= 0 ? z + centre : z < 0 ? Math.Abs(y) : side - Math.Abs(y);
        return (s == 0 || s == side) && (t == 0 || t == side) ? (side, side)
            : (s == 0 && t > centre) || (s == side && t < centre) ? (s, side - t)
            : (t == side && s < centre) || (t == 0 && s > centre) ? (side - s, t)
            : (s, t);
    }

    /// <summary>Mirrors a point in the nearest side of the diamond.</summary>
    [MethodImpl(Inline)]
    (int, int) Inverted(int s, int t) =>
        s >= 0 && t >= 0 ? (centre - t, centre - s)
        : s <= 0 && t <= 0 ? (-centre - t, -centre - s)
        : s > 0 ? (t + centre, s - centre)
        : (t - centre, s + centre);

    int Wrapped(int x) => x > centre ? x - (2 * centre + 1) : x < -centre ? x + (2 * centre + 1) : x;
}
