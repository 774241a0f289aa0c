using System.Numerics;
using Pure.Pipeline.Internal.Stages.Subjects;
using Pure.Pipeline.Internal.Stages.View;

namespace Pure.Pipeline.Internal.Animation;

/// <summary>
/// One shot for many poses. Framing asks only how far a scene reaches in a few directions, so each pose's subject is
/// reduced to its farthest vertex in each of them, and a long clip is never in memory at once.
/// </summary>
static class SteadyFraming
{
    static readonly Mesh Dot = new([Vector3.Zero], [0]) { Topology = Topology.Points };

    public static Shot Frame(int count, Func<int, Scene> sceneAt, RenderSettings settings, Execution execution)
    {
        var first = sceneAt(0).ModelTransform();
        var directions = Directions(first.Frame(settings.Viewpoint, settings.Viewport), settings);
        var dots = execution.Map(count, frame => Extremes(sceneAt(frame).ModelTransform().Subject(), directions))
            .SelectMany(points => points)
            .Select(point => new Instance(Dot, Material.Default, Transform.Translate(point.FromOrigin)));
        var swept = first with { Instances = [.. dots], Fit = FrameFit.All };
        var shot = swept.Frame(settings.Viewpoint, settings.Viewport);
        return DepthRange.Fit(shot, FramedSubject.Of(first) with { World = swept }, first, settings.Viewpoint);
    }

    /// <summary>The axes, the way to the camera, and the normals of the sides of the picture less its margin.</summary>
    static Vec3[] Directions(Shot shot, RenderSettings settings)
    {
        var viewport = settings.Viewport;
        double low = settings.Viewpoint.Margin, high = 1 - low;
        Vec3 Outward(Vec3 along, double x, double y) =>
            shot.RayThrough(new(x * viewport.Width, y * viewport.Height), viewport).Direction.Cross(along);
        Vec3 right = shot.Camera.Right, up = shot.Camera.Up;
        return
        [
            Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitX, -Vec3.UnitY, -Vec3.UnitZ, -shot.Camera.Forward,
            Outward(up, high, 0.5), Outward(-up, low, 0.5), Outward(-right, 0.5, low), Outward(right, 0.5, high),
        ];
    }

    static Point3[] Extremes(WorldScene world, Vec3[] directions)
    {
        var points = new Point3[directions.Length];
        double[] reach = new double[directions.Length];
        Array.Fill(reach, double.NegativeInfinity);
        foreach (var (mesh, _, transform) in world.Instances)
        {
            var seen = new bool[mesh.Positions.Length];
            foreach (int vertex in mesh.CheckedIndices)
            {
                if (seen[vertex])
                    continue;
                seen[vertex] = true;
                var point = transform.Apply(Point3.From(mesh.Positions[vertex]));
                for (int i = 0; i < directions.Length; i++)
                {
                    double here = directions[i].Dot(point.FromOrigin);
                    if (here <= reach[i] || !double.IsFinite(here))
                        continue;
                    points[i] = point;
                    reach[i] = here;
                }
            }
        }

        return double.IsFinite(reach[0]) ? points : [];
    }
}
