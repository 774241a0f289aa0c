using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A type in which a file stores numbers.</summary>
/// <param name="size">The bytes of one number.</param>
/// <param name="largest">What stands for 1 in normalised data.</param>
abstract class GltfComponents(int size, float largest)
{
    public int Size => size;

    public float Largest => largest;

    public bool IsFloat => this is Stored<float>;

    /// <summary>The type that an object's <c>componentType</c> names, by OpenGL's numbers.</summary>
    public static GltfComponents Of(JsonPlace owner) => owner.Required("componentType").Whole() switch
    {
        5120 => new Stored<sbyte>(sbyte.MaxValue),
        5121 => new Stored<byte>(byte.MaxValue),
        5122 => new Stored<short>(short.MaxValue),
        5123 => new Stored<ushort>(ushort.MaxValue),
        5124 => new Stored<int>(int.MaxValue),
        5125 => new Stored<uint>(uint.MaxValue),
        5126 => new Stored<float>(1),
        _ => throw owner.Required("componentType").Expected("a component type from 5120 to 5126"),
    };

    /// <summary>Fills a list with entries of <paramref name="width"/> numbers, which lie a stride apart.</summary>
    public abstract void Read(ReadOnlySpan<byte> bytes, int stride, int width, Span<float> values);

    public abstract void Read(ReadOnlySpan<byte> bytes, int stride, int width, Span<int> values);

    sealed class Stored<T>(float largest) : GltfComponents(Unsafe.SizeOf<T>(), largest)
        where T : unmanaged, INumberBase<T>
    {
        public override void Read(ReadOnlySpan<byte> bytes, int stride, int width, Span<float> values) =>
            Convert(bytes, stride, width, values);

        public override void Read(ReadOnlySpan<byte> bytes, int stride, int width, Span<int> values) =>
            Convert(bytes, stride, width, values);

        [MethodImpl(Kernel)]
        void Convert<TValue>(ReadOnlySpan<byte> bytes, int stride, int width, Span<TValue> values)
            where TValue : unmanaged, INumberBase<TValue>
        {
            // Entries with no gaps between them are as good as one long entry.
            int run = stride == width * Size ? values.Length : width;
            for (int done = 0, at = 0; done < values.Length; done += run, at += stride)
            {
                var entry = MemoryMarshal.Cast<byte, T>(bytes.Slice(at, run * Size));
                var converted = values.Slice(done, run);
                for (int i = 0; i < converted.Length; i++)
                    converted[i] = TValue.CreateTruncating(entry[i]);
            }
        }
    }
}
