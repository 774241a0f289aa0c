using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// A thin film over the base lobe, as in KHR_materials_iridescence. Light that the film's top reflects interferes with
/// light from its bottom, so the Fresnel term takes a hue that turns with the angle (Belcour and Barla 2017).
/// </summary>
sealed class IridescenceLobe : ILobe
{
    /// <summary>
    /// The Fourier transforms of the CIE's colour matching functions, as Belcour and Barla's four Gaussians. Each has
    /// the colour of the X, Y or Z that it belongs to.
    /// </summary>
    static readonly Band[] Bands =
    [
        new(5.4856e-13, 1.6810e6, 4.3278e9, new(3.2404542, -0.9692660, 0.0556434)),
        new(9.7470e-14, 2.2399e6, 4.5282e9, new(3.2404542, -0.9692660, 0.0556434)),
        new(4.4201e-13, 1.7953e6, 9.3046e9, new(-1.5371385, 1.8760108, -0.2040259)),
        new(5.2481e-13, 2.2084e6, 6.6121e9, new(-0.4985314, 0.0415560, 1.0572252)),
    ];

    readonly Channel strength, thickness, metal;
    readonly float ior;

    public IridescenceLobe(MaterialInputs inputs, Iridescence film)
    {
        ior = (float)Math.Clamp(film.Ior, 1, 10);
        strength = inputs.Declare(Math.Min(film.Strength, 1), film.StrengthMap, Component.Red);
        thickness = inputs.Reserve(1);
        float least = (float)film.MinThickness;
        float range = (float)film.MaxThickness - least;
        inputs.Declare(film.ThicknessMap, new Parameter(thickness, Component.Green, range, least));
        metal = inputs.Reserve(3);
        inputs.MetalReflectance = metal;
        inputs.WillOverwrite(Channel.Reflectance, 3);
    }

    /// <summary>Replaces each F₀ by the one for which Schlick's formula gives the film's reflectance.</summary>
    [MethodImpl(Kernel)]
    public void Prepare(SurfaceBatch batch)
    {
        var insulator = batch.Triple(Channel.Reflectance);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var nanometres = batch[thickness].Load(i).AtLeast(0);
            var film = new ThinFilm(batch.Normal[i].Dot(batch.ToEye[i]).Abs().AtMost(1), nanometres, ior);
            var weight = (nanometres > 0).Keep(batch[strength].Load(i));
            var grazing = batch[Channel.GrazingReflectance].Load(i);
            insulator.Store(i, insulator[i].Lerp(film.HeadOnOver(insulator[i], grazing), weight));
            batch.Triple(metal).Store(i, batch.Base[i].Lerp(film.HeadOnOver(batch.Base[i], Floats.One), weight));
        }
    }

    /// <summary>A Gaussian of the spectrum, whose frequency and variance are given by the metre.</summary>
    readonly struct Band(double height, double frequency, double variance, Vec3 color)
    {
        const double Nanometre = 1e-9, WhiteLuminance = 1.0685e-7;

        readonly Vector3 amplitude =
            (color * (height * Math.Sqrt(2 * Math.PI * variance) / WhiteLuminance)).ToVector3();
        readonly float turns = (float)(frequency * Nanometre);
        readonly float decay = (float)(-4 * Math.PI * Math.PI * variance * Nanometre * Nanometre);

        [MethodImpl(Inline)]
        public Vectors At(Floats path) =>
            Vectors.Of(amplitude) * ((path * turns).CosOfTurns() * (path * path * decay).Exp());
    }

    /// <summary>A film as seen from one angle in each lane.</summary>
    readonly struct ThinFilm
    {
        readonly Floats ior, top, outerSchlick, innerSchlick;

        /// <summary>The colours of the interference after one round trip through the film, and after two.</summary>
        readonly Vectors first, second;

        [MethodImpl(Kernel)]
        public ThinFilm(Floats cosine, Floats nanometres, float index)
        {
            ior = Of(index);
            var cosInside = (1 - (1 - cosine * cosine) * (1 / (index * index))).Sqrt();
            outerSchlick = Ggx.Schlick(cosine);
            innerSchlick = Ggx.Schlick(cosInside);
            top = ((ior - 1) / (ior + 1)).Squared().Lerp(Floats.One, outerSchlick);
            var path = nanometres * cosInside * (2 * index);
            foreach (var band in Bands)
            {
                first += band.At(path);
                second += band.At(path * 2);
            }
        }

        [MethodImpl(Kernel)]
        public Vectors HeadOnOver(Vectors headOn, Floats grazing)
        {
            var reflectance = new Vectors(
                Airy(headOn.X, first.X, second.X),
                Airy(headOn.Y, first.Y, second.Y),
                Airy(headOn.Z, first.Z, second.Z));
            return ((reflectance - Vectors.Of(grazing * outerSchlick)) * (1 / (1 - outerSchlick).AtLeast(1e-3f)))
                .Saturated();
        }

        /// <summary>Airy's sum of the reflections within the film, to its second harmonic, for one colour.</summary>
        [MethodImpl(Kernel)]
        Floats Airy(Floats headOn, Floats firstHarmonic, Floats secondHarmonic)
        {
            var root = headOn.Clamped(0, 0.9999f).Sqrt();
            var baseIor = (root + 1) / (1 - root);
            var bottom = ((baseIor - ior) / (baseIor + ior)).Squared().Lerp(Floats.One, innerSchlick);
            var roundTrip = (top * bottom).Clamped(1e-5f, 0.9999f);
            var emerging = (1 - top).Squared() * bottom / (1 - roundTrip);

            // Reflection from a denser medium turns a wave over. Of a round trip's two, only the bottom's can be one.
            var amplitude = roundTrip.Sqrt() * (ior - baseIor).Sign();
            var harmonics = amplitude * MulAdd(amplitude, secondHarmonic, firstHarmonic);
            return top + emerging + (emerging - (1 - top)) * harmonics * 2;
        }
    }
}
