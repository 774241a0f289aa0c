using Pure.Pipeline.Internal.Meshes;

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
            var positions = mesh.Positions;
            var triangles = mesh.Triangles;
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
    /// The support function: the greatest <c>direction · (p − from)</c> over all vertices p, or 0 if there are none.
    /// </summary>
    internal static double Support(this WorldScene world, Vec3 direction, Point3 from)
    {
        double greatest = double.NegativeInfinity;
        foreach (var (mesh, _, transform) in world.Instances)
            greatest = Support(mesh.Meshlets(), transform, direction, from, greatest);
        return double.IsFinite(greatest) ? greatest : 0;
    }

    /// <summary>The same for one instance, or <paramref name="greatest"/> if that is greater.</summary>
    [MethodImpl(Kernel)]
    static double Support(Meshlets mesh, in Transform transform, Vec3 direction, Point3 from, double greatest)
    {
        var along =
            new Vec3(direction.Dot(transform.XAxis), direction.Dot(transform.YAxis), direction.Dot(transform.ZAxis));
        double offset = direction.Dot(transform.Origin - from);
        if (!double.IsFinite(offset) || !along.IsFinite)
            return greatest;

        // Only the few boxes that go past what is sure need opening. They have room for the rounding of floats.
        double scale = Math.Max(Math.Abs(along.X), Math.Max(Math.Abs(along.Y), Math.Abs(along.Z))) * 4;
        var way = Vectors.Of(scale > 0 ? (along / scale).ToVector3() : default);
        var surely = Lanes.Of(float.NegativeInfinity);
        var boxes = mesh.MeshletBoxes;
        for (int first = 0; first < mesh.MeshletCount; first += Lanes.Count)
        {
            var atLeast = way.Dot(boxes.Centers(first)) - way.Abs().Dot(boxes.HalfSizes(first));
            surely = (Ints.Indices < mesh.MeshletCount - first).Select(atLeast.AtLeast(surely), surely);
        }

        float bar = (float)((greatest - offset) / scale);
        for (int lane = 0; lane < Lanes.Count; lane++)
            bar = float.MaxNumber(bar, surely[lane]);
        for (int first = 0; first < mesh.MeshletCount; first += Lanes.Count)
        {
            var mayReach = ~(way.Dot(boxes.Centers(first)) + way.Abs().Dot(boxes.HalfSizes(first)) < bar);
            for (int open = mayReach.Bits(); open != 0; open &= open - 1)
                greatest = SupportOfMeshlet(mesh, first + Lanes.First(open), along, offset, greatest);
        }

        return greatest;
    }

    [MethodImpl(Kernel)]
    static double SupportOfMeshlet(Meshlets mesh, int meshlet, Vec3 along, double offset, double greatest)
    {
        for (int rank = meshlet * Meshlets.Size; rank < Math.Min(mesh.Count, (meshlet + 1) * Meshlets.Size); rank++)
        {
            for (int corner = 0; corner < 3; corner++)
            {
                double reach = offset + along.Dot(mesh.Corner(rank, corner));
                greatest = reach > greatest ? reach : greatest;
            }
        }

        return greatest;
    }

    static Bounds BoundsOf(Meshlets mesh, Transform transform)
    {
        double Along(Vec3 axis) => Support(mesh, transform, axis, Point3.Origin, double.NegativeInfinity);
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
