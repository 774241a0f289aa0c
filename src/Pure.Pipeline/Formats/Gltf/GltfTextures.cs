using System.Numerics;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;
using SharpGLTF.Schema2;
using ReadContext = Pure.Pipeline.Internal.Formats.Reading.ReadContext;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A file's images, and the way its samplers and texture transforms lay them on surfaces.</summary>
static class GltfTextures
{
    /// <summary>Those of the wanted textures that can be had. Each image is decoded once, in parallel.</summary>
    public static Dictionary<int, Texture> Decode(IEnumerable<int> wanted, GltfFile file, ReadContext context)
    {
        var (textures, images) = (file.Json.ItemsOf("textures"), file.Json.ItemsOf("images"));
        var (imageOf, encoded) = (new Dictionary<int, Encoded>(), new Dictionary<int, Encoded?>());
        foreach (int texture in wanted.Where(texture => texture < textures.Length).Distinct())
        {
            try
            {
                var source = textures[texture].Extension("EXT_texture_webp")?["source"]
                    ?? textures[texture].Required("source");
                int image = source.Index(images.Length, "image");
                if (encoded.TryAdd(image, null))
                    encoded[image] = Load(images[image], $"image {image}", file, context);
                if (encoded[image] is { } found)
                    imageOf[texture] = found;
            }
            catch (BadFileException fault) when (fault.Place.Length > 0)
            {
                context.Warn($"{fault.Place}: {fault.Message}; the texture is left out");
            }
        }

        var distinct = imageOf.Values.DistinctBy(image => image.Bytes).ToList();
        var decoded = context.DecodeTextures([.. distinct.Select(image => (image.Bytes, image.Name))]);
        var byBytes = distinct.Index().ToDictionary(image => image.Item.Bytes, image => decoded[image.Index]);
        return imageOf.Where(pair => byBytes[pair.Value.Bytes] is not null)
            .ToDictionary(pair => pair.Key, pair => byBytes[pair.Value.Bytes]!);
    }

    public static int TexCoordSet(GltfProperties reference) =>
        (reference.Extension("KHR_texture_transform").Json?["texCoord"] ?? reference.Json!["texCoord"])?.Whole() ?? 0;

    public static TextureMap Lay(Texture texture, GltfProperties reference, JsonPlace json)
    {
        var index = json.ItemsOf("textures")[reference.Json!.Required("index").Whole()]["sampler"];
        var sampler = index is null ? null : json.ItemsOf("samplers")[index.Whole()];
        return new(texture)
        {
            WrapU = Wrap(sampler?["wrapS"]?.Whole()),
            WrapV = Wrap(sampler?["wrapT"]?.Whole()),
            Filter = sampler?["magFilter"]?.Whole() is 9728 ? TextureFilter.Nearest
                : sampler?["minFilter"]?.Whole() is 9728 or 9729 ? TextureFilter.Bilinear
                : TextureFilter.Trilinear,
            Transform = MatrixOf(reference.Extension("KHR_texture_transform")),
        };
    }

    static Encoded? Load(JsonPlace image, string number, GltfFile file, ReadContext context)
    {
        var views = file.Resources.LogicalBufferViews;
        string name = image.Name is "" ? number : image.Name;
        return image["uri"] is not { } uri
            ? new(views[image.Required("bufferView").Index(views.Count, "buffer view")].Content, name)
            : uri.IsDataUri() ? new(DataUri.Decode(uri), name)
            : context.ReadAsset(uri.Text(), "image", (source, _) => new Encoded(source.Bytes, uri.Text()));
    }

    static TextureWrap Wrap(int? mode) => mode switch
    {
        33071 => TextureWrap.Clamp,
        33648 => TextureWrap.Mirror,
        _ => TextureWrap.Repeat,
    };

    static Matrix3x2 MatrixOf(GltfProperties transform)
    {
        var (sin, cos) = Portable.SinCos(transform.Degrees("rotation", 0));
        var scale = transform.Pair("scale", 1);
        var offset = transform.Pair("offset", 0);
        return new(
            (float)(scale.X * cos), (float)(0 - scale.X * sin),
            (float)(scale.Y * sin), (float)(scale.Y * cos),
            (float)offset.X, (float)offset.Y);
    }

    sealed record Encoded(ReadOnlyMemory<byte> Bytes, string Name);
}
