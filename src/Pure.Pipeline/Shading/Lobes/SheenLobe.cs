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

    /// <summary>
    /// By the root of the cosine and the roughness: how much of an even light the fibres reflect, and how far it
    /// comes, on average, from the viewer's side, from above, and from left or right.
    /// </summary>
    static readonly Vector4[] Moments = IntegrateMoments();

    readonly MaterialInputs inputs;
    readonly Channel color, roughness, albedo, left, right, sum;

    public SheenLobe(MaterialInputs inputs, Sheen sheen)
    {
        this.inputs = inputs;
        color = inputs.Declare(sheen.Color, sheen.ColorMap);
        roughness = inputs.Declare(sheen.Roughness, sheen.RoughnessMap, Component.Alpha);
        albedo = inputs.Reserve(1);
        left = inputs.Reserve(3);
        right = inputs.Reserve(3);
        sum = inputs.Reserve(3);
        inputs.FiltersLight = true;
    }

    [MethodImpl(Kernel)]
    public void Prepare(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            Vectors normal = batch.Normal[i], toEye = batch.ToEye[i];
            var cosEye = normal.Dot(toEye);
            var (reflected, from) = MomentsAt(cosEye, batch[roughness].Load(i));
            var middle = (toEye.Plus(normal, -cosEye).Normalized() * from.X).Plus(normal, from.Y);
            var aside = normal.Cross(toEye) * from.Z;
            batch[albedo].Store(i, reflected);
            batch.Triple(left).Store(i, (middle - aside).Normalized());
            batch.Triple(right).Store(i, (middle + aside).Normalized());
        }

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
            var onTheWayIn = Passing(batch, i, MomentsAt(cosLight, rough).Albedo);
            var passing = onTheWayIn / Passing(batch, i, batch[albedo].Load(i));
            batch.Incoming.Scale(i, passing.AtMost(1));
        }
    }

    [MethodImpl(Kernel)]
    public void AddEnvironment(SurfaceBatch batch, EnvironmentLighting environment)
    {
        // Upright fibres send light back and sideways, not the way of a mirror. Two wide patches of sky stand for it.
        const float Blur = 0.75f;
        var visible = batch[Channel.SkyVisibility];
        batch.Fill(Channel.Blur, Blur);
        foreach (var patch in (ReadOnlySpan<Channel>)[left, right])
        {
            batch.CopyTriple(patch, Channel.ToLight);
            environment.LookUp(batch);
            for (int i = 0; i < batch.Count; i += Count)
                batch.Triple(sum).Add(i, batch.Incoming[i], batch[albedo].Load(i) * visible.Load(i) * 0.5f);
        }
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

    [MethodImpl(Kernel), SkipLocalsInit]
    static (Floats Albedo, Vectors From) MomentsAt(Floats cosine, Floats roughness)
    {
        var taps = new GridTaps(cosine.Abs().Sqrt(), roughness, Of((float)TableSide));
        Span<float> albedos = stackalloc float[Most];
        Span<float> back = stackalloc float[Most], up = stackalloc float[Most], aside = stackalloc float[Most];
        for (int lane = 0; lane < Count; lane++)
        {
            var found = taps.Fetch(Moments, lane);
            albedos[lane] = found.X;
            back[lane] = found.Y;
            up[lane] = found.Z;
            aside[lane] = found.W;
        }

        return (new(albedos), new(new(back), new(up), new(aside)));
    }

    /// <summary>The midpoint rule over the directions of the light, with an entry of the table in each lane.</summary>
    static Vector4[] IntegrateMoments()
    {
        var table = new Vector4[TableSide * TableSide];
        for (int first = 0; first < table.Length; first += Count)
        {
            var entries = Ints.Indices + first;
            var cosEye = ((entries & Of(TableSide - 1)).ToFloats() * (1f / (TableSide - 1))).Squared();
            var roughness = (entries.ToFloats() * (1f / TableSide)).Floor() * (1f / (TableSide - 1));
            var toEye = new Vectors((1 - cosEye.Squared()).AtLeast(0).Sqrt(), Floats.Zero, cosEye);
            var total = Floats.Zero;
            var directions = default(Vectors);
            for (int cell = 0; cell < Rings * Spokes; cell++)
            {
                double height = (cell / Spokes + 0.5) / Rings, radius = Math.Sqrt(1 - height * height);
                var (sin, cos) = Portable.SinCos(180 * (cell % Spokes + 0.5) / Spokes);
                var toLight = Vectors.Of(new Vec3(radius * cos, radius * sin, height).ToVector3());
                var weight = Charlie((toLight + toEye).Normalized().Z, toLight.Z, cosEye, roughness) * toLight.Z;
                total += weight;
                directions = directions.Plus(toLight, weight);
            }

            var reflected = (total * (2f / (Rings * Spokes))).AtMost(0.99f);
            var mean = directions * (1 / total.AtLeast(1e-20f));
            for (int lane = 0; lane < Count; lane++)
                table[first + lane] = new(reflected[lane], mean.X[lane], mean.Z[lane], mean.Y[lane]);
        }

        return table;
    }

    [MethodImpl(Inline)]
    Floats Passing(SurfaceBatch batch, int i, Floats reflected) =>
        1 - batch.Triple(color)[i].Greatest().Clamped(0, 1) * reflected;
}
