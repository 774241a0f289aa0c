namespace Pure.Pipeline;

/// <summary>A reflection model.</summary>
public enum Lighting
{
    /// <summary>glTF's physically based microfacet model.</summary>
    Pbr,

    /// <summary>Lambert's, and a highlight by the angle between the normal and the half vector.</summary>
    BlinnPhong,

    /// <summary>Lambert's, and a highlight by the angle between the mirror direction and the eye.</summary>
    Phong,

    /// <summary>Matt: by the cosine between the normal and the light.</summary>
    Lambert,

    /// <summary>None: surfaces show their own colour and emission.</summary>
    Unlit,
}
