using System.Numerics;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A file's textures. Each may offer its image in several formats, and a lost one is only a warning.</summary>
sealed class GltfTextures(GltfFile file, ReadContext context)
{
    /// <summary>OpenGL's numbers for the ways to filter and to wrap.</summary>
    const int Nearest = 9728, Linear = 9729, ClampToEdge = 33071, MirroredRepeat = 33648;

    /// <summary>The extensions whose images are tried, in this order, before a texture's own.</summary>
    static readonly ImmutableArray<string> Preferred = ["KHR_texture_basisu", "EXT_texture_webp", "MSFT_texture_dds"];

    readonly JsonPlace[] images = file.Json.ItemsOf("images");
    readonly Dictionary<int, Texture?> decoded = [];

    /// <summary>KHR_texture_transform: a scaling, a turn towards the top of the image, and then a shift.</summary>
    public static Matrix3x2 TransformOf(GltfProperties reference)
    {
        var transform = reference.Extension("KHR_texture_transform");
        var (sin, cos) = Portable.SinCos(transform.Degrees("rotation", 0));
        var scale = transform.Pair("scale", 1);
        var offset = transform.Pair("offset", 0);
        return new(
            (float)(scale.X * cos), (float)(0 - scale.X * sin),
            (float)(scale.Y * sin), (float)(scale.Y * cos),
            (float)offset.X, (float)offset.Y);
    }

    /// <summary>The image and sampler for each reference to a texture, or null. Each image is decoded once.</summary>
    public TextureMap?[] Load(JsonPlace[] references)
    {
        var offers = Array.ConvertAll(references, reference => OrWarning(() => OfferOf(reference)));
        int? Untried(Offer? offer) => offer is null || BestOf(offer) is not null ? null
            : offer.Images.Where(image => !decoded.ContainsKey(image)).Cast<int?>().FirstOrDefault();
        while (offers.Select(Untried).OfType<int>().Distinct().ToArray() is [_, ..] next)
            Decode(next);
        return Array.ConvertAll(offers, offer => offer is not null && BestOf(offer) is { } texture
            ? OrWarning(() => Sampled(texture, offer.Sampler))
            : null);
    }

    static TextureMap Sampled(Texture texture, JsonPlace? sampler) => new(texture)
    {
        WrapU = WrapOf(sampler?["wrapS"]),
        WrapV = WrapOf(sampler?["wrapT"]),
        IsPixelated = sampler?["magFilter"]?.Whole() == Nearest,
        Filter = (sampler?["minFilter"]?.Whole(), sampler?["magFilter"]?.Whole()) switch
        {
            (Nearest, Nearest) => TextureFilter.Nearest,
            (Nearest or Linear, _) => TextureFilter.Bilinear,
            _ => TextureFilter.Trilinear,
        },
    };

    static TextureWrap WrapOf(JsonPlace? mode) => mode?.Whole() switch
    {
        ClampToEdge => TextureWrap.Clamp,
        MirroredRepeat => TextureWrap.Mirror,
        _ => TextureWrap.Repeat,
    };

    Offer OfferOf(JsonPlace reference)
    {
        var texture = reference.Required("index").ItemOf(file.Json.ItemsOf("textures"), "texture");
        var sources = Preferred.Select(texture.Extension).Append(texture).Select(owner => owner?["source"]);
        int[] offered = [.. sources.OfType<JsonPlace>().Select(source => source.Index(images.Length, "image"))];
        return offered.Length > 0
            ? new(offered, texture["sampler"]?.ItemOf(file.Json.ItemsOf("samplers"), "sampler"))
            : throw texture.Fail("there is no image in a format that can be read");
    }

    Texture? BestOf(Offer offer) =>
        offer.Images.Select(decoded.GetValueOrDefault).FirstOrDefault(texture => texture is not null);

    void Decode(int[] wanted)
    {
        var encoded = Array.ConvertAll(wanted, image => OrWarning(() => Fetch(image)));
        var distinct = encoded.OfType<Encoded>().DistinctBy(image => image.Bytes).ToList();
        var textures = context.DecodeTextures([.. distinct.Select(image => (image.Bytes, image.Name))]);
        var byBytes = distinct.Index().ToDictionary(image => image.Item.Bytes, image => textures[image.Index]);
        foreach (var (image, found) in wanted.Zip(encoded))
            decoded[image] = found is null ? null : byBytes[found.Bytes];
    }

    Encoded? Fetch(int index)
    {
        var image = images[index];
        string name = image.Name is "" ? $"image {index}" : image.Name;
        return image["uri"] is not { } uri ? new(file.View(image.Required("bufferView")).Bytes, name)
            : uri.IsDataUri() ? new(DataUri.Decode(uri), name)
            : context.ReadAsset(uri.Text(), "image", (source, _) => new Encoded(source.Bytes, uri.Text()));
    }

    T? OrWarning<T>(Func<T?> read) where T : class
    {
        try
        {
            return read();
        }
        catch (BadFileException fault) when (fault.Place.Length > 0)
        {
            context.Warn($"{fault.Place}: {fault.Message}; the texture is left out");
            return null;
        }
    }

    /// <summary>A texture's images, the best first.</summary>
    sealed record Offer(int[] Images, JsonPlace? Sampler);

    sealed record Encoded(ReadOnlyMemory<byte> Bytes, string Name);
}
