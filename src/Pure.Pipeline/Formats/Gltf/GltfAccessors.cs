using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;
using SharpGLTF.Schema2;
using ReadContext = Pure.Pipeline.Internal.Formats.Reading.ReadContext;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A file's accessors as arrays. Each is checked before memory is taken for it, and read only once.</summary>
sealed class GltfAccessors(GltfFile file, ReadContext context)
{
    readonly JsonPlace[] places = file.Json.ItemsOf("accessors");
    readonly Dictionary<(int, Type), object> known = [];
    long bytesTaken;

    public Accessor At(JsonPlace index) => file.Resources.LogicalAccessors[index.Index(places.Length, "accessor")];

    public ImmutableArray<float> Scalars(Accessor a) => Read(a, DimensionType.SCALAR, a.AsScalarArray);

    public ImmutableArray<Vector2> Vector2s(Accessor a) => Read(a, DimensionType.VEC2, a.AsVector2Array);

    public ImmutableArray<Vector3> Vector3s(Accessor a) => Read(a, DimensionType.VEC3, a.AsVector3Array);

    public ImmutableArray<Vector4> Vector4s(Accessor a) => Read(a, DimensionType.VEC4, a.AsVector4Array);

    public ImmutableArray<Matrix4x4> Matrices(Accessor a) => Read(a, DimensionType.MAT4, a.AsMatrix4x4Array);

    public ImmutableArray<Color> Colors(Accessor a) => Once(a, () => a.Dimensions == DimensionType.VEC3
        ? Vector3s(a).Select(rgb => new Color(rgb.X, rgb.Y, rgb.Z)).ToArray()
        : MemoryMarshal.Cast<Vector4, Color>(Vector4s(a).AsSpan()).ToArray());

    public ImmutableArray<int> Indices(Accessor a) => Once(a, () =>
    {
        if (a.Dimensions != DimensionType.SCALAR || a.Encoding == EncodingType.FLOAT)
            throw places[a.LogicalIndex].Fail("indices must be single whole numbers");
        if (a.IsSparse || !a.TryGetBufferView(out _))
            return [.. a.AsScalarArray().Select(index => (int)index)];
        return a.Format.ByteSize switch
        {
            1 => Array.ConvertAll(Copy<byte>(a), index => (int)index),
            2 => Array.ConvertAll(Copy<ushort>(a), index => (int)index),
            _ => Copy<int>(a),
        };
    });

    /// <summary>Counts memory that is about to be taken. Accessors may overlap, so a file's size is no bound.</summary>
    public void Reserve(long bytes) => context.Limits.CheckUnzippedBytes(bytesTaken += bytes);

    ImmutableArray<T> Read<T>(Accessor a, DimensionType wanted, Func<IEnumerable<T>> convert) where T : unmanaged =>
        Once(a, () => a.Dimensions != wanted
            ? throw places[a.LogicalIndex].Fail($"expected the type {wanted}, not {a.Dimensions}")
            : a is { Encoding: EncodingType.FLOAT, IsSparse: false } && a.TryGetBufferView(out _) ? Copy<T>(a)
            : Converted(a.Count, convert()));

    ImmutableArray<T> Once<T>(Accessor accessor, Func<T[]> read) where T : unmanaged
    {
        if (known.TryGetValue((accessor.LogicalIndex, typeof(T)), out object? seen))
            return ((T[])seen).Frozen();
        var place = places[accessor.LogicalIndex];
        var values = GltfFile.Guarded(place, () =>
        {
            CheckExtent(accessor, place);
            Reserve((long)accessor.Count * Unsafe.SizeOf<T>());
            return read();
        });
        known[(accessor.LogicalIndex, typeof(T))] = values;
        return values.Frozen();
    }

    static void CheckExtent(Accessor accessor, JsonPlace place)
    {
        if (accessor.Count < 0 || accessor.ByteOffset < 0)
            throw place.Fail("a count or offset is negative");
        if (!accessor.TryGetBufferView(out var view))
            return;
        long end = accessor.ByteOffset + (accessor.Count - 1L) * Stride(accessor) + accessor.Format.ByteSize;
        if (end > view.Content.Count)
            throw place.Fail(
                $"its {accessor.Count} entries need {end} bytes, but its buffer view has {view.Content.Count}");
    }

    static int Stride(Accessor accessor) => Math.Max(accessor.SourceBufferView.ByteStride, accessor.Format.ByteSize);

    /// <summary>The quick way, for entries that are stored just as they are wanted.</summary>
    static T[] Copy<T>(Accessor accessor) where T : unmanaged
    {
        var (values, stride) = (new T[accessor.Count], Stride(accessor));
        ReadOnlySpan<byte> bytes = accessor.SourceBufferView.Content.AsSpan(accessor.ByteOffset);
        for (int i = 0; i < values.Length; i++)
            values[i] = MemoryMarshal.Read<T>(bytes[(i * stride)..]);
        return values;
    }

    static T[] Converted<T>(int count, IEnumerable<T> entries)
    {
        var values = new T[count];
        foreach (var (index, value) in entries.Index())
            values[index] = value;
        return values;
    }
}
