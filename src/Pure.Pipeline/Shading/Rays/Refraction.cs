using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lobes;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>Makes the rays that go on through glass: tinted, bent, spread, and split into colours.</summary>
sealed class Refraction(RaySender sender, double unit)
{
    readonly RayBlock child = sender.Child;

    // The solid that was met last, and how many times it halves each colour over a unit of length.
    Volume? lastVolume;
    Vector3 halvings;

    [MethodImpl(Kernel), SkipLocalsInit]
    public void Refract(in Departure point, GlassTerm glass, Material material, Floats scale)
    {
        var (batch, i) = point;
        var thickness = batch[glass.Thickness].Load(i);
        Ints isSolid = point.IsSolid, enters = isSolid & ~point.IsInside;
        float ior = Snell.IorOf(material);
        child.CopyVector(point.Parents, i);
        var weight = point.Weight * Tint(point) * (batch[glass.Share].Load(i) * point.Uncovered);
        var wanted = point.Exists & weight.Greatest() > 0;
        if (wanted.Bits() == 0)
            return;

        if (material.Volume is { } volume && !ReferenceEquals(volume, lastVolume))
        {
            lastVolume = volume;
            halvings = (volume.HalvingsPerUnit * unit).ToVector3();
        }

        var medium = Vectors.Select(enters, Vectors.Of(halvings), default);
        child.Triple(RayField.Absorption)[0] = Vectors.Select(isSolid, medium, child.Triple(RayField.Absorption)[0]);
        child[RayField.Thickness].Store(0, thickness * scale * (float)(1 / unit));

        // A tilted facet turns a ray by 1 − 1/n of its tilt. A solid's two sides are sampled at once, at the first.
        var alpha = batch[Channel.Roughness].Load(i).Clamped(0, 1).Squared();
        var width = alpha * isSolid.Select(Of(MathF.Sqrt(2) * (1 - 1 / ior)), Of(Math.Min(1, 2 * ior - 2)));

        var side = default(Vectors) - point.SmoothNormal;
        var count = sender.Depart(point, side, width);
        Ints bundles = enters & count > 1, wasBundle = point.Lobe > 0;
        child[RayField.Lobe].Store(0, bundles.Keep(width));
        child.Triple(RayField.Assumed)[0] = default;
        count = bundles.Select(Floats.One, wasBundle.Select(RoughSamples.CountFor(point.Lobe), count));
        weight *= 1 / count;

        // KHR_materials_dispersion gives the indices of red and blue as this far from that of green.
        float hueStep = (ior - 1) * 0.025f * (float)Math.Max(0, material.Dispersion);
        var history = child.Whole(RayField.History).Load(0) & Of(~RayHistory.IsMirrored);
        var splits = hueStep > 0 ? isSolid & (history & Of(RayHistory.IsDispersed)).Is(Ints.Zero) : Ints.Zero;
        for (int color = 0; color < (splits.Bits() == 0 ? 1 : 3); color++)
        {
            var hue = splits.Select(Of(color - 1f), point.Parents[RayField.Hue].Load(i));
            var index = MulAdd(hue, hueStep, ior).AtLeast(1);
            var ratio = enters.Select(1 / index, index);
            var filter = Vectors.Of(new Vector3(color == 0 ? 1 : 0, color == 1 ? 1 : 0, color == 2 ? 1 : 0));
            child[RayField.Hue].Store(0, hue);
            child.Whole(RayField.History).Store(0, history | splits & Of(RayHistory.IsDispersed));
            child.Triple(RayField.Weight)[0] = Vectors.Select(splits, weight * filter, weight);
            var sends = color == 0 ? wanted : wanted & splits;
            if ((sends & ~wasBundle).Bits() != 0)
                sender.Send(sends & ~wasBundle, Bend(point, batch.ToEye[i], ratio), side, width, count);
            if ((sends & wasBundle).Bits() != 0)
                SendBundled(point, sends & wasBundle, side, ratio, count);
        }
    }

    [MethodImpl(Inline)]
    static Vectors Bend(in Departure point, Vectors toEye, Floats ratio) =>
        Vectors.Select(point.IsSolid, Snell.Refract(toEye, point.Normal, ratio), default(Vectors) - toEye);

    /// <summary>
    /// The tint of a surface that the child crosses. A solid tints by the darker of its two sides, so that plain glass
    /// shows its colour once, as a thin wall does, and a print on one side shows in full.
    /// </summary>
    [MethodImpl(Inline)]
    Vectors Tint(in Departure point)
    {
        var (batch, i) = point;
        Vectors white = Vectors.Of(Floats.One), color = batch.Base[i].Saturated();
        var onEntry = child.Triple(RayField.Tint)[0];
        child.Triple(RayField.Tint)[0] =
            Vectors.Select(point.IsInside, white, Vectors.Select(point.IsSolid, color, onEntry));
        return Vectors.Select(point.IsInside, (color / onEntry.AtLeast(Vectors.Of(Of(1e-9f)))).AtMost(white), color);
    }

    /// <summary>Refracts each of the samples that a bundle stood for, as if all had come to its point.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    void SendBundled(in Departure point, Ints wanted, in Vectors side, Floats ratio, Floats count)
    {
        var (batch, i) = point;
        Vectors middle = default(Vectors) - batch.ToEye[i], across = middle.Perpendicular();
        for (int sample = 0; (wanted & count > sample).Bits() != 0; sample++)
        {
            var toEye = default(Vectors) - RoughSamples.Around(middle, across, point.Lobe, sample, count);
            sender.Send(wanted & count > sample, Bend(point, toEye, ratio), side);
        }
    }
}
