using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Surfaces;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// One way in which a material returns light: a term of its BSDF. A material is a list of lobes from the bottom layer
/// up, and pays only for those that it has. The first adds into <see cref="Channel.Diffuse"/> and
/// <see cref="Channel.Specular"/>; a layer above keeps sums of its own, and covers those at the end.
/// </summary>
/// <remarks>
/// A lobe declares its parameters to <see cref="MaterialInputs"/> when it is made, and is listed in
/// <see cref="MaterialLobes"/>. Each term is π times the literature's, since our lights are measured by what a white
/// surface shows.
/// </remarks>
interface ILobe
{
    /// <summary>Works out what depends on the point and the viewer, but on no light.</summary>
    void Prepare(SurfaceBatch batch)
    {
    }

    /// <summary>Zeroes <see cref="Channel.ToLight"/> where the light cannot show, which spares its shadows.</summary>
    void Cull(SurfaceBatch batch)
    {
    }

    /// <summary>Reflects <see cref="Channel.Incoming"/>, which arrives from <see cref="Channel.ToLight"/>.</summary>
    /// <remarks>The top layer is asked first, and may dim the light for those beneath.</remarks>
    void AddDirect(SurfaceBatch batch, DirectLight light)
    {
    }

    /// <summary>Reflects the light from all around, as far as <see cref="Channel.SkyVisibility"/> lets it in.</summary>
    void AddEnvironment(SurfaceBatch batch, EnvironmentLighting environment)
    {
    }

    /// <summary>Once all light is gathered, lays this lobe's over that of the lobes beneath.</summary>
    void Cover(SurfaceBatch batch)
    {
    }

    /// <summary>Does what must be done at each point, even if the light was gathered at the corners.</summary>
    void Finish(SurfaceBatch batch)
    {
    }
}

/// <summary>How to read the light in hand, and how to add it up.</summary>
/// <param name="IsUniform">If so, it was worked out for the first vector of points only, and holds for all.</param>
/// <param name="IsFirst">If so, it replaces what the sums hold, which spares clearing them.</param>
readonly record struct DirectLight(bool IsUniform, bool IsFirst)
{
    /// <summary>Takes a point's index, by a bitwise and, to that of its light.</summary>
    public int IndexMask => IsUniform ? 0 : -1;
}
