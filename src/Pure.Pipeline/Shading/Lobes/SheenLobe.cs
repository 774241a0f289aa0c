using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// The soft rim of cloth, as in KHR_materials_sheen: Estevez and Kulla's (2017) "Charlie" distribution of fibres. What
/// it reflects is taken from the light that reaches the layers beneath.
/// </summary>
sealed class SheenLobe : ILobe
{
    const int TableSide = 16, Rings = 16, Spokes = 8;
    const float LeastRoughness = 0.07f;

    /// <summary>How much of an even light the fibres reflect, by the root of the cosine and the roughness.</summary>
    static readonly Vector4[] Albedos = IntegrateAlbedos();

    readonly MaterialInputs inputs;
    readonly Channel color, roughness, albedo, sum;

    public SheenLobe(MaterialInputs inputs, Sheen sheen)
    {
        this.inputs = inputs;
        color = inputs.Declare(sheen.Color, sheen.ColorMap);
        roughness = inputs.Declare(sheen.Roughness, sheen.RoughnessMap, Component.Alpha);
        albedo = inputs.Reserve(1);
        sum = inputs.Reserve(3);
        inputs.FiltersLight = true;
    }

    [MethodImpl(Kernel)]
    public void Prepare(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
            batch[albedo].Store(i, Albedo(batch.Normal[i].Dot(batch.ToEye[i]), batch[roughness].Load(i)));
        batch.Fill(sum, Vector3.Zero);
    }

    [MethodImpl(Kernel)]
    public void AddDirect(SurfaceBatch batch, DirectLight light)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            Vectors normal = batch.Normal[i], toLight = batch.ToLight[i], toEye = batch.ToEye[i];
            Floats cosLight = normal.Dot(toLight), rough = batch[roughness].Load(i);
            var fibres = Charlie(normal.Dot((toLight + toEye).Normalized()), cosLight, normal.Dot(toEye), rough);
            batch.Triple(sum).Add(i, batch.Incoming[i], fibres * cosLight.AtLeast(0));

            // Beneath, the lesser of what passes on the way in and on the way out is left, which is reciprocal.
            var passing = Passing(batch, i, Albedo(cosLight, rough)) / Passing(batch, i, batch[albedo].Load(i));
            batch.Incoming.Scale(i, passing.AtMost(1));
        }
    }

    [MethodImpl(Kernel)]
    public void AddEnvironment(SurfaceBatch batch, EnvironmentLighting environment)
    {
        // The fibres gather from a wide band of the sky, around the mirror direction at the rim.
        const float Blur = 0.75f;
        batch.Fill(Channel.Blur, Blur);
        environment.Reflect(batch, batch.Normal, batch[Channel.Blur]);
        for (int i = 0; i < batch.Count; i += Count)
            batch.Triple(sum).Add(i, batch.Incoming[i], batch[albedo].Load(i) * batch[Channel.SkyVisibility].Load(i));
    }

    [MethodImpl(Kernel)]
    public void Cover(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var passing = Passing(batch, i, batch[albedo].Load(i));
            batch.Diffuse.Scale(i, passing);
            batch.Specular.Store(
                i, (batch.Specular[i] * passing).Plus(batch.Triple(sum)[i], batch.Triple(color)[i].Saturated()));
            inputs.Rays?.Cover(batch, i, passing);
        }
    }

    /// <summary>The distribution times the visibility.</summary>
    [MethodImpl(Kernel)]
    static Floats Charlie(Floats cosHalf, Floats cosLight, Floats cosEye, Floats roughness)
    {
        var alpha = roughness.Clamped(LeastRoughness, 1).Squared();
        var distribution = MulAdd(1 / alpha, 0.5f, 1) * (1 - cosHalf.Squared()).AtLeast(0).Pow(0.5f / alpha);
        cosLight = cosLight.Clamped(1e-4f, 1);
        cosEye = cosEye.Abs().Clamped(1e-4f, 1);
        var hidden = Shadowing(cosLight, alpha) + Shadowing(cosEye, alpha);
        return distribution / ((hidden + 1) * cosLight * cosEye * 4).AtLeast(1);
    }

    /// <summary>Smith's Λ for the distribution, by Estevez and Kulla's fit.</summary>
    [MethodImpl(Kernel)]
    static Floats Shadowing(Floats cosine, Floats alpha)
    {
        var smoothness = (1 - alpha).Squared();
        Floats Between(float rough, float smooth) => MulAdd(smoothness, smooth - rough, rough);
        Floats Fit(Floats x) =>
            Between(21.5473f, 25.3245f) / MulAdd(Between(3.82987f, 3.32435f), x.Pow(Between(0.19823f, 0.16801f)), 1)
            + MulAdd(Between(-1.97760f, -1.27393f), x, Between(-4.32054f, -4.85967f));

        var folded = Fit(cosine.AtMost(1 - cosine));
        return (cosine < 0.5f).Select(folded, Fit(Of(0.5f)) * 2 - folded).Exp();
    }

    [MethodImpl(Kernel)]
    static Floats Albedo(Floats cosine, Floats roughness)
    {
        var taps = new GridTaps(cosine.Abs().Sqrt(), roughness, Of((float)TableSide));
        Span<float> found = stackalloc float[Most];
        for (int lane = 0; lane < Count; lane++)
            found[lane] = taps.Fetch(Albedos, lane).X;
        return new(found);
    }

    /// <summary>The midpoint rule over the directions of the light, with an entry of the table in each lane.</summary>
    static Vector4[] IntegrateAlbedos()
    {
        var table = new Vector4[TableSide * TableSide];
        for (int first = 0; first < table.Length; first += Count)
        {
            var entries = Ints.Indices + first;
            var cosEye = ((entries & Of(TableSide - 1)).ToFloats() * (1f / (TableSide - 1))).Squared();
            var roughness = (entries.ToFloats() * (1f / TableSide)).Floor() * (1f / (TableSide - 1));
            var toEye = new Vectors((1 - cosEye.Squared()).AtLeast(0).Sqrt(), Floats.Zero, cosEye);
            var total = Floats.Zero;
            for (int cell = 0; cell < Rings * Spokes; cell++)
            {
                double height = (cell / Spokes + 0.5) / Rings, radius = Math.Sqrt(1 - height * height);
                var (sin, cos) = Portable.SinCos(180 * (cell % Spokes + 0.5) / Spokes);
                var toLight = Vectors.Of(new Vec3(radius * cos, radius * sin, height).ToVector3());
                total += Charlie((toLight + toEye).Normalized().Z, toLight.Z, cosEye, roughness) * toLight.Z;
            }

            for (int lane = 0; lane < Count; lane++)
                table[first + lane] = new(Math.Min(0.99f, total[lane] * 2 / (Rings * Spokes)));
        }

        return table;
    }

    [MethodImpl(Inline)]
    Floats Passing(SurfaceBatch batch, int i, Floats reflected) =>
        1 - batch.Triple(color)[i].Greatest().Clamped(0, 1) * reflected;
}
