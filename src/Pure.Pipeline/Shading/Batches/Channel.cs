namespace Pure.Pipeline.Internal.Shading.Batches;

/// <summary>
/// What is known about a point that is being shaded. Each channel has one meaning. A vector or a colour takes the
/// numbers after its own too. Directions and lengths are in eye space, and lengths are over the scene's unit.
/// </summary>
enum Channel
{
    // Interpolated across a triangle.
    Position = 0,
    Normal = Position + 3,
    TexCoords = Normal + 3,
    Tint = TexCoords + 6,
    Tangent = Tint + 4,
    Bitangent = Tangent + 3,
    Diffuse = Bitangent + 3,
    Specular = Diffuse + 3,

    /// <summary>For each texture coordinate, its change from one pixel to the next, across and then down.</summary>
    TexSlopes = Specular + 3,

    // The material there.
    Base = TexSlopes + 12,
    Alpha = Base + 3,
    Emission,

    /// <summary>F₀: what the insulator reflects head-on.</summary>
    Reflectance = Emission + 3,

    /// <summary>F₉₀: what it reflects at a grazing angle.</summary>
    GrazingReflectance = Reflectance + 3,
    Metallic,
    Roughness,

    /// <summary>The share of the environment's light that the material's own map lets in.</summary>
    Occlusion,

    /// <summary>The normal before a map tilted it.</summary>
    SmoothNormal,

    // The texture in hand.

    /// <summary>Its three channels, its alpha, and two channels of no meaning.</summary>
    Texel = SmoothNormal + 3,

    /// <summary>Room for the texels of the probes in hand, and for what they blend to.</summary>
    TexFetches = Texel + 6,

    /// <summary>Room for the list of where it is read: seven numbers for each of up to 32 probes of a point.</summary>
    TexProbes = TexFetches + 3,

    // The light in hand.
    ToEye = TexProbes + 7 * 32,
    ToLight = ToEye + 3,

    /// <summary>The roughness for which the environment is looked up.</summary>
    Blur = ToLight + 3,
    Incoming,

    /// <summary>The share of the light in hand that a shadow takes away.</summary>
    Shadow = Incoming + 3,

    /// <summary>Room for nine numbers on where a shadow map is read.</summary>
    ShadowLookUps,

    /// <summary>The share of the environment's light that arrives, after all ambient occlusion.</summary>
    SkyVisibility = ShadowLookUps + 9,

    // The answer, and whom it is for.
    Radiance,

    /// <summary>The alpha of the answer, if that is not the material's own.</summary>
    Opacity = Radiance + 3,

    /// <summary>Where in the whole picture the point shows, in pixels across and down.</summary>
    Pixel,

    /// <summary>The bits of the instance's index, and of the triangle's.</summary>
    Surface = Pixel + 2,

    /// <summary>Bits that tell whoever asked where the answer goes.</summary>
    Destination = Surface + 2,

    /// <summary>From here on, each material's lobes reserve what they need.</summary>
    FirstReserved,
    End = FirstReserved + 64,
}
