namespace Pure.Pipeline;

/// <summary>
/// How a surface reflects, in the terms its author used. Each reflection model converts it to its own.
/// </summary>
public abstract record Finish
{
    Finish()
    {
    }

    /// <summary>The classical highlight: a colour ks and an exponent n from 1 to 1024.</summary>
    public sealed record Phong(Color Specular, double Shininess) : Finish
    {
        /// <summary>An sRGB image that multiplies <see cref="Specular"/>.</summary>
        public TextureMap? Map { get; init; }
    }

    /// <summary>glTF's core model. Both numbers run from 0 to 1.</summary>
    public sealed record MetallicRoughness(double Metallic, double Roughness) : Finish
    {
        /// <summary>Its blue multiplies <see cref="Metallic"/> and its green <see cref="Roughness"/>.</summary>
        public TextureMap? Map { get; init; }
    }

    /// <summary>The reflectance seen head-on, and a glossiness from 0 to 1.</summary>
    public sealed record SpecularGlossiness(Color Specular, double Glossiness) : Finish
    {
        /// <summary>Its sRGB colour multiplies <see cref="Specular"/> and its alpha <see cref="Glossiness"/>.</summary>
        public TextureMap? Map { get; init; }
    }

    /// <summary>The surface shows its colour whatever the light.</summary>
    public sealed record Unlit : Finish;

    /// <summary>The surface is invisible but for the shadows that fall on it.</summary>
    internal sealed record ShadowCatcher : Finish;
}
