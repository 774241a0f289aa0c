using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Draco;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A typed list in a file. It is checked before memory is taken for it, and read only once.</summary>
sealed class GltfAccessor
{
    readonly JsonPlace place;
    readonly GltfFile file;
    readonly GltfComponents components;
    readonly GltfView? view;
    readonly DracoAttribute? draco;
    readonly Dictionary<Type, object> known = [];

    /// <summary>An accessor over its buffer view, or else over an attribute that was decoded for it.</summary>
    public GltfAccessor(JsonPlace place, GltfFile file, DracoAttribute? draco = null)
    {
        this.place = place;
        this.file = file;
        this.draco = draco;
        components = GltfComponents.Of(place);
        view = draco is null && place["bufferView"] is { } reference ? file.View(reference) : null;
        Width = draco?.Components ?? place.Required("type").Text().ToUpperInvariant() switch
        {
            "SCALAR" => 1,
            "VEC2" => 2,
            "VEC3" => 3,
            "VEC4" => 4,
            "MAT4" => 16,
            _ => throw place.Required("type").Expected("SCALAR, VEC2, VEC3, VEC4 or MAT4"),
        };
        Count = draco?.Values.Length / Width ?? CountOf(place);
    }

    delegate void Reader<T>(ReadOnlySpan<byte> bytes, int stride, int width, Span<T> values);

    public int Count { get; }

    /// <summary>The numbers in each entry.</summary>
    public int Width { get; }

    int EntryBytes => Width * components.Size;

    int Stride => Math.Max(view?.Stride ?? 0, EntryBytes);

    public static int CountOf(JsonPlace owner) =>
        owner.Required("count").Whole() is >= 0 and var count ? count : throw owner.Fail("the count is negative");

    /// <summary>The entries as a type that is made of as many floats as they are.</summary>
    public ImmutableArray<T> As<T>() where T : unmanaged => Unsafe.SizeOf<T>() / sizeof(float) is var wanted
        && wanted != Width ? throw place.Fail($"expected entries of {wanted} numbers, not {Width}") : Reals<T>();

    /// <summary>All the numbers in a row.</summary>
    public ImmutableArray<float> Numbers() => Reals<float>();

    public ImmutableArray<Color> Colors() => Width == 3
        ? ImmutableArray.CreateRange(As<Vector3>(), rgb => new Color(rgb.X, rgb.Y, rgb.Z))
        : As<Color>();

    /// <summary>Changes to colours, which leave the alpha alone if they have none.</summary>
    public ImmutableArray<Vector4> ColorOffsets() =>
        Width == 3 ? ImmutableArray.CreateRange(As<Vector3>(), rgb => new Vector4(rgb, 0)) : As<Vector4>();

    public ImmutableArray<int> Indices() => Width != 1 || components.IsFloat
        ? throw place.Fail("indices must be single whole numbers")
        : Once<int>(indices => Fill(indices, components.Read));

    ImmutableArray<T> Reals<T>() where T : unmanaged => Once<T>(entries =>
    {
        var values = MemoryMarshal.Cast<T, float>(entries);
        if (draco is null)
            Fill(values, components.Read);
        else
            draco.Values.CopyTo(values);
        if (!components.IsFloat && draco is not { IsFloat: true } && place["normalized"]?.Flag() == true)
            Normalize(values, components.Largest);
    });

    /// <summary>A signed type has one more negative number than positive, which also stands for −1.</summary>
    [MethodImpl(Kernel)]
    static void Normalize(Span<float> values, float largest)
    {
        foreach (ref float value in values)
            value = value < -largest ? -1 : value / largest;
    }

    ImmutableArray<T> Once<T>(Action<Span<T>> fill) where T : unmanaged
    {
        lock (known)
        {
            if (known.TryGetValue(typeof(T), out object? seen))
                return ((T[])seen).Frozen();
            if (view is not null)
                BytesOf(place, Count, Stride, EntryBytes);
            long bytes = (long)Count * Width * sizeof(float);
            file.Reserve(bytes);
            var entries = bytes <= Array.MaxLength
                ? new T[bytes / Unsafe.SizeOf<T>()]
                : throw BadFileException.ListTooLong();
            fill(entries);
            known[typeof(T)] = entries;
            return entries.Frozen();
        }
    }

    /// <summary>Without a view the entries are zeros. A sparse accessor then replaces some of them.</summary>
    void Fill<T>(Span<T> values, Reader<T> read)
    {
        if (view is not null)
            read(BytesOf(place, Count, Stride, EntryBytes), Stride, Width, values);
        if (place["sparse"] is not { } sparse)
            return;
        int count = CountOf(sparse);
        if (count > Count)
            throw sparse.Fail($"it replaces {count} entries of {Count}");
        var replacements = BytesOf(sparse.Required("values"), count, EntryBytes, EntryBytes);
        var indexType = GltfComponents.Of(sparse.Required("indices"));
        int[] indices = new int[count];
        indexType.Read(
            BytesOf(sparse.Required("indices"), count, indexType.Size, indexType.Size), indexType.Size, 1, indices);
        for (int i = 0; i < count; i++)
        {
            if ((uint)indices[i] >= Count)
                throw sparse.Fail($"there is no entry {(uint)indices[i]} to replace");
            read(replacements[(i * EntryBytes)..], EntryBytes, Width, values.Slice(indices[i] * Width, Width));
        }
    }

    /// <summary>An object's buffer view from its offset on, which must hold so many entries.</summary>
    ReadOnlySpan<byte> BytesOf(JsonPlace owner, int count, int stride, int entryBytes)
    {
        var bytes = file.View(owner.Required("bufferView")).Bytes.Span;
        int offset = owner["byteOffset"]?.Whole() ?? 0;
        long end = offset + (count == 0 ? 0 : (count - 1L) * stride + entryBytes);
        return offset < 0 ? throw owner.Fail("the offset is negative")
            : end <= bytes.Length ? bytes[offset..]
            : throw owner.Fail($"its {count} entries need {end} bytes, but its buffer view has {bytes.Length}");
    }
}
