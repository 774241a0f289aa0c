using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>What a map does in a material.</summary>
enum MapRole
{
    Color,
    Emission,
    Specular,
    Metalness,
    Roughness,

    /// <summary>The opposite of roughness.</summary>
    Glossiness,

    /// <summary>Its alpha, or its brightness if it has no alpha, is the opacity.</summary>
    Opacity,

    /// <summary>Its alpha is the opacity; if it has no alpha, white is clear.</summary>
    Transparency,

    /// <summary>Normals or heights.</summary>
    Bumps,
    Occlusion,
    Clearcoat,
    ClearcoatRoughness,
    Transmission,
    SheenColor,
}

/// <summary>An image within the file or, if there are no bytes, the path of one outside it.</summary>
sealed record ImageSource(string Path, byte[]? Bytes);

/// <summary>An image that is still to be decoded, and how to lay it on a surface.</summary>
sealed record MapDraft(ImageSource Image, Func<Texture, TextureMap> Place);

/// <summary>A material as it is without its maps, and those maps. A map that loads replaces the plain value.</summary>
sealed class MaterialDraft(Material plain)
{
    public Material Plain => plain;

    public SortedList<MapRole, MapDraft> Maps { get; } = [];

    /// <summary>A Phong highlight. Those who write an exponent below 1 mean none.</summary>
    public static Finish Highlight(Color specular, double shininess) => shininess >= 1
        ? new Finish.Phong(specular, Math.Min(shininess, 1024))
        : new Finish.Phong(Color.Black, 1);

    /// <summary>A number from 0 to 1. What is no number is 0.</summary>
    public static double Share(double value) => value > 0 ? Math.Min(value, 1) : 0;

    /// <summary>A colour given as amounts of light, or else as sRGB. Above 1 it can only be light.</summary>
    public static Color ColorOf(Vec3 given, bool isLinear)
    {
        float Light(double value) =>
            (float)(value > 1 ? Math.Min(value, 1e6) : isLinear ? Share(value) : Srgb.ToLinear(Share(value)));
        return new(Light(given.X), Light(given.Y), Light(given.Z));
    }

    public MaterialDraft With(MapRole role, MapDraft? map)
    {
        if (map is not null)
            Maps.TryAdd(role, map);
        return this;
    }
}
