namespace Pure.Examples;

/// <summary>A cartoon look, made of one fragment function.</summary>
static class Toon
{
    public static Look Look { get; } = new() { Lighting = Lighting.BlinnPhong, FragmentFunction = Shade };

    /// <summary>Ink where the surface turns away, a hard highlight, and three bands of light.</summary>
    static Color Shade(SurfacePoint point)
    {
        if (point.Normal.Dot(point.ToEye) < 0.25)
            return Color.Black;
        if (point.Specular.Luminance > 0.1)
            return Color.White;
        return point.BaseColor * point.Diffuse.Luminance switch { > 0.9f => 1, > 0.5f => 0.6, _ => 0.3 };
    }
}
