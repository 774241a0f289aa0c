namespace Pure.Pipeline.Internal.Animation;

/// <summary>The share that one joint of a skin has in moving one vertex.</summary>
readonly record struct Influence(int Joint, float Weight)
{
    /// <summary>The weighted mean, since weights in real files do not always sum to 1.</summary>
    public static Transform Blend(ReadOnlySpan<Influence> influences, ReadOnlySpan<Transform> joints)
    {
        Vec3 x = default, y = default, z = default, origin = default;
        double total = 0;
        foreach (var (index, weight) in influences)
        {
            if (weight is not > 0)
                continue;
            ref readonly var joint = ref joints[index];
            x += joint.XAxis * weight;
            y += joint.YAxis * weight;
            z += joint.ZAxis * weight;
            origin += joint.Origin.FromOrigin * weight;
            total += weight;
        }

        return total > 0 ? new(x / total, y / total, z / total, Point3.Origin + origin / total) : Transform.Identity;
    }
}
