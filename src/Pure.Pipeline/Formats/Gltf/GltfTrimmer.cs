using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>
/// Writes the part of a file that SharpGLTF is to read, less the harmless oddities that it would refuse. References
/// are checked on the way, while their places are still known.
/// </summary>
sealed class GltfTrimmer(JsonPlace json, Utf8JsonWriter writer, ReadContext context)
{
    static readonly string[] ResourceKeys =
        ["bufferViews", "accessors", "meshes", "materials", "samplers", "cameras", "extensions"];

    /// <summary>Never needed, and often stale or malformed.</summary>
    static readonly string[] UnusedKeys = ["extras", "min", "max", "source", "target"];

    readonly int views = json.ItemsOf("bufferViews").Length, accessors = json.ItemsOf("accessors").Length;
    readonly int materials = json.ItemsOf("materials").Length, samplers = json.ItemsOf("samplers").Length;
    readonly JsonPlace[] textures = json.ItemsOf("textures");

    /// <summary>Each buffer gets its number as its URI.</summary>
    public static MemoryStream Trim(JsonPlace json, IEnumerable<int> bufferLengths, ReadContext context)
    {
        var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { SkipValidation = true }))
            new GltfTrimmer(json, writer, context).WriteRoot([.. bufferLengths]);
        stream.Position = 0;
        return stream;
    }

    void WriteRoot(int[] bufferLengths)
    {
        writer.WriteStartObject();
        writer.WritePropertyName("asset");
        writer.WriteRawValue("""{"version":"2.0"}""");
        if (bufferLengths.Length > 0)
        {
            writer.WriteStartArray("buffers");
            foreach (var (index, length) in bufferLengths.Index())
                writer.WriteRawValue($$"""{"uri":"{{index}}","byteLength":{{Math.Max(1, length)}}}""");
            writer.WriteEndArray();
        }

        // A last, empty texture stands in for any that is named but not there.
        writer.WriteStartArray("textures");
        Array.ForEach(textures, Write);
        writer.WriteRawValue("{}");
        writer.WriteEndArray();
        foreach (var member in json.Members().Where(member => ResourceKeys.Contains(member.Key)))
            WriteMember(json, member);
        writer.WriteEndObject();
    }

    void WriteMember(JsonPlace owner, JsonPlace member)
    {
        bool isWanted = owner.Key == "extensions"
            ? GltfExtensions.IsKnown(member.Key)
            : !UnusedKeys.Contains(member.Key);
        if (!isWanted || (member.IsList && member.Element.GetArrayLength() == 0))
            return;
        writer.WritePropertyName(member.Key);
        if (Reference(owner, member) is { } index)
            writer.WriteNumberValue(index);
        else
            Write(member);
    }

    int? Reference(JsonPlace owner, JsonPlace member) => (owner.Key, member.Key) switch
    {
        ("attributes", _) or (_, "POSITION" or "NORMAL" or "TANGENT") => member.Index(accessors, "accessor"),
        (not "sparse", "indices") => member.Index(accessors, "accessor"),
        (_, "bufferView") => member.Index(views, "buffer view"),
        (_, "material") => member.Index(materials, "material"),
        (_, "sampler") => member.Index(samplers, "sampler"),
        (_, "index") => TextureIndex(member),
        _ => null,
    };

    int TextureIndex(JsonPlace reference)
    {
        if ((uint)reference.Whole() < textures.Length)
            return reference.Whole();
        reference.Warn(context, $"there is no texture {reference.Whole()}");
        return textures.Length;
    }

    void Write(JsonPlace value)
    {
        if (value.IsObject)
        {
            writer.WriteStartObject();
            Array.ForEach(value.Members(), member => WriteMember(value, member));
            writer.WriteEndObject();
        }
        else if (value.IsList)
        {
            writer.WriteStartArray();
            Array.ForEach(value.Items(), Write);
            writer.WriteEndArray();
        }
        else if (value.Element.ValueKind == JsonValueKind.Number)
        {
            // This also turns a count written as 3.0 into 3.
            writer.WriteNumberValue(value.Number());
        }
        else
        {
            writer.WriteRawValue(value.Raw, skipInputValidation: true);
        }
    }
}
