using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>Light that arrives from all around.</summary>
/// <param name="Ambient">The part that is the same from everywhere.</param>
/// <param name="Sky">The part that is not.</param>
sealed record EnvironmentLighting(Vector3 Ambient, ISky? Sky)
{
    public bool IsDark => Sky is null && Ambient == Vector3.Zero;

    /// <summary>Leaves in <see cref="Channel.Incoming"/> what a matt white surface would show.</summary>
    public void Irradiate(SurfaceBatch batch)
    {
        batch.Fill(Channel.Incoming, Ambient);
        Sky?.AddIrradiance(batch);
    }

    /// <summary>Leaves in <see cref="Channel.Incoming"/> what mirrors of some roughnesses would show.</summary>
    [MethodImpl(Kernel)]
    public void Reflect(SurfaceBatch batch, ScratchVectors normals, Scratch<float> roughnesses)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            // A rough lobe leans from the mirror direction towards the normal (Lagarde and de Rousiers 2014).
            var roughness = roughnesses.Load(i).Clamped(0, 1);
            var mirrored = batch.ToEye[i].MirroredAbout(normals[i]);
            batch.ToLight.Store(i, mirrored.Lerp(normals[i], roughness.Squared()).Normalized());
            batch[Channel.Blur].Store(i, roughness);
        }

        LookUp(batch);
    }

    /// <summary>Fills <see cref="Channel.Incoming"/> with all the light from around a direction.</summary>
    public void LookUp(SurfaceBatch batch)
    {
        batch.Fill(Channel.Incoming, Ambient);
        Sky?.Add(batch);
    }
}

/// <summary>Light from far away that varies with direction.</summary>
interface ISky
{
    /// <summary>
    /// Adds to <see cref="Channel.Incoming"/> the light from around <see cref="Channel.ToLight"/>, as a surface whose
    /// roughness is <see cref="Channel.Blur"/> gathers it. A roughness of 1 weighs it by the cosine, like matt paint.
    /// </summary>
    void Add(SurfaceBatch batch);

    /// <summary>The same for matt paint that faces along <see cref="Channel.Normal"/>.</summary>
    void AddIrradiance(SurfaceBatch batch)
    {
        batch.CopyTriple(Channel.Normal, Channel.ToLight);
        batch.Fill(Channel.Blur, 1);
        Add(batch);
    }
}
