using System.Numerics;
using Pure.Pipeline.Internal.Shading.Rays;
using Pure.Pipeline.Internal.Simd;

namespace Pure.Tests;

public class RaySceneTests
{
    /// <summary>The rays of a packet run side by side, fan out, or have nothing to do with each other.</summary>
    [Theory]
    [InlineData(0), InlineData(0.05), InlineData(2)]
    public void Each_ray_finds_what_a_search_of_every_triangle_finds(double scatter)
    {
        var random = new Random(7);
        Vec3 Any() => new Vec3(random.NextDouble(), random.NextDouble(), random.NextDouble()) * 2 - new Vec3(1, 1, 1);
        var corners = Enumerable.Range(0, 300).Select(_ => Any()).SelectMany(at => new[] { at, at, at });
        var soup = new Mesh([.. corners.Select(at => (at + Any() * 0.2).ToVector3())], [.. Enumerable.Range(0, 900)]);
        Transform Anywhere() => Transform.Rotate(Any(), 70) with { Origin = Point3.Origin + Any() * 2 };
        ImmutableArray<RayInstance> instances =
            [.. Enumerable.Range(0, 12).Select(_ => new RayInstance(soup, Material.Default, Anywhere(), false))];
        var scene = new RayScene(instances, 1, (_, _, _, _) => false);

        int met = 0;
        for (int packet = 0; packet < 12; packet++)
        {
            Vec3 start = Any() * 2, way = packet < 3 ? Vec3.UnitX : Any().Normalized();
            Vector3[] origins = Each(() => start + Any() * (scatter + 0.1));
            Vector3[] directions = Each(() => (way + Any() * scatter).Normalized());
            scene.Trace(Packed(origins), Packed(directions), Vector<int>.AllBitsSet, out var hits);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                var distances = instances.Select(each => Distance(each, origins[lane], directions[lane])).ToList();
                double nearest = distances.Min();
                Assert.Equal(nearest < float.MaxValue ? distances.IndexOf(nearest) : RayHits.None, hits.Instance[lane]);
                Assert.Equal(nearest, hits.Distance[lane], tolerance: 1e-3);
                met += nearest < float.MaxValue ? 1 : 0;
            }
        }

        Assert.InRange(met, 3 * Lanes.Count, 12 * Lanes.Count);
    }

    static Vector3[] Each(Func<Vec3> make) => [.. Enumerable.Range(0, Lanes.Count).Select(_ => make().ToVector3())];

    static Vectors Packed(Vector3[] all) => new(
        new(Array.ConvertAll(all, v => v.X)), new(Array.ConvertAll(all, v => v.Y)),
        new(Array.ConvertAll(all, v => v.Z)));

    /// <summary>Cramer's rule in double precision, for each triangle in turn.</summary>
    static double Distance(RayInstance instance, Vector3 origin, Vector3 direction)
    {
        Point3 Corner(int i) => instance.ToEye.Apply(Point3.Origin + Vec3.From(instance.Mesh.Positions[i]));
        var way = Vec3.From(direction);
        double nearest = float.MaxValue;
        for (int i = 0; i < instance.Mesh.Positions.Length; i += 3)
        {
            Vec3 toB = Corner(i + 1) - Corner(i), toC = Corner(i + 2) - Corner(i);
            var toOrigin = Point3.Origin + Vec3.From(origin) - Corner(i);
            double volume = toB.Dot(way.Cross(toC));
            double b = toOrigin.Dot(way.Cross(toC)) / volume, c = way.Dot(toOrigin.Cross(toB)) / volume;
            double distance = toC.Dot(toOrigin.Cross(toB)) / volume;
            if (b >= 0 && c >= 0 && b + c <= 1 && distance > 0)
                nearest = Math.Min(nearest, distance);
        }

        return nearest;
    }
}
