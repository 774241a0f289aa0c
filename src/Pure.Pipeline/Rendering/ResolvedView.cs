using System.Numerics;

namespace Pure.Pipeline;

/// <summary>
/// One view of a scene, from which any pass can be read. All passes share one camera, so they line up pixel for pixel,
/// and those read after the picture reuse its stages up to <see cref="Visibility"/>.
/// </summary>
public sealed class ResolvedView
{
    readonly RenderSettings settings;
    readonly Lazy<Shot> shot;
    readonly Lazy<Visibility> lit, groundless, centers;

    internal ResolvedView(WorldScene world, RenderSettings given, Execution execution)
    {
        World = world.Dressed(given with { Ground = false });
        Execution = execution;
        settings = given with { Color = null, Edges = EdgeStyle.None };
        shot = new(() => settings.Shot ?? World.Dressed(settings).Frame(settings.Viewpoint, Viewport, execution));
        lit = new(() => World.Resolve(settings, execution));
        groundless = settings.Ground ? new(() => World.Resolve(WithoutGround, execution)) : lit;

        // The z-buffer can answer for the centres whatever its samples. Another algorithm has to be asked anew.
        centers = new(() => groundless.IsValueCreated && settings.Algorithm == HiddenSurfaceAlgorithm.ZBuffer
            ? groundless.Value
            : World.Resolve(WithoutGround with { Sampling = Sampling.Center }, execution));
    }

    /// <summary>The instances that IDs and depths refer to.</summary>
    public WorldScene World { get; }

    /// <summary>The camera and projection, as given or as framing chose them.</summary>
    public Shot Shot => shot.Value;

    /// <summary>The picture's size, and the part of it that is drawn.</summary>
    public Viewport Viewport => settings.Viewport;

    internal Execution Execution { get; }

    /// <summary>The ground takes part in framing, so a view without it must be told the camera.</summary>
    RenderSettings WithoutGround => settings.Ground ? settings with { Ground = false, Shot = Shot } : settings;

    /// <inheritdoc cref="Passes.Depths"/>
    public PixelMap<float> Depths() => centers.Value.Depths(Execution);

    /// <inheritdoc cref="Passes.Normals"/>
    public PixelMap<Vector3> Normals() => centers.Value.Normals(Execution);

    /// <inheritdoc cref="Passes.Ids"/>
    public PixelMap<int> Ids() => centers.Value.Ids(Execution);

    /// <summary>Linear light, before exposure and tone mapping.</summary>
    public PixelMap<Color> Radiance() => lit.Value.Radiance(settings.Look, Execution);

    /// <summary>A pass as a picture for looking at.</summary>
    /// <exception cref="ArgumentException">The pass is radiance, which 8 bits cannot hold.</exception>
    public Picture ToPicture(RenderPass pass = RenderPass.Color) => pass switch
    {
        RenderPass.Color => lit.Value.Shade(settings.Look, Execution),
        RenderPass.Depth => ShadesOfDepth(),
        RenderPass.Normal => Normals().ToPicture(Execution),
        RenderPass.Id => Ids().ToPicture(Execution),
        RenderPass.Albedo => groundless.Value.Albedo(Execution),
        _ => throw new ArgumentException($"The pass {pass} is no picture."),
    };

    /// <summary>The greys span the depths of the whole picture, so a region has to be cut from the whole.</summary>
    Picture ShadesOfDepth()
    {
        var whole = new Viewport(Viewport.Width, Viewport.Height);
        if (Viewport == whole)
            return Depths().ToPicture(Execution);
        var shades = new ResolvedView(World, settings with { Viewport = whole }, Execution).ShadesOfDepth();
        var (left, top, width, height) = Viewport.Region;
        return Picture.Of(width, height, (x, y) => shades[left + x, top + y], Execution);
    }
}
