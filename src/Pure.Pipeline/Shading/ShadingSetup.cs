using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;

namespace Pure.Pipeline.Internal.Shading;

/// <summary>What all the shaders of one picture share.</summary>
/// <param name="Model">The reflection model.</param>
/// <param name="Illumination">The lights.</param>
/// <param name="Unit">The length that is 1 in a batch.</param>
/// <param name="Execution">For what meshes and textures derive on first use.</param>
sealed record ShadingSetup(Lighting Model, Illumination Illumination, double Unit, Execution Execution)
{
    /// <summary>Where the reflection model is evaluated.</summary>
    public ShadingMode Mode { get; init; }

    /// <summary>The direction to the viewer under a parallel projection.</summary>
    public Vector3? ToEye { get; init; }

    /// <summary>Where the picture ends, for the ground.</summary>
    public BorderFade? Border { get; init; }

    /// <summary>Whether surfaces mirror each other.</summary>
    public bool Reflections { get; init; }

    /// <summary>If set, it has the last word on a batch's radiance and opacity.</summary>
    public Action<SurfaceBatch>? FragmentFunction { get; init; }
}
