using System.Numerics;

namespace Pure.Pipeline.Internal.Stages.Subjects;

/// <summary>Tells what leaves no mark on any picture: colliders, parts hidden by a scale of 0, and the like.</summary>
static class Unseen
{
    /// <summary>The greatest alpha that changes no 8-bit pixel.</summary>
    const float Clear = 0.5f / 255;

    public static bool Shows(Instance instance) =>
        !IsClear(instance) && !IsScaledToNothing(instance) && HasAnyArea(instance.Mesh);

    /// <summary>Whether a triangle is more than a line, beyond the rounding of its corners.</summary>
    public static bool HasArea(Vector3 a, Vector3 b, Vector3 c)
    {
        const double LeastHeight = 1.0 / (1 << 23);
        var first = Vec3.From(b) - Vec3.From(a);
        var second = Vec3.From(c) - Vec3.From(a);
        var normal = first.Cross(second);
        double squaredSides = first.Dot(first) + second.Dot(second);
        return normal.Dot(normal) > LeastHeight * LeastHeight * squaredSides * squaredSides;
    }

    static bool IsClear(Instance instance)
    {
        var material = instance.Material;
        if (material.IsOpaque || material.HasHalo)
            return false;
        bool AreClear(ImmutableArray<Color> colors) => !colors.IsEmpty && colors.All(color => color.A <= Clear);
        return material.IsMasked
            ? material.Color.A < material.AlphaCutoff
            : material.Color.A <= Clear || AreClear(instance.Mesh.Colors) || AreClear(instance.Mesh.FaceColors);
    }

    static bool IsScaledToNothing(Instance instance)
    {
        var x = instance.Transform.XAxis;
        var y = instance.Transform.YAxis;
        var z = instance.Transform.ZAxis;
        return instance.Mesh.Topology == Topology.Polygons
            ? x.Cross(y) == default && y.Cross(z) == default && z.Cross(x) == default
            : x == default && y == default && z == default;
    }

    static bool HasAnyArea(Mesh mesh)
    {
        var positions = mesh.Positions;
        var corners = mesh.Triangles;
        for (int i = 0; i < corners.Length; i += 3)
        {
            if (HasArea(positions[corners[i]], positions[corners[i + 1]], positions[corners[i + 2]]))
                return true;
        }

        return mesh.Topology != Topology.Polygons;
    }
}
