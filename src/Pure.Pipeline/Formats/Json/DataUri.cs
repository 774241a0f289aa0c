using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace Pure.Pipeline.Internal.Formats.Json;

/// <summary>Bytes written into a JSON file as <c>data:type;base64,...</c>.</summary>
static class DataUri
{
    public static bool IsDataUri(this JsonPlace place) =>
        place is { IsText: true, Raw.Length: > 6 } && Ascii.EqualsIgnoreCase(place.Raw[1..6], "data:");

    public static string Of(byte[] bytes, string type) => $"data:{type};base64,{Convert.ToBase64String(bytes)}";

    public static ReadOnlyMemory<byte> Decode(JsonPlace place)
    {
        // These run to hundreds of megabytes, so they become a string only if they have escapes.
        var text = place.Raw[1..^1];
        if (text.ContainsAny("\\%"u8))
            text = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(place.Text()));
        text = text[(text.IndexOf((byte)',') + 1)..];
        var bytes = new byte[Base64.GetMaxDecodedFromUtf8Length(text.Length) + 3];
        return Base64.DecodeFromUtf8(text, bytes, out _, out int length) == OperationStatus.Done
            || Base64.DecodeFromUtf8(Padded(text), bytes, out _, out length) == OperationStatus.Done
            ? bytes.AsMemory(0, length)
            : throw place.Fail("the data is not valid base64");
    }

    static byte[] Padded(ReadOnlySpan<byte> text) => [.. text, .. "==="u8[..(-text.Length & 3)]];
}
