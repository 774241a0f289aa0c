using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>
/// Follows a texture to its image: by a sampler and a surface in 1.4, by a sampler alone in 1.5, and directly in the
/// files of some exporters.
/// </summary>
sealed class ColladaImages(ColladaDocument document, ReadContext context)
{
    readonly Dictionary<ColladaElement, ImageSource?> sources = [];

    public MapDraft? MapOf(ColladaElement? texture, ColladaParameters parameters, string[] secondSetNames)
    {
        if (texture is null)
            return null;
        string? name = texture.Attribute("texture");
        var sampler = parameters[name]?["sampler2D"];
        var surface = parameters[sampler?["source"]?.Text ?? name]?["surface"];
        string? url = surface?["init_from"]?.Text ?? parameters[name]?.Within("instance_image")?.Attribute("url");
        var image = document.Find(url, "image") ?? document.Find(name, "image");
        if (image is null || SourceOf(image) is not { } source)
        {
            context.Warn($"left out the texture {Wording.Quote(name ?? "")}, which has no image");
            return null;
        }

        // The extras of Maya's exporters, which others have taken up.
        double Extra(string extra, double absent) => texture.Within(extra)?.Value() ?? absent;
        var placing = Transform.Rotate(Vec3.UnitZ, double.RadiansToDegrees(Extra("rotateUV", 0)))
            .About(new(0.5, 0.5, 0))
            .Then(Transform.Scale(Extra("repeatU", 1), Extra("repeatV", 1), 1))
            .Then(Transform.Translate(Extra("offsetU", 0), Extra("offsetV", 0), 0));
        return new(source, decoded => new(decoded)
        {
            WrapU = WrapOf(sampler?["wrap_s"]),
            WrapV = WrapOf(sampler?["wrap_t"]),
            TexCoordSet = secondSetNames.Contains(texture.Attribute("texcoord")) ? 1 : 0,
            Transform = TexturePlacing.From(placing),
        });
    }

    static TextureWrap WrapOf(ColladaElement? mode) => mode?.Text switch
    {
        "MIRROR" or "MIRROR_ONCE" => TextureWrap.Mirror,
        "CLAMP" or "BORDER" => TextureWrap.Clamp,
        _ => TextureWrap.Repeat,
    };

    static ImageSource? Read(ColladaElement image)
    {
        var digits = image["data"] ?? image.Within("hex");
        string path = (image.Within("ref") ?? image["init_from"])?.Text ?? "";
        try
        {
            return digits is not null ? new(image.Label, Convert.FromHexString(string.Concat(digits.Words)))
                : path.StartsWith("data:", StringComparison.Ordinal)
                    ? new(image.Label, Convert.FromBase64String(path[(path.IndexOf(',') + 1)..]))
                : path.Length > 0 ? new(path, null)
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    ImageSource? SourceOf(ColladaElement image)
    {
        if (!sources.ContainsKey(image))
            sources[image] = Read(image);
        return sources[image];
    }
}
