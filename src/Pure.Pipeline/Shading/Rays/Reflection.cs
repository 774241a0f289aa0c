using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>Makes the rays that leave a mirror, where they would add enough to what the environment gave.</summary>
sealed class Reflection(RaySender sender, bool isAsked)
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

    readonly RayBlock child = sender.Child;

    [MethodImpl(Kernel), SkipLocalsInit]
    public void Mirror(in Departure point, MirrorTerm mirror)
    {
        var (batch, i) = point;
        var share = point.Weight * (mirror.IsBase ? point.Uncovered : Floats.One);
        var weight = share * batch.Triple(mirror.Weight)[i];
        var roughness = batch[mirror.Roughness].Load(i).Clamped(0, 1);

        var perSample = weight * (1 / RoughSamples.CountFor(point.Lobe));
        var fade = isAsked ? FadeIn(perSample, FaintestMirror) : Unasked(point, perSample, roughness);
        fade *= ((MattRoughness - roughness) * (1 / (MattRoughness - SharpRoughness))).Clamped(0, 1);
        var wanted = point.Exists & fade > 0
            & (point.Depth < DeepestMirror | point.IsInside & point.Depth < DeepestInnerMirror);
        if (wanted.Bits() == 0)
            return;
        child.CopyVector(point.Parents, i);
        child.Whole(RayField.History).Store(0, point.History | Of(RayHistory.IsMirrored | RayHistory.WasMirrored));
        var width = roughness.Squared() * 2;
        var count = sender.Depart(point, point.SmoothNormal, width);
        child.Triple(RayField.Weight)[0] = weight * (fade / count);
        child.Triple(RayField.Assumed)[0] = share * batch.Triple(mirror.Assumed)[i] * (fade / count);
        var direction = batch.ToEye[i].MirroredAbout(batch.Triple(mirror.Normal)[i]);
        sender.Send(wanted, direction, point.SmoothNormal, width, count);
    }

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
}
