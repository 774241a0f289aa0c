using Pure.Pipeline.Internal.Codecs.Draco;
using Pure.Pipeline.Internal.Codecs.Meshopt;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A buffer view: a stretch of a buffer, or what meshopt decompresses from one.</summary>
sealed class GltfView
{
    readonly JsonPlace place;
    readonly Lazy<ReadOnlyMemory<byte>> bytes;
    readonly Action<long> reserve;
    readonly Lock gate = new();
    DracoGeometry? draco;

    public GltfView(JsonPlace place, Lazy<ReadOnlyMemory<byte>>[] buffers, Action<long> reserve)
    {
        this.place = place;
        this.reserve = reserve;
        var meshopt = place.Extension("KHR_meshopt_compression") ?? place.Extension("EXT_meshopt_compression");
        var stored = Slice(meshopt ?? place, buffers);
        bytes = meshopt is null ? new(stored) : new(() => Decompress(stored, meshopt));
        IsCompressed = meshopt is not null;
        Stride = place["byteStride"]?.Whole() ?? 0;
    }

    public bool IsCompressed { get; }

    /// <summary>The bytes from one entry to the next, or 0 if there are no gaps.</summary>
    public int Stride { get; }

    public ReadOnlyMemory<byte> Bytes => bytes.Value;

    /// <summary>The view as a Draco stream, which is decoded once however many primitives share it.</summary>
    public DracoGeometry AsDraco(Limits limits, Execution execution)
    {
        lock (gate)
        {
            draco ??= Decoding("Draco", () => DracoDecoder.Decode(Bytes, limits, reserve, execution));
            return draco;
        }
    }

    /// <summary>Runs a decoder, whose faults have places in its stream, and adds where that is in the file.</summary>
    T Decoding<T>(string codec, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (BadFileException fault)
        {
            string where = fault.Place is "" ? "" : $" at its {fault.Place}";
            throw place.Fail($"the {codec} data cannot be read{where}: {fault.Message}");
        }
    }

    static ReadOnlyMemory<byte> Slice(JsonPlace range, Lazy<ReadOnlyMemory<byte>>[] buffers)
    {
        int index = range.Required("buffer").Index(buffers.Length, "buffer");
        var buffer = buffers[index].Value;
        long start = range["byteOffset"]?.Whole() ?? 0, end = start + range.Required("byteLength").Whole();
        return start >= 0 && end >= start && end <= buffer.Length
            ? buffer[(int)start..(int)end]
            : throw range.Fail(
                $"the view takes bytes {start} to {end} of buffer {index}, which has only {buffer.Length}");
    }

    byte[] Decompress(ReadOnlyMemory<byte> stream, JsonPlace meshopt)
    {
        int count = meshopt.Required("count").Whole(), stride = meshopt.Required("byteStride").Whole();
        var mode = meshopt.Required("mode").Text().ToUpperInvariant() switch
        {
            "ATTRIBUTES" => MeshoptMode.Attributes,
            "TRIANGLES" => MeshoptMode.Triangles,
            "INDICES" => MeshoptMode.Indices,
            _ => throw meshopt.Required("mode").Expected("ATTRIBUTES, TRIANGLES or INDICES"),
        };
        var filter = meshopt["filter"]?.Text().ToUpperInvariant() switch
        {
            null or "NONE" => MeshoptFilter.None,
            "OCTAHEDRAL" => MeshoptFilter.Octahedral,
            "QUATERNION" => MeshoptFilter.Quaternion,
            "EXPONENTIAL" => MeshoptFilter.Exponential,
            "COLOR" => MeshoptFilter.Color,
            _ => throw meshopt.Required("filter").Expected("NONE, OCTAHEDRAL, QUATERNION, EXPONENTIAL or COLOR"),
        };
        reserve(Math.Max(0, (long)count * stride));
        return Decoding("meshopt", () => MeshoptDecoder.Decode(stream.Span, count, stride, mode, filter));
    }
}
