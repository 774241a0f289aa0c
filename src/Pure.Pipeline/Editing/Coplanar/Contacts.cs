using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Shading.Surfaces;

namespace Pure.Pipeline.Internal.Editing.Coplanar;

/// <summary>Two triangles of which one has its middle on the other, in the same plane.</summary>
/// <param name="Probe">The one whose middle was tried.</param>
/// <param name="Target">The other.</param>
/// <param name="AreOpposed">Whether they face opposite ways.</param>
/// <param name="Gap">How far the first one's corners are from the other's plane.</param>
readonly record struct Contact(SurfaceId Probe, SurfaceId Target, bool AreOpposed, double Gap);

/// <summary>
/// Finds where surfaces that may look different lie in one plane. One contact is enough for a whole surface, so only
/// some triangles are tried against some of the largest. They are chosen by their shape, never by their order.
/// </summary>
sealed class Contacts
{
    const int MostTargets = 2048, MostProbes = 4096, FewestProbesEach = 32;

    /// <summary>Beyond so many placed triangles, the search would cost too much of the time to a picture.</summary>
    const long MostTriangles = 3_000_000;

    /// <summary>A mesh of one material is searched for faces on its own faces only up to this size.</summary>
    const int MostInOneMesh = 200_000;

    /// <summary>What a float's rounding can do to a coordinate, and what six printed digits can do to a size.</summary>
    const double Rounding = 1.0 / (1 << 21), Printing = 2e-5;

    readonly WorldScene world;
    readonly List<PlacedTriangle> targets = [];
    readonly List<Contact> found = [];

    Contacts(WorldScene world) => this.world = world;

    public static List<Contact> In(WorldScene world)
    {
        var search = new Contacts(world);
        var instances = world.Instances;
        int[] faced = [.. Enumerable.Range(0, instances.Length).Where(i => instances[i].Mesh.TriangleCount > 0)];
        long triangles = world.TriangleCount();
        bool mayDiffer = faced.DistinctBy(i => instances[i].Material, ReferenceEqualityComparer.Instance).Count() > 1
            || (triangles <= MostInOneMesh && faced.Any(i => Varies(instances[i])));
        if (mayDiffer && triangles <= MostTriangles)
            search.Run(faced, triangles);
        return search.found;
    }

    static bool Varies(Instance instance) =>
        !instance.Mesh.Colors.IsEmpty || !instance.Mesh.FaceColors.IsEmpty || instance.Material.ColorMap is not null;

    /// <summary>A number from 0 to 1 that depends only on where a triangle is in its mesh's space.</summary>
    [MethodImpl(Inline)]
    static float Lot(Mesh mesh, ReadOnlySpan<int> vertices) =>
        PositionTable.Hash(mesh.Positions[vertices[0]] + mesh.Positions[vertices[1]] + mesh.Positions[vertices[2]])
            / (float)uint.MaxValue;

    [MethodImpl(Kernel)]
    void Run(int[] instances, long triangles)
    {
        ChooseTargets(instances);
        var boxes = new Bvh([.. targets.Select(target => target.Box)]);
        var near = new List<int>();
        foreach (int instance in instances)
        {
            var mesh = world.Instances[instance].Mesh;
            float share = Math.Max((float)MostProbes / triangles, (float)FewestProbesEach / mesh.TriangleCount);
            for (int triangle = 0; triangle < mesh.TriangleCount; triangle++)
            {
                if (Lot(mesh, mesh.Triangles.AsSpan(3 * triangle, 3)) > share)
                    continue;
                var probe = new PlacedTriangle(world, new(instance, triangle));
                boxes.FindOverlapping(new(probe.Middle, probe.Middle), near);
                foreach (int target in near)
                    Try(probe, targets[target]);
            }
        }
    }

    /// <summary>Takes the triangles of the greatest areas, a power of two at a time, and then some by lot.</summary>
    [MethodImpl(Kernel)]
    void ChooseTargets(int[] instances)
    {
        var sizes = Array.ConvertAll(instances, instance => SizeClasses(world.Instances[instance]));
        var counts = new int[256];
        foreach (var classes in sizes)
        {
            foreach (byte size in classes)
                counts[size]++;
        }

        int least = byte.MaxValue, room = MostTargets;
        for (; least > 1 && counts[least] <= room; least--)
            room -= counts[least];
        float share = (float)room / Math.Max(1, counts[least]);
        foreach (var (instance, classes) in instances.Zip(sizes))
        {
            var mesh = world.Instances[instance].Mesh;
            for (int triangle = 0; triangle < classes.Length; triangle++)
            {
                if (classes[triangle] > least
                    || (classes[triangle] == least && Lot(mesh, mesh.Triangles.AsSpan(3 * triangle, 3)) <= share))
                {
                    targets.Add(new(world, new(instance, triangle)));
                }
            }
        }

        targets.RemoveAll(target => target.Box.IsEmpty);
    }

    /// <summary>For each triangle, the binary exponent of its area, or 0 if it has none.</summary>
    [MethodImpl(Kernel)]
    static byte[] SizeClasses(Instance instance)
    {
        var positions = instance.Mesh.Positions.AsSpan();
        var vertices = instance.Mesh.Triangles.AsSpan();
        double scale = PlacedMesh.ScaleOf(instance.Transform);
        var classes = new byte[vertices.Length / 3];
        for (int i = 0; i < classes.Length; i++)
        {
            var first = positions[vertices[3 * i]];
            double area = Vec3.From(positions[vertices[3 * i + 1]] - first)
                .Cross(Vec3.From(positions[vertices[3 * i + 2]] - first)).Length * scale * scale;
            classes[i] = (byte)(area > 0 ? Math.Clamp(Math.ILogB(area), -126, 126) + 128 : 0);
        }

        return classes;
    }

    void Try(in PlacedTriangle probe, in PlacedTriangle target)
    {
        double cosine = probe.Normal.Dot(target.Normal);
        if (probe.Surface == target.Surface || !(Math.Abs(cosine) > 0.999) || !target.Holds(probe.Middle))
            return;
        var one = world.Instances[probe.Surface.Instance];
        if (ReferenceEquals(one.Material, world.Instances[target.Surface.Instance].Material) && !Varies(one))
            return;

        // The smaller triangle's plane is the less certain, so its corners are measured from the larger one's.
        double gap = probe.Size <= target.Size ? target.GapTo(probe) : probe.GapTo(target);
        if (gap <= Math.Max(probe.Tolerance, target.Tolerance))
            found.Add(new(probe.Surface, target.Surface, cosine < 0, gap));
    }

    readonly struct PlacedTriangle
    {
        readonly Point3 a, b, c;

        public PlacedTriangle(WorldScene world, SurfaceId surface)
        {
            var (mesh, _, transform) = world.Instances[surface.Instance];
            var vertices = mesh.Triangles.AsSpan(3 * surface.Triangle, 3);
            var stored = Point3.From(mesh.Positions[vertices[0]]);
            bool isMirrored = transform.Determinant < 0;
            a = transform.Apply(stored);
            b = transform.Apply(Point3.From(mesh.Positions[vertices[isMirrored ? 2 : 1]]));
            c = transform.Apply(Point3.From(mesh.Positions[vertices[isMirrored ? 1 : 2]]));
            Surface = surface;
            Normal = (b - a).Cross(c - a).Normalized();
            Middle = a + (b - a + (c - a)) / 3;
            var box = Bounds.Empty.Including(a).Including(b).Including(c);
            Size = box.Size.Length;

            // A file of floats was rounded where its model stands, even if the reader has moved it to the origin.
            double whole = mesh.Bounds.Size.Length * PlacedMesh.ScaleOf(transform);
            Tolerance = Rounding * stored.FromOrigin.Length * PlacedMesh.ScaleOf(transform)
                + Math.Min(Rounding * a.FromOrigin.Length, whole / 200) + Printing * Size;
            Box = Normal.Length > 0.5 ? Bvh.Around(box.Min, box.Max, Tolerance) : Bounds.Empty;
        }

        public SurfaceId Surface { get; }

        public Vec3 Normal { get; }

        public Point3 Middle { get; }

        public Bounds Box { get; }

        public double Size { get; }

        /// <summary>How far from its plane a point may be that was meant to lie in it.</summary>
        public double Tolerance { get; }

        /// <summary>Whether a point lies over it or on its edge.</summary>
        public bool Holds(Point3 p) =>
            Math.Min(Math.Min(Inside(a, b, p), Inside(b, c, p)), Inside(c, a, p)) >= -1e-9 * Size * Size;

        public double GapTo(in PlacedTriangle other) =>
            Math.Max(DistanceTo(other.a), Math.Max(DistanceTo(other.b), DistanceTo(other.c)));

        double Inside(Point3 from, Point3 to, Point3 p) => (to - from).Cross(p - from).Dot(Normal);

        double DistanceTo(Point3 p) => Math.Abs(Normal.Dot(p - a));
    }
}
