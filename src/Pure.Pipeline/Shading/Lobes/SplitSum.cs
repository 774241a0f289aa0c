using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// How much of an even light the microfacets reflect, as F₀ · scale + F₉₀ · bias, by the cosine of the viewing angle
/// and the roughness (Karis 2013). In place of a table, which lanes would have to gather from, there is the polynomial
/// through its values at the Chebyshev–Lobatto nodes, in Newton's form. They include 0, so a mirror loses no light.
/// </summary>
static class SplitSum
{
    const int Nodes = 6, Rings = 24, Spokes = 8;

    /// <summary>The roughnesses at which the polynomial is exact.</summary>
    static readonly float[] At =
        [.. Enumerable.Range(0, Nodes).Select(i => (float)(0.5 - 0.5 * Portable.Cos(180.0 * i / (Nodes - 1))))];

    /// <summary>And the cosines. They stop short of 0, where the light changes faster than a polynomial can.</summary>
    static readonly float[] AtCosine = [.. At.Select(node => 0.05f + 0.95f * node)];

    /// <summary>For each term in the cosine, the scale's and the bias's terms in the roughness.</summary>
    static readonly Vector2[] Terms = Fit();

    /// <summary>Leaves the scale and the bias in two channels.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public static void LookUp(SurfaceBatch batch, Channel first)
    {
        Span<Floats> scales = stackalloc Floats[Nodes], biases = stackalloc Floats[Nodes];
        var nodes = AtCosine.AsSpan(0, Nodes);
        var known = Of(-1f);
        for (int i = 0; i < batch.Count; i += Count)
        {
            // Most materials have one roughness, so its half of the work is done once.
            var roughness = batch[Channel.Roughness].Load(i).Clamped(0, 1);
            if (roughness != known)
                Collapse(roughness, scales, biases);
            known = roughness;

            var cosine = batch.Normal[i].Dot(batch.ToEye[i]).Abs().Clamped(0, 1);
            Floats scale = scales[Nodes - 1], bias = biases[Nodes - 1];
            for (int term = Nodes - 2; term >= 0; term--)
            {
                scale = MulAdd(scale, cosine - nodes[term], scales[term]);
                bias = MulAdd(bias, cosine - nodes[term], biases[term]);
            }

            bias = bias.Clamped(0, 1);
            batch[first].Store(i, scale.AtLeast(0).AtMost(1 - bias));
            batch[first + 1].Store(i, bias);
        }
    }

    [MethodImpl(Kernel)]
    static void Collapse(Floats roughness, Span<Floats> scales, Span<Floats> biases)
    {
        Floats a = roughness - At[0], b = roughness - At[1], c = roughness - At[2];
        Floats d = roughness - At[3], e = roughness - At[4];
        for (int term = 0; term < Nodes; term++)
        {
            var row = Terms.AsSpan(term * Nodes, Nodes);
            var scale = MulAdd(MulAdd(MulAdd(e, row[5].X, row[4].X), d, row[3].X), c, row[2].X);
            var bias = MulAdd(MulAdd(MulAdd(e, row[5].Y, row[4].Y), d, row[3].Y), c, row[2].Y);
            scales[term] = MulAdd(MulAdd(scale, b, row[1].X), a, row[0].X);
            biases[term] = MulAdd(MulAdd(bias, b, row[1].Y), a, row[0].Y);
        }
    }

    /// <summary>Newton's divided differences, along one axis and then the other.</summary>
    static Vector2[] Fit()
    {
        double[] turns = [.. Enumerable.Range(0, Spokes).Select(spoke => Portable.Cos(180 * (spoke + 0.5) / Spokes))];
        var terms = new Vector2[Nodes * Nodes];
        for (int i = 0; i < terms.Length; i++)
        {
            double alpha = At[i % Nodes] * At[i % Nodes];
            terms[i] = Integrate(AtCosine[i / Nodes], alpha * alpha, turns);
        }

        foreach (int step in (ReadOnlySpan<int>)[1, Nodes])
        {
            var nodes = step == 1 ? At : AtCosine;
            for (int order = 1; order < Nodes; order++)
            {
                for (int i = terms.Length - 1; i >= 0; i--)
                {
                    if (i / step % Nodes is var node && node >= order)
                        terms[i] = (terms[i] - terms[i - step]) / (nodes[node] - nodes[node - order]);
                }
            }
        }

        return terms;
    }

    /// <summary>Sums over half vectors drawn from the distribution, with more rings in its long tail.</summary>
    [MethodImpl(Kernel)]
    static Vector2 Integrate(double cosEye, double alpha2, double[] turns)
    {
        double Smith(double cosine) => Math.Sqrt(cosine * cosine * (1 - alpha2) + alpha2);
        double sinEye = Math.Sqrt(1 - cosEye * cosEye), scale = 0, bias = 0;
        for (int ring = 0; ring < Rings; ring++)
        {
            double root = (ring + 0.5) / Rings, tail = root * root, share = 2 * root / (Rings * Spokes);
            double cosHalf = Math.Sqrt(tail / (tail + alpha2 * (1 - tail))), sinHalf = Math.Sqrt(1 - cosHalf * cosHalf);
            foreach (double turn in turns)
            {
                double between = sinEye * sinHalf * turn + cosEye * cosHalf, cosLight = 2 * between * cosHalf - cosEye;
                if (cosLight <= 0)
                    continue;
                double weight =
                    share * 2 * cosLight * between / (cosHalf * (cosLight * Smith(cosEye) + cosEye * Smith(cosLight)));
                double rest = 1 - between, grazing = rest * rest * rest * rest * rest;
                scale += weight * (1 - grazing);
                bias += weight * grazing;
            }
        }

        double most = Math.Max(1, scale + bias);
        return new((float)(scale / most), (float)(bias / most));
    }
}
