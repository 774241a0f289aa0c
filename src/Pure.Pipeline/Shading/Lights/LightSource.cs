using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Shadows;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>A directional, point or spot light made ready for batches.</summary>
/// <param name="light">The light, in eye space.</param>
/// <param name="unit">The length that is 1 in a batch.</param>
sealed class LightSource(Light light, double unit)
{
    readonly Vector3 toSun = (light as DirectionalLight)?.From.Normalized().ToVector3() ?? default;

    public ImmutableArray<IShadow> Shadows { get; init; } = [];

    /// <summary>Whether the same light arrives at every point.</summary>
    public bool IsUniform => light is DirectionalLight && Shadows.IsEmpty;

    /// <summary>A light as the simple sources that make it up.</summary>
    public static IEnumerable<Light> PartsOf(Light light)
    {
        if (light is not PatchLight patch)
            return light is AmbientLight ? [] : [light];
        int side = Math.Max(1, patch.PointsPerSide);
        Point3 Place(int i) =>
            patch.Center + patch.Across * ((i % side + 0.5) / side - 0.5)
                + patch.Along * ((i / side + 0.5) / side - 0.5);
        return Enumerable.Range(0, side * side)
            .Select(i => new PointLight(Place(i), patch.Color * (1.0 / (side * side))) { Falloff = patch.Falloff });
    }

    /// <summary>A key by which to add lights up in an order that does not depend on the scene's.</summary>
    public static ulong SortKey(Light light)
    {
        var print = default(Fingerprint).AndFloats(light.Color);
        Fingerprint With(Falloff f) => print.And(f.Constant).And(f.Linear).And(f.Quadratic).And(f.Range ?? 0);
        return (light switch
        {
            DirectionalLight sun => print.AndDoubles(sun.From),
            PointLight bulb => With(bulb.Falloff).AndDoubles(bulb.Position).AndDoubles(bulb.Axis)
                .AndNumbers<double>(bulb.Profile.ToArray()),
            SpotLight spot => With(spot.Falloff).AndDoubles(spot.Position).AndDoubles(spot.Direction)
                .And(spot.Concentration).And(spot.InnerAngle).And(spot.OuterAngle),
            _ => print,
        }).Value;
    }

    /// <summary>Fills <see cref="Channel.ToLight"/> and <see cref="Channel.Incoming"/>, before any shadow.</summary>
    public void Arrive(SurfaceBatch batch)
    {
        switch (light)
        {
            case DirectionalLight sun:
                batch.Fill(Channel.ToLight, toSun);
                batch.Fill(Channel.Incoming, sun.Color.Rgb);
                break;
            case PointLight bulb:
                Spread(batch, bulb.Position, bulb.Falloff);
                if (!bulb.Profile.IsEmpty)
                    ApplyProfile(batch, bulb.Axis.Normalized(), bulb.Profile);
                break;
            case SpotLight spot:
                Spread(batch, spot.Position, spot.Falloff);
                ApplyCone(batch, spot);
                break;
        }
    }

    /// <summary>Dims what has arrived where something stands in its way.</summary>
    public void Darken(SurfaceBatch batch, Channel smoothNormal)
    {
        foreach (var shadow in Shadows)
            shadow.Darken(batch, smoothNormal);
    }

    [MethodImpl(Kernel)]
    static void ApplyProfile(SurfaceBatch batch, Vec3 axis, ImmutableArray<double> profile)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            double at = Portable.Acos(-axis.Dot(Vec3.From(batch.ToLight.Get(i)))) / 180 * (profile.Length - 1);
            int below = Math.Clamp((int)at, 0, profile.Length - 1), above = Math.Min(below + 1, profile.Length - 1);
            batch.Incoming.Set(
                i, batch.Incoming.Get(i) * (float)(profile[below] + (profile[above] - profile[below]) * (at - below)));
        }
    }

    /// <summary>The classical cosⁿ, within a cone whose edge fades as KHR_lights_punctual suggests.</summary>
    [MethodImpl(Kernel)]
    static void ApplyCone(SurfaceBatch batch, SpotLight spot)
    {
        var (inner, outer) = ((float)Portable.Cos(spot.InnerAngle), (float)Portable.Cos(spot.OuterAngle));
        var back = Vectors.Of(-spot.Direction.Normalized().ToVector3());
        var steepness = 1 / Math.Max(1e-6f, inner - outer);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var cosine = batch.ToLight[i].Dot(back).Clamped(0, 1);
            batch.Incoming.Scale(
                i, ((cosine - outer) * steepness).Clamped(0, 1).Squared() * cosine.Pow(Of((float)spot.Concentration)));
        }
    }

    [MethodImpl(Kernel)]
    void Spread(SurfaceBatch batch, Point3 position, Falloff falloff)
    {
        var (place, color) = (Vectors.Of((position.FromOrigin / unit).ToVector3()), Vectors.Of(light.Color.Rgb));
        var terms = new Vector3(
            (float)falloff.Constant, (float)(falloff.Linear * unit), (float)(falloff.Quadratic * unit * unit));
        float overRange = (float)(unit / falloff.Range ?? 0);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var offset = place - batch.Position[i];
            var distance = offset.Dot(offset).AtLeast(1e-20f).Sqrt();
            var inRange = (1 - (distance * overRange).Squared().Squared()).AtLeast(0);
            batch.ToLight.Store(i, offset * (1 / distance));
            batch.Incoming.Store(i, color * (inRange / MulAdd(MulAdd(distance, terms.Z, terms.Y), distance, terms.X)));
        }
    }
}
