namespace Pure.Pipeline;

/// <summary>What a pixel tells.</summary>
public enum RenderPass
{
    /// <summary>The finished picture.</summary>
    Color,

    /// <summary>The distance along the view axis.</summary>
    Depth,

    /// <summary>The surface's normal in world coordinates.</summary>
    Normal,

    /// <summary>Which instance shows.</summary>
    Id,

    /// <summary>The surface's own colour, with no light.</summary>
    Albedo,

    /// <summary>Linear light, before exposure and tone mapping.</summary>
    Radiance,
}

/// <summary>Which settings matter to which pass.</summary>
public static class RenderPasses
{
    /// <summary>Whether lights matter to it. Only such a pass shows the ground.</summary>
    public static bool IsLit(this RenderPass pass) => pass is RenderPass.Color or RenderPass.Radiance;

    /// <summary>Whether it is read at each pixel's centre whatever the sampling, as it cannot be averaged.</summary>
    public static bool IsGeometric(this RenderPass pass) =>
        pass is RenderPass.Depth or RenderPass.Normal or RenderPass.Id;

    /// <summary>
    /// The settings for a view of which only these passes are wanted. If none of them shows the ground, it is left out.
    /// </summary>
    public static RenderSettings ForPasses(this RenderSettings settings, params RenderPass[] passes) =>
        passes.Any(IsLit) ? settings : settings with { Ground = false };
}
