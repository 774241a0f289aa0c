using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lobes;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>Makes the rays that go on from some shaded points: mirrored, refracted, or straight through.</summary>
sealed class Scattering(RayQueue queue, ShadingSetup setup, Arena arena)
{
    /// <summary>A mirror's ray is traced fully from twice this weight on, and not at all below it.</summary>
    const float FaintestMirror = 0.01f, FaintestPolishedGlass = 0.06f, FaintestRoughGlass = 0.08f;

    /// <summary>
    /// After so many surfaces a mirror shows the environment. Total reflection guides light a long way through glass.
    /// </summary>
    const int DeepestMirror = 8, DeepestInnerMirror = 12;

    /// <summary>Between these roughnesses, mirrored surfaces fade into the blurred environment.</summary>
    const float SharpRoughness = 0.4f, MattRoughness = 0.6f;

    /// <summary>Glass counts as polished up to this roughness, and not at all from twice it.</summary>
    const float PolishedRoughness = 0.1f;

    /// <summary>Rays are kept at least this steep, lest they graze the surface that they leave.</summary>
    const float LeastCosine = 0.02f;

    /// <summary>The vector of rays that is being made.</summary>
    readonly RayBlock child = new(arena);

    // The solid that was met last, and how many times it halves each colour over a unit of length.
    Volume? lastVolume;
    Vector3 halvings;

    /// <param name="batch">The points.</param>
    /// <param name="variant">What shaded them.</param>
    /// <param name="parents">The ray that came to each.</param>
    /// <param name="scale">About how long one of their mesh's units is in the world.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Scatter(SurfaceBatch batch, ShaderVariant variant, RayBlock parents, Scratch<float> scale)
    {
        if (variant.Inputs.Rays is not { } terms)
            return;
        var material = variant.Inputs.Material;
        if (material.Volume is { } volume && !ReferenceEquals(volume, lastVolume))
        {
            lastVolume = volume;
            halvings = (volume.HalvingsPerUnit * setup.Unit).ToVector3();
        }

        // One kind after the other, so that the rays of a packet go the same way.
        for (int i = 0; terms.Glass is { } glass && i < batch.Count; i += Count)
            Refract(new(batch, i, variant.Inputs, terms, parents), glass, material, scale.Load(i));
        foreach (var mirror in terms.Mirrors)
        {
            for (int i = 0; i < batch.Count; i += Count)
                Mirror(new(batch, i, variant.Inputs, terms, parents), mirror);
        }
    }

    /// <summary>Lets a share of a vector of rays go on through surfaces that are cut out or blended.</summary>
    [MethodImpl(Kernel)]
    public void PassThrough(SurfaceBatch batch, int i, RayBlock parents, Floats share)
    {
        child.CopyVector(parents, i);
        child.Triple(RayField.Origin)[0] = JustOff(batch.Position[i], parents.Triple(RayField.Direction)[i]);
        child.Triple(RayField.Weight).Scale(0, share);
        child.Triple(RayField.Assumed).Scale(0, share);
        child.Whole(RayField.Depth).Store(0, parents.Whole(RayField.Depth).Load(i) + 1);
        queue.Add(child, share > 0 & Ints.Indices < batch.Count - i);
    }

    /// <summary>Sends the samples that some scouts stood for, given their first weight and width.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void ReplaceScouts(RayBlock scouts, int i, Ints wanted, in Vectors weight, Floats width)
    {
        var lobe = scouts[RayField.Lobe].Load(i);
        var count = RoughSamples.CountFor(lobe);
        Vectors middle = scouts.Triple(RayField.Direction)[i], across = middle.Perpendicular();
        child.CopyVector(scouts, i);
        child[RayField.Lobe].Store(0, Floats.Zero);
        child[RayField.Width].Store(0, width);
        child.Triple(RayField.Weight)[0] = weight * (1 / count);
        for (int sample = 0; (wanted & count > sample).Bits() != 0; sample++)
        {
            child.Triple(RayField.Direction)[0] = RoughSamples.Around(middle, across, lobe, sample, count);
            queue.Add(child, wanted & count > sample);
        }
    }

    /// <summary>A point moved off its surface by a little more than rounding can have moved it.</summary>
    [MethodImpl(Inline)]
    static Vectors JustOff(Vectors position, Vectors way) =>
        position.Plus(way, MulAdd(position.Abs().Greatest(), 1f / (1 << 16), 1f / (1 << 21)));

    [MethodImpl(Inline)]
    static Vectors KeptOff(Vectors direction, Vectors normal) =>
        direction.Plus(normal, (LeastCosine - direction.Dot(normal)).AtLeast(0)).Normalized();

    [MethodImpl(Inline)]
    static Floats FadeIn(Vectors weight, float faintest) => (weight.Greatest() * (1 / faintest) - 1).Clamped(0, 1);

    /// <summary>
    /// How far a mirror is traced when reflections are off. The environment is a poor guess at what the walls of solid
    /// glass show. Rough walls take many rays, so they are traced only from inside, and where they mirror strongly.
    /// </summary>
    [MethodImpl(Inline)]
    static Floats Unasked(in Departure point, Vectors weight, Floats roughness)
    {
        var polish = (2 - roughness * (1 / PolishedRoughness)).Clamped(0, 1);
        return point.IsSolid.Keep(FadeIn(weight, FaintestPolishedGlass) * polish)
            .AtLeast(point.IsInside.Keep(FadeIn(weight, FaintestRoughGlass)));
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    void Mirror(in Departure point, MirrorTerm mirror)
    {
        var (batch, i) = point;
        var share = point.Weight * (mirror.IsBase ? point.Uncovered : Floats.One);
        var weight = share * batch.Triple(mirror.Weight)[i];
        var roughness = batch[mirror.Roughness].Load(i).Clamped(0, 1);

        var perSample = weight * (1 / RoughSamples.CountFor(point.Lobe));
        var fade = setup.Reflections ? FadeIn(perSample, FaintestMirror) : Unasked(point, perSample, roughness);
        fade *= ((MattRoughness - roughness) * (1 / (MattRoughness - SharpRoughness))).Clamped(0, 1);
        var wanted = point.Exists & fade > 0
            & (point.Depth < DeepestMirror | point.IsInside & point.Depth < DeepestInnerMirror);
        if (wanted.Bits() == 0)
            return;
        child.CopyVector(point.Parents, i);
        child.Whole(RayField.History).Store(0, point.History | Of(RayHistory.IsMirrored | RayHistory.WasMirrored));
        var width = roughness.Squared() * 2;
        var count = Depart(point, point.SmoothNormal, width);
        child.Triple(RayField.Weight)[0] = weight * (fade / count);
        child.Triple(RayField.Assumed)[0] = share * batch.Triple(mirror.Assumed)[i] * (fade / count);
        Send(wanted, batch.ToEye[i].MirroredAbout(batch.Triple(mirror.Normal)[i]), point.SmoothNormal, width, count);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    void Refract(in Departure point, GlassTerm glass, Material material, Floats scale)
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

        var medium = Vectors.Select(enters, Vectors.Of(halvings), default);
        child.Triple(RayField.Absorption)[0] = Vectors.Select(isSolid, medium, child.Triple(RayField.Absorption)[0]);
        child[RayField.Thickness].Store(0, thickness * scale * (float)(1 / setup.Unit));

        // A tilted facet turns a ray by 1 − 1/n of its tilt. A solid's two sides are sampled at once, at the first.
        var alpha = batch[Channel.Roughness].Load(i).Clamped(0, 1).Squared();
        var width = alpha * isSolid.Select(Of(MathF.Sqrt(2) * (1 - 1 / ior)), Of(Math.Min(1, 2 * ior - 2)));

        var side = default(Vectors) - point.SmoothNormal;
        var count = Depart(point, side, width);
        Ints scouts = enters & count > 1, wasScout = point.Lobe > 0;
        child[RayField.Lobe].Store(0, scouts.Keep(width));
        child.Triple(RayField.Assumed)[0] = default;
        count = scouts.Select(Floats.One, wasScout.Select(RoughSamples.CountFor(point.Lobe), count));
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
            if ((sends & ~wasScout).Bits() != 0)
                Send(sends & ~wasScout, Bend(point, batch.ToEye[i], ratio), side, width, count);
            if ((sends & wasScout).Bits() != 0)
                SendScouted(point, sends & wasScout, side, ratio, count);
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

    /// <summary>Starts the child at the point, and returns how many samples its lobe gets.</summary>
    /// <param name="point">Where from.</param>
    /// <param name="side">The normal on the side that the rays go to.</param>
    /// <param name="width">The tangent of the lobe's half width.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    Floats Depart(in Departure point, in Vectors side, Floats width)
    {
        var (batch, i) = point;
        var history = child.Whole(RayField.History);
        var maySplit = (point.History & Of(RayHistory.IsSample)).Is(Ints.Zero);
        var count = maySplit.Select(RoughSamples.CountFor(width), Floats.One);
        history.Store(0, history.Load(0) | count > 1 & Of(RayHistory.IsSample));
        var spread = point.Parents[RayField.Spread].Load(i).AtLeast(width * RoughSamples.ConeShare);
        child[RayField.Spread].Store(0, spread);
        child[RayField.Lobe].Store(0, Floats.Zero);
        child.Whole(RayField.Depth).Store(0, point.Depth + 1);
        child.Triple(RayField.Origin)[0] = JustOff(batch.Position[i], side);
        return count;
    }

    /// <summary>Sends the child along a direction, or as several samples around it.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    void Send(Ints wanted, in Vectors middle, in Vectors side, Floats width, Floats count)
    {
        if ((wanted & count > 1).Bits() == 0)
        {
            child.Triple(RayField.Direction)[0] = KeptOff(middle, side);
            queue.Add(child, wanted);
            return;
        }

        var across = middle.Perpendicular();
        for (int sample = 0; (wanted & count > sample).Bits() != 0; sample++)
        {
            var direction = RoughSamples.Around(middle, across, width, sample, count);
            child.Triple(RayField.Direction)[0] = KeptOff(direction, side);
            queue.Add(child, wanted & count > sample);
        }
    }

    /// <summary>Refracts each of the samples that a scout stood for, as if all had come to its point.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    void SendScouted(in Departure point, Ints wanted, in Vectors side, Floats ratio, Floats count)
    {
        var (batch, i) = point;
        Vectors middle = default(Vectors) - batch.ToEye[i], across = middle.Perpendicular();
        for (int sample = 0; (wanted & count > sample).Bits() != 0; sample++)
        {
            var toEye = default(Vectors) - RoughSamples.Around(middle, across, point.Lobe, sample, count);
            child.Triple(RayField.Direction)[0] = KeptOff(Bend(point, toEye, ratio), side);
            queue.Add(child, wanted & count > sample);
        }
    }
}
