using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace Pure.Tests;

/// <summary>Writes small glTF files, straight from the specification.</summary>
sealed class GltfBuilder
{
    readonly List<byte> data = [];

    public JsonObject Json { get; } = new() { ["asset"] = new JsonObject { ["version"] = "2.0" } };

    /// <summary>Accessor 0 holds a right triangle in the plane z = 0; mesh 0 draws it and node 0 places that.</summary>
    public static GltfBuilder Triangle(string primitive = "{}", string node = "{}")
    {
        var gltf = new GltfBuilder();
        gltf.Floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0);
        JsonNode drawn = JsonNode.Parse(primitive)!, placed = JsonNode.Parse(node)!;
        (drawn["attributes"] ??= new JsonObject())["POSITION"] = 0;
        placed["mesh"] = 0;
        return gltf.With($$"""{ "meshes": [{ "primitives": [{{drawn}}] }], "nodes": [{{placed}}] }""");
    }

    /// <summary>Sets keys of the top level.</summary>
    public GltfBuilder With(string json)
    {
        foreach (var (key, value) in JsonNode.Parse(json)!.AsObject())
            Json[key] = value?.DeepClone();
        return this;
    }

    public GltfBuilder Floats(string type, params ReadOnlySpan<float> values) => Accessor(type, values);

    /// <summary>Adds the next accessor, with a buffer view of its own.</summary>
    public GltfBuilder Accessor<T>(string type, ReadOnlySpan<T> values, bool normalized = false) where T : unmanaged
    {
        int width = type switch { "SCALAR" => 1, "MAT4" => 16, _ => type[^1] - '0' };
        Append("accessors", new()
        {
            ["bufferView"] = View(values),
            ["componentType"] = default(T) switch
            {
                sbyte => 5120,
                byte => 5121,
                short => 5122,
                ushort => 5123,
                float => 5126,
                _ => 5125,
            },
            ["normalized"] = normalized,
            ["count"] = values.Length / width,
            ["type"] = type,
        });
        return this;
    }

    public int View<T>(ReadOnlySpan<T> values) where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        int view = Append(
            "bufferViews", new() { ["buffer"] = 0, ["byteOffset"] = data.Count, ["byteLength"] = bytes.Length });
        data.AddRange(bytes);
        data.AddRange(new byte[-data.Count & 3]);
        return view;
    }

    public string ToText()
    {
        string uri = $"data:application/octet-stream;base64,{Convert.ToBase64String([.. data])}";
        return WithBuffer(new() { ["uri"] = uri }).ToJsonString(new() { WriteIndented = true });
    }

    public byte[] ToGlb()
    {
        byte[] json = Encoding.UTF8.GetBytes(WithBuffer([]).ToJsonString());
        json = [.. json, .. "   "u8[..(-json.Length & 3)]];
        static byte[] Word(int value) => BitConverter.GetBytes(value);
        return
        [
            .. "glTF"u8, .. Word(2), .. Word(28 + json.Length + data.Count),
            .. Word(json.Length), .. "JSON"u8, .. json, .. Word(data.Count), .. "BIN\0"u8, .. data,
        ];
    }

    int Append(string key, JsonObject item)
    {
        var list = (Json[key] ??= new JsonArray()).AsArray();
        list.Add(item);
        return list.Count - 1;
    }

    JsonNode WithBuffer(JsonObject buffer)
    {
        var json = Json.DeepClone();
        buffer["byteLength"] = data.Count;
        json["buffers"] ??= new JsonArray(buffer);
        return json;
    }
}
