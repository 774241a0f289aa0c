using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>Ambient occlusion, as the shadows of many faint lights spread evenly over the sky.</summary>
/// <param name="lights">The direction to each in eye space, and its shadow.</param>
sealed class SkyOcclusion(IReadOnlyList<(Vector3 Direction, ShadowMap Shadow)> lights)
{
    /// <summary>Directions along a Fibonacci spiral, from straight up to a given height.</summary>
    public static IEnumerable<Vec3> Directions(int count, Vec3 up, double lowest) =>
        Enumerable.Range(0, count).Select(i =>
    {
        const double GoldenAngle = 137.50776405003785;
        double height = 1 - (1 - lowest) * (i + 0.5) / count;
        return Transform.Rotate(up, GoldenAngle * i).Apply(up.AnyPerpendicular()) * Math.Sqrt(1 - height * height)
            + up * height;
    });

    /// <summary>
    /// Fills <see cref="Channel.SkyVisibility"/> with the share of the sky that each point sees, weighted by the cosine.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Measure(SurfaceBatch batch, Channel smoothNormal)
    {
        var (seen, all) = (batch[Channel.SkyVisibility], batch[Channel.Blur]);
        batch.Fill(Channel.SkyVisibility, 1e-6f);
        batch.Fill(Channel.Blur, 1e-6f);
        foreach (var (direction, shadow) in lights)
        {
            batch.Fill(Channel.ToLight, direction);
            batch.Fill(Channel.Incoming, Vector3.One);
            shadow.Darken(batch, smoothNormal);
            for (int i = 0; i < batch.Count; i += Lanes.Count)
            {
                var cosine = batch.Normal[i].Dot(batch.ToLight[i]).AtLeast(0);
                seen.Store(i, seen.Load(i) + cosine * batch.Incoming[i].X);
                all.Store(i, all.Load(i) + cosine);
            }
        }

        for (int i = 0; i < batch.Count; i += Lanes.Count)
            seen.Store(i, seen.Load(i) / all.Load(i));
    }
}
