namespace Pure.Pipeline;

/// <summary>Where the reflection model is evaluated.</summary>
public enum Shading
{
    /// <summary>At each pixel, with the normal interpolated.</summary>
    Phong,

    /// <summary>At each vertex, with the light interpolated.</summary>
    Gouraud,

    /// <summary>Once for each face, at its centre.</summary>
    Flat,
}
