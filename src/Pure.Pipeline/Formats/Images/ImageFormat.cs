namespace Pure.Pipeline;

/// <summary>A format in which pictures or maps of values are written.</summary>
public enum ImageFormat
{
    /// <summary>A picture with nothing lost, or 16-bit numbers as greys.</summary>
    Png,

    /// <summary>A picture laid over white and compressed with some loss.</summary>
    Jpeg,

    /// <summary>A picture with nothing lost, mostly smaller than a PNG.</summary>
    WebP,

    /// <summary>Pictures of 255 colours each, whose pixels are either opaque or transparent.</summary>
    Gif,

    /// <summary>Values as a portable float map.</summary>
    Pfm,

    /// <summary>Values as a NumPy array of rows, columns and perhaps three components.</summary>
    Npy,

    /// <summary>Values as an OpenEXR image with 32 bits in each channel.</summary>
    Exr,
}
