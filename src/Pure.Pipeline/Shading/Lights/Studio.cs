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

    static readonly SoftBox[] SoftBoxes =
    [
        new(new Vec3(-0.6, 0.55, 0.58), Sharpness: 44, Brightness: 3f),
        new(new Vec3(0.9, 0.05, 0.42), Sharpness: 36, Brightness: 1.5f),
        new(new Vec3(0.25, 0.7, -0.67), Sharpness: 30, Brightness: 1.9f),
    ];

    /// <summary>From above the viewer's left shoulder, in eye space.</summary>
    public static DirectionalLight KeyLight { get; } = new(new(-0.52, 0.68, 0.52), Color.Gray(0.74));

    [MethodImpl(Kernel)]
    public void Add(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var (direction, alpha2) = (batch.ToLight[i], batch[Channel.Blur].Load(i).Squared().Squared());

            // The horizon is sharp in a mirror, and for a matt surface becomes a ramp from straight down to straight
            // up.
            var height = direction.Y / direction.Y.Squared().Lerp(Floats.One, MulAdd(alpha2, 0.99f, 0.01f)).Sqrt();
            var light = MulAdd(height, (Ceiling - Floor) / 2, (Ceiling + Floor) / 2);
            foreach (ref readonly var box in SoftBoxes.AsSpan())
                light += box.Toward(direction, alpha2);
            batch.Incoming.Store(i, batch.Incoming[i] + Vectors.Of(light));
        }
    }

    /// <summary>A glow of ((1 + cos γ) / 2)ⁿ around an axis. Blurring lowers n and keeps the total.</summary>
    readonly record struct SoftBox(Vec3 Direction, float Sharpness, float Brightness)
    {
        readonly System.Numerics.Vector3 axis = Direction.Normalized().ToVector3();

        [MethodImpl(Inline)]
        public Floats Toward(Vectors direction, Floats alpha2)
        {
            var blurred = 1 / (alpha2 / MulAdd(alpha2, 1.9f, 0.5f) + 1 / Sharpness);
            var closeness = MulAdd(direction.Dot(Vectors.Of(axis)), 0.5f, 0.5f).Clamped(0, 1);
            return closeness.Pow(blurred) * (blurred + 1) * (Brightness / (Sharpness + 1));
        }
    }
}
