using System.Numerics;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>A cutting plane in a mesh's own coordinates, as thick as the rounding of the mesh's floats.</summary>
readonly record struct Knife
{
    /// <summary>Two units in the last place of a float.</summary>
    public const double Rounding = 1.0 / (1 << 22);

    readonly double offset, thickness;

    /// <summary>A plane goes back through a transform by its transpose, which needs no inverse.</summary>
    public Knife(Plane3 plane, Transform toWorld, Bounds bounds)
    {
        var normal = new Vec3(
            plane.Normal.Dot(toWorld.XAxis), plane.Normal.Dot(toWorld.YAxis), plane.Normal.Dot(toWorld.ZAxis));
        double largest = Math.Max(Math.Abs(normal.X), Math.Max(Math.Abs(normal.Y), Math.Abs(normal.Z)));
        double length = largest > 0 ? largest * (normal / largest).Length : 1;
        Normal = normal / length;
        offset = -plane.SignedDistance(toWorld.Origin) / length;
        for (int axis = 0; axis < 3 && !bounds.IsEmpty; axis++)
            thickness += Rounding * Math.Abs(Normal[axis]) * Math.Max(-bounds.Min[axis], bounds.Max[axis]);
    }

    /// <summary>The unit vector towards what is cut away.</summary>
    public Vec3 Normal { get; }

    /// <summary>How far a position lies on the side that is kept: 0 in the plane, and negative beyond it.</summary>
    public double Clearance(Vector3 position)
    {
        double clearance = offset - Normal.Dot(Vec3.From(position));
        return Math.Abs(clearance) <= thickness ? 0 : clearance;
    }
}
