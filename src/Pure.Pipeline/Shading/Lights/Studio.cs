using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>
/// The default light: a neutral room with a dark floor, a bright ceiling and three soft boxes, and a key light. It is
/// a formula in eye space, so it follows the camera and needs no preparing.
/// </summary>
sealed class Studio : ISky
{
    const float Floor = 0.17f, Ceiling = 0.56f;

    static readonly SoftBox Key = new(new Vec3(-0.6, 0.55, 0.58), sharpness: 44, brightness: 3f);
    static readonly SoftBox Fill = new(new Vec3(0.9, 0.05, 0.42), sharpness: 36, brightness: 1.5f);
    static readonly SoftBox Rim = new(new Vec3(0.25, 0.7, -0.67), sharpness: 30, brightness: 1.9f);

    /// <summary>From above the viewer's left shoulder, in eye space.</summary>
    public static DirectionalLight KeyLight { get; } = new(new(-0.52, 0.68, 0.52), Color.Gray(0.74));

    [MethodImpl(Kernel)]
    public void Add(SurfaceBatch batch)
    {
        SoftBox key = Key, fill = Fill, rim = Rim;
        Floats known = Of(-1f), keyExponent = default, fillExponent = default, rimExponent = default;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var direction = batch.ToLight[i];
            var alpha2 = batch[Channel.Blur].Load(i).Squared().Squared();

            // Most materials have one roughness, so these divisions are done once.
            if (alpha2 != known)
            {
                var blur = alpha2 / MulAdd(alpha2, 1.9f, 0.5f);
                keyExponent = key.ExponentUnder(blur);
                fillExponent = fill.ExponentUnder(blur);
                rimExponent = rim.ExponentUnder(blur);
                known = alpha2;
            }

            // The horizon is sharp in a mirror. For a matt surface it is a ramp from straight down to straight up.
            var steepness = direction.Y.Squared().Lerp(Floats.One, MulAdd(alpha2, 0.99f, 0.01f)).InverseSqrt();
            var light = Room(direction.Y * steepness) + key.Toward(direction, keyExponent)
                + fill.Toward(direction, fillExponent) + rim.Toward(direction, rimExponent);
            batch.Incoming.Store(i, batch.Incoming[i] + Vectors.Of(light));
        }
    }

    [MethodImpl(Kernel)]
    public void AddIrradiance(SurfaceBatch batch)
    {
        SoftBox key = Key, fill = Fill, rim = Rim;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = batch.Normal[i];
            var light = Room(normal.Y) + key.OnMatt(normal) + fill.OnMatt(normal) + rim.OnMatt(normal);
            batch.Incoming.Store(i, batch.Incoming[i] + Vectors.Of(light));
        }
    }

    [MethodImpl(Inline)]
    static Floats Room(Floats height) => MulAdd(height, (Ceiling - Floor) / 2, (Ceiling + Floor) / 2);

    /// <summary>A glow of ((1 + cos γ) / 2)ⁿ around an axis. Blurring lowers n and keeps the total.</summary>
    readonly struct SoftBox(Vec3 direction, float sharpness, float brightness)
    {
        /// <summary>The exponent that a roughness of 1 leaves of any of the boxes, near enough.</summary>
        const float MattSharpness = 2.25f;

        readonly System.Numerics.Vector3 halfAxis = (direction.Normalized() / 2).ToVector3();
        readonly float softness = 1 / sharpness, total = brightness / (sharpness + 1);

        [MethodImpl(Inline)]
        public Floats ExponentUnder(Floats blur) => 1 / (blur + softness);

        [MethodImpl(Inline)]
        public Floats Toward(Vectors direction, Floats exponent)
        {
            // −ln(1 − x) by a cubic, which is off only where the glow has died away.
            var x = 0.5f - direction.Dot(Vectors.Of(halfAxis));
            var halvings = x * MulAdd(x, MulAdd(x, -1.6f, -0.3f), -1.47f);
            return (halvings * exponent).Exp2() * MulAdd(exponent, total, total);
        }

        /// <summary>The power 2¼, by the cubic that is nearest to it.</summary>
        [MethodImpl(Inline)]
        public Floats OnMatt(Vectors normal)
        {
            var closeness = normal.Dot(Vectors.Of(halfAxis)) + 0.5f;
            return closeness.Squared() * MulAdd(closeness, 0.31f, 0.69f) * (total * (MattSharpness + 1));
        }
    }
}
