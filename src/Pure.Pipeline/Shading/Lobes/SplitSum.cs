using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// How much of an even light the microfacets reflect, as F₀ · scale + F₉₀ · bias, tabled by the cosine of the viewing
/// angle and the roughness (Karis 2013).
/// </summary>
static class SplitSum
{
    const int Side = 17, Rings = 12, Spokes = 6;

    static readonly Vector4[] Table = Integrate();

    /// <summary>Leaves the scale and the bias in two channels.</summary>
    [MethodImpl(Kernel)]
    public static void LookUp(SurfaceBatch batch, Channel first)
    {
        var table = Table;
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var cosine = batch.Normal[i].Dot(batch.ToEye[i]).Abs();
            var taps = new GridTaps(cosine.Sqrt(), batch[Channel.Roughness].Load(i), Lanes.Of((float)Side));
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                var terms = taps.Fetch(table, lane);
                batch[first][i + lane] = terms.X;
                batch[first + 1][i + lane] = terms.Y;
            }
        }
    }

    [MethodImpl(Kernel)]
    static Vector4[] Integrate()
    {
        var (table, turns) = (new Vector4[Side * Side], new double[Spokes]);
        for (int spoke = 0; spoke < Spokes; spoke++)
            turns[spoke] = Portable.Cos(180 * (spoke + 0.5) / Spokes);
        for (int i = 0; i < table.Length; i++)
        {
            var (root, roughness) = (Math.Max(0.03, i % Side / (Side - 1.0)), i / Side / (Side - 1.0));
            table[i] = Integrate(root * root, roughness * roughness * roughness * roughness, turns);
        }

        return table;
    }

    /// <summary>Sums over half vectors drawn from the distribution, with more rings in its long tail.</summary>
    [MethodImpl(Kernel)]
    static Vector4 Integrate(double cosEye, double alpha2, double[] turns)
    {
        double Smith(double cosine) => Math.Sqrt(cosine * cosine * (1 - alpha2) + alpha2);
        var (sinEye, scale, bias) = (Math.Sqrt(1 - cosEye * cosEye), 0.0, 0.0);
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
                (scale, bias) = (scale + weight * (1 - grazing), bias + weight * grazing);
            }
        }

        double most = Math.Max(1, scale + bias);
        return new((float)(scale / most), (float)(bias / most), 0, 0);
    }
}
