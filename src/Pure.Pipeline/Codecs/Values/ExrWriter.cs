using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Values;

/// <summary>
/// Writes OpenEXR images of scan lines with lossless ZIP compression, after "OpenEXR File Layout". Every channel has
/// 32 bits: depth is <c>Z</c>, an ID is <c>id</c>, and a normal or a colour is <c>R</c>, <c>G</c> and <c>B</c>.
/// </summary>
static class ExrWriter
{
    const int Magic = 20_000_630, Version = 2, RowsInChunk = 16, UnsignedChannel = 0, FloatChannel = 2;
    const byte Zip = 3, TopRowFirst = 0;

    public static IEnumerable<byte[]> Encode<T>(PixelMap<T> map, Execution execution)
        where T : unmanaged, IEquatable<T>
    {
        // The file wants its channels in alphabetical order.
        Channel[] channels = map switch
        {
            PixelMap<int> => [new("id", 0)],
            PixelMap<float> => [new("Z", 0)],
            PixelMap<Vector3> => [new("B", 2), new("G", 1), new("R", 0)],
            _ => [new("A", 3), new("B", 2), new("G", 1), new("R", 0)],
        };
        byte[] header = Header(map.Width, map.Height, channels, map is PixelMap<int> ? UnsignedChannel : FloatChannel);
        byte[][] chunks =
            [.. PixelRows.InStrips(map.Height, RowsInChunk, execution, (top, end) => Chunk(map, channels, top, end))];

        var offsets = new long[chunks.Length];
        offsets[0] = header.Length + sizeof(long) * chunks.Length;
        for (int i = 1; i < offsets.Length; i++)
            offsets[i] = offsets[i - 1] + chunks[i - 1].Length;
        yield return [.. header, .. BytesOf(offsets)];
        foreach (byte[] chunk in chunks)
            yield return chunk;
    }

    static byte[] Header(int width, int height, Channel[] channels, int type)
    {
        static byte[] Name(string name) => Encoding.ASCII.GetBytes(name + '\0');
        static byte[] Attribute(string name, string type, byte[] value) =>
            [.. Name(name), .. Name(type), .. BytesOf(value.Length), .. value];
        byte[] Described(Channel channel) => [.. Name(channel.Name), .. BytesOf(type, 0, 1, 1)];

        byte[] window = BytesOf(0, 0, width - 1, height - 1);
        return
        [
            .. BytesOf(Magic, Version),
            .. Attribute("channels", "chlist", [.. channels.SelectMany(Described), 0]),
            .. Attribute("compression", "compression", [Zip]),
            .. Attribute("dataWindow", "box2i", window),
            .. Attribute("displayWindow", "box2i", window),
            .. Attribute("lineOrder", "lineOrder", [TopRowFirst]),
            .. Attribute("pixelAspectRatio", "float", BytesOf(1f)),
            .. Attribute("screenWindowCenter", "v2f", BytesOf(0f, 0f)),
            .. Attribute("screenWindowWidth", "float", BytesOf(1f)),
            0,
        ];
    }

    /// <summary>Within each row, one channel follows another.</summary>
    static byte[] Chunk<T>(PixelMap<T> map, Channel[] channels, int top, int bottom) where T : unmanaged, IEquatable<T>
    {
        var row = new T[map.Width];
        var words = new int[(bottom - top) * map.Width * channels.Length];
        for (int y = top, at = 0; y < bottom; y++)
        {
            map.CopyRow(y, row);
            var components = MemoryMarshal.Cast<T, int>(row);
            foreach (var channel in channels)
            {
                for (int i = channel.Component; i < components.Length; i += channels.Length)
                    words[at++] = components[i];
            }
        }

        var raw = MemoryMarshal.AsBytes<int>(words);
        byte[] packed = Compress(raw);
        var stored = packed.Length < raw.Length ? packed : raw;
        return [.. BytesOf(top, stored.Length), .. stored];
    }

    /// <summary>The even bytes and then the odd ones, each as its difference from the last, go through zlib.</summary>
    static byte[] Compress(ReadOnlySpan<byte> raw)
    {
        var sorted = new byte[raw.Length];
        for (int i = 0; i < raw.Length; i++)
            sorted[i / 2 + i % 2 * (raw.Length / 2)] = raw[i];
        for (int i = sorted.Length - 1; i > 0; i--)
            sorted[i] = (byte)(sorted[i] - sorted[i - 1] + 128);

        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
            zlib.Write(sorted);
        return packed.ToArray();
    }

    static byte[] BytesOf<T>(params ReadOnlySpan<T> values) where T : unmanaged =>
        MemoryMarshal.AsBytes(values).ToArray();

    sealed record Channel(string Name, int Component);
}
