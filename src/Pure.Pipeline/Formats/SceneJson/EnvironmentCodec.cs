using System.Numerics;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>A panorama in a scene file: an image file or a data URI. It is saved as PFM, which is exact.</summary>
static class EnvironmentCodec
{
    /// <summary>One that is missing or unreadable reads as null, with a warning.</summary>
    public static Codec<EnvironmentMap?> Of(ReadContext context) => new(
        place => place.IsDataUri()
            ? Decode(DataUri.Decode(place), place, context)
            : context.ReadAsset(place.Text(), "environment", (source, _) => Decode(source.Bytes, place, context)),
        (writer, map) => writer.WriteStringValue(DataUri.Of(Encode(map!), "image/x-portable-floatmap")));

    static EnvironmentMap? Decode(ReadOnlyMemory<byte> bytes, JsonPlace place, ReadContext context)
    {
        try
        {
            return new(ImageFile.DecodeLinear(bytes, context.Limits));
        }
        catch (Exception fault) when (fault is InvalidDataException or BadFileException { Place.Length: > 0 })
        {
            place.Warn(context, $"the environment cannot be read: {fault.Message}");
            return null;
        }
    }

    static byte[] Encode(EnvironmentMap map)
    {
        using var stream = new MemoryStream();
        map.Radiance.Map(color => new Vector3(color.R, color.G, color.B)).Write(stream, ImageFormat.Pfm);
        return stream.ToArray();
    }
}
