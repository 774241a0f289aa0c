using System.Numerics;
using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Codecs.Meshopt;

/// <summary>Turns filtered elements back into attributes, in place: Appendix B of KHR_meshopt_compression.</summary>
static class MeshoptFilters
{
    public static void Undo(MeshoptFilter filter, Span<byte> elements, int stride)
    {
        switch (filter)
        {
            case MeshoptFilter.Octahedral when stride == 4:
                Octahedral(MemoryMarshal.Cast<byte, sbyte>(elements));
                break;
            case MeshoptFilter.Octahedral:
                Octahedral(MemoryMarshal.Cast<byte, short>(elements));
                break;
            case MeshoptFilter.Quaternion:
                Quaternions(MemoryMarshal.Cast<byte, short>(elements));
                break;
            case MeshoptFilter.Exponential:
                Exponential(MemoryMarshal.Cast<byte, int>(elements));
                break;
            case MeshoptFilter.Color when stride == 4:
                Colors<byte, sbyte>(elements);
                break;
            case MeshoptFilter.Color:
                Colors<ushort, short>(MemoryMarshal.Cast<byte, ushort>(elements));
                break;
        }
    }

    /// <summary>A direction is a point of an unfolded octahedron, followed by the number that stands for 1.</summary>
    [MethodImpl(Kernel)]
    static void Octahedral<T>(Span<T> values) where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        for (int i = 0; i < values.Length; i += 4)
        {
            float x = float.CreateTruncating(values[i]), y = float.CreateTruncating(values[i + 1]);
            float z = float.CreateTruncating(values[i + 2]) - Math.Abs(x) - Math.Abs(y);
            float fold = z < 0 ? -z : 0;
            x -= MathF.CopySign(fold, x);
            y -= MathF.CopySign(fold, y);
            float scale = float.CreateTruncating(T.MaxValue) / MathF.Sqrt(x * x + y * y + z * z);
            values[i] = Rounded<T>(x * scale);
            values[i + 1] = Rounded<T>(y * scale);
            values[i + 2] = Rounded<T>(z * scale);
        }
    }

    /// <summary>The largest part is left out. The last number holds the scale, and in two bits which part.</summary>
    static void Quaternions(Span<short> values)
    {
        for (int i = 0; i < values.Length; i += 4)
        {
            var parts = values.Slice(i, 4);
            int largest = parts[3] & 3;
            float scale = MathF.Sqrt(0.5f) / (parts[3] | 3);
            float x = parts[0] * scale, y = parts[1] * scale, z = parts[2] * scale;
            parts[largest] = Rounded<short>(MathF.Sqrt(Math.Max(0, 1 - x * x - y * y - z * z)) * short.MaxValue);
            parts[(largest + 1) % 4] = Rounded<short>(x * short.MaxValue);
            parts[(largest + 2) % 4] = Rounded<short>(y * short.MaxValue);
            parts[(largest + 3) % 4] = Rounded<short>(z * short.MaxValue);
        }
    }

    /// <summary>The top byte is a signed power of two, which multiplies the other three as a signed integer.</summary>
    [MethodImpl(Kernel)]
    static void Exponential(Span<int> values)
    {
        const int ExponentBias = 127, MantissaBits = 23;
        foreach (ref int value in values)
        {
            int exponent = Math.Clamp(value >> 24, -100, 100), mantissa = (value << 8) >> 8;
            float power = BitConverter.Int32BitsToSingle((exponent + ExponentBias) << MantissaBits);
            value = BitConverter.SingleToInt32Bits(power * mantissa);
        }
    }

    /// <summary>YCoCg. The highest set bit of the alpha is no part of it, but shows how many bits are in use.</summary>
    static void Colors<T, TSigned>(Span<T> values)
        where T : IBinaryInteger<T>, IMinMaxValue<T> where TSigned : IBinaryInteger<TSigned>
    {
        for (int i = 0; i < values.Length; i += 4)
        {
            int luma = int.CreateTruncating(values[i]), marked = int.CreateTruncating(values[i + 3]);
            int orange = int.CreateTruncating(TSigned.CreateTruncating(values[i + 1]));
            int green = int.CreateTruncating(TSigned.CreateTruncating(values[i + 2]));
            int full = (2 << int.Log2(marked)) - 1, alpha = marked & (full >> 1);
            float scale = float.CreateTruncating(T.MaxValue) / full;
            values[i] = Rounded<T>((luma + orange - green) * scale);
            values[i + 1] = Rounded<T>((luma + green) * scale);
            values[i + 2] = Rounded<T>((luma - orange - green) * scale);
            values[i + 3] = Rounded<T>(((alpha << 1) | (alpha & 1)) * scale);
        }
    }

    [MethodImpl(Inline)]
    static T Rounded<T>(float value) where T : IBinaryInteger<T> =>
        T.CreateTruncating((int)(value + MathF.CopySign(0.5f, value)));
}
