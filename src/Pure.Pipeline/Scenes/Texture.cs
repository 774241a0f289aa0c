namespace Pure.Pipeline;

/// <summary>A picture of any size for use on surfaces. Its mipmaps are made once and kept with it.</summary>
public sealed record Texture(Picture Picture);
