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

    public static TextureMap Lay(Texture texture, MaterialChannel channel) => new(texture)
    {
        WrapU = Wrap(channel.TextureSampler?.WrapS),
        WrapV = Wrap(channel.TextureSampler?.WrapT),
        Filter = channel.TextureSampler switch
        {
            { MagFilter: TextureInterpolationFilter.NEAREST } => TextureFilter.Nearest,
            { MinFilter: TextureMipMapFilter.NEAREST or TextureMipMapFilter.LINEAR } => TextureFilter.Bilinear,
            _ => TextureFilter.Trilinear,
        },
        Transform = channel.TextureTransform is { } transform ? MatrixOf(transform) : Matrix3x2.Identity,
    };

    static Encoded? Load(JsonPlace image, string number, GltfFile file, ReadContext context)
    {
        var views = file.Resources.LogicalBufferViews;
        string name = image.Name is "" ? number : image.Name;
        return image["uri"] is not { } uri
            ? new(views[image.Required("bufferView").Index(views.Count, "buffer view")].Content, name)
            : uri.IsDataUri() ? new(DataUri.Decode(uri), name)
            : context.ReadAsset(uri.Text(), "image", (source, _) => new Encoded(source.Bytes, uri.Text()));
    }

    static TextureWrap Wrap(TextureWrapMode? mode) => mode switch
    {
        TextureWrapMode.CLAMP_TO_EDGE => TextureWrap.Clamp,
        TextureWrapMode.MIRRORED_REPEAT => TextureWrap.Mirror,
        _ => TextureWrap.Repeat,
    };

    /// <summary>SharpGLTF's own matrix takes the platform's sine, whose last bit differs between machines.</summary>
    static Matrix3x2 MatrixOf(TextureTransform transform)
    {
        var ((sin, cos), scale) = (Portable.SinCos(double.RadiansToDegrees(transform.Rotation)), transform.Scale);
        return new(
            (float)(scale.X * cos), (float)(scale.X * -sin),
            (float)(scale.Y * sin), (float)(scale.Y * cos),
            transform.Offset.X, transform.Offset.Y);
    }

    sealed record Encoded(ReadOnlyMemory<byte> Bytes, string Name);
}
