using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Textures;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>One look-up in a map, and the parameters that come of it.</summary>
sealed class MapReading(TextureMap map, bool isColor, Parameter[] parameters, Execution execution)
{
    readonly TextureSampler sampler = new(map, isColor, execution)
    {
        ReadsAlpha = parameters.Any(each => each.Component == Component.Alpha),
    };

    /// <summary>Which set of texture coordinates it reads.</summary>
    public int Set => sampler.Set;

    /// <summary>One look-up that serves some more parameters too, or null if they need their own.</summary>
    public MapReading? With(TextureMap other, bool isOtherColor, Parameter[] more)
    {
        if (isColor != isOtherColor || map != other with { Texture = map.Texture })
            return null;
        if (ReferenceEquals(map.Texture, other.Texture))
            return new(map, isColor, [.. parameters, .. more], execution);

        // Occlusion is in red, and roughness and metalness are in green and blue, so two images fit one set of texels.
        bool fitTogether = !isColor && parameters.All(each => each.Component == Component.Red)
            && more.All(each => each.Component is Component.Green or Component.Blue);
        return fitTogether && other.Texture.WithRedOf(map.Texture) is { } packed
            ? new(map with { Texture = packed }, isColor, [.. parameters, .. more], execution)
            : null;
    }

    [MethodImpl(Kernel)]
    public void Read(SurfaceBatch batch)
    {
        sampler.Sample(batch);
        foreach (var parameter in parameters)
            parameter.ReadTexels(batch);
    }
}
