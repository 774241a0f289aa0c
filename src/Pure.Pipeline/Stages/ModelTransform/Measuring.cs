using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline;

/// <summary>The size of what a world holds.</summary>
public static class Measuring
{
    /// <summary>The least box around every vertex in use.</summary>
    public static Bounds Bounds(this WorldScene world)
    {
        var box = Pipeline.Bounds.Empty;
        foreach (var (mesh, _, transform) in world.Instances)
        {
            var loose = mesh.Bounds.Transformed(transform);
            if (box.Including(loose) != box)
                box = box.Including(KeepsAxes(transform) ? loose : BoundsOf(mesh.Meshlets(), transform));
        }

        return box;
    }

    /// <summary>The number of triangles drawn, with each instance counted.</summary>
    public static long TriangleCount(this WorldScene world) =>
        world.Instances.Sum(instance => (long)instance.Mesh.TriangleCount);

    /// <summary>The area of all faces, with each instance counted.</summary>
    public static double Area(this WorldScene world)
    {
        double twice = 0;
        foreach (var (mesh, _, transform) in world.Instances)
        {
            var (positions, triangles) = (mesh.Positions, mesh.Triangles);
            Point3 Corner(int index) => Point3.From(positions[triangles[index]]);
            for (int i = 0; i < triangles.Length; i += 3)
            {
                double area =
                    transform.Apply(Corner(i + 1) - Corner(i)).Cross(transform.Apply(Corner(i + 2) - Corner(i))).Length;
                twice += double.IsFinite(area) ? area : 0;
            }
        }

        return twice / 2;
    }

    /// <summary>
    /// The greatest value of <c>direction · (p − from)</c> over all vertices p, or 0 if there are none.
    /// </summary>
    internal static double Reach(this WorldScene world, Vec3 direction, Point3 from)
    {
        double reach = double.NegativeInfinity;
        foreach (var (mesh, _, transform) in world.Instances)
            reach = Reach(mesh.Meshlets(), transform, direction, from, reach);
        return double.IsFinite(reach) ? reach : 0;
    }

    /// <summary>The same for one instance, or <paramref name="reach"/> if that is greater.</summary>
    [MethodImpl(Kernel)]
    static double Reach(Meshlets mesh, in Transform transform, Vec3 direction, Point3 from, double reach)
    {
        var along =
            new Vec3(direction.Dot(transform.XAxis), direction.Dot(transform.YAxis), direction.Dot(transform.ZAxis));
        var spread = new Vec3(Math.Abs(along.X), Math.Abs(along.Y), Math.Abs(along.Z));
        double offset = direction.Dot(transform.Origin - from), surely = double.NegativeInfinity;
        if (!double.IsFinite(offset) || !along.IsFinite)
            return reach;
        var boxes = mesh.ClusterBoxes;
        for (int cluster = 0; cluster < mesh.ClusterCount; cluster++)
            surely = Math.Max(surely, along.Dot(boxes.Center(cluster)) - spread.Dot(boxes.HalfSize(cluster)));

        // Only the few clusters whose boxes reach past what is sure need opening.
        for (int cluster = 0; cluster < mesh.ClusterCount; cluster++)
        {
            double atMost = along.Dot(boxes.Center(cluster)) + spread.Dot(boxes.HalfSize(cluster));
            if (atMost < surely || offset + atMost <= reach)
                continue;
            int first = cluster * Meshlets.ClusterSize;
            for (int place = first; place < Math.Min(mesh.Count, first + Meshlets.ClusterSize); place++)
            {
                for (int corner = 0; corner < 3; corner++)
                    reach = offset + along.Dot(mesh.Corner(place, corner)) is var here && here > reach ? here : reach;
            }
        }

        return reach;
    }

    static Bounds BoundsOf(Meshlets mesh, Transform transform)
    {
        double Along(Vec3 axis) => Reach(mesh, transform, axis, Point3.Origin, double.NegativeInfinity);
        return new(
            new(-Along(-Vec3.UnitX), -Along(-Vec3.UnitY), -Along(-Vec3.UnitZ)),
            new(Along(Vec3.UnitX), Along(Vec3.UnitY), Along(Vec3.UnitZ)));
    }

    static bool KeepsAxes(Transform transform)
    {
        static bool IsAxis(Vec3 v) => (v.X == 0 ? 0 : 1) + (v.Y == 0 ? 0 : 1) + (v.Z == 0 ? 0 : 1) <= 1;
        return IsAxis(transform.XAxis) && IsAxis(transform.YAxis) && IsAxis(transform.ZAxis);
    }
}
