using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Rendering;

/// <summary>A solid's curved faces have no edges to show their shape, so a picture with edges outlines them.</summary>
static class SolidOutlines
{
    /// <summary>An instance of lines for each solid that has an outline in the view, if edges are shown.</summary>
    public static ImmutableArray<Instance> Of(WorldScene world, RenderSettings settings, Material ink)
    {
        if (settings.Edges == EdgeStyle.None || world.Instances.All(instance => instance.Mesh.SolidFaces.IsEmpty))
            return [];
        var shot = settings.Shot ?? world.Frame(settings.Viewpoint, settings.Viewport, Execution.Serial);
        var backward = -shot.RayThrough(default, settings.Viewport).Direction;
        return
        [
            .. from instance in world.Instances
               where !instance.Mesh.SolidFaces.IsEmpty && instance.Transform.Inverse().IsSome
               let toMesh = instance.Transform.Inverted()
               let eye = toMesh.Apply(shot.Camera.Eye)
               let way = toMesh.Apply(backward)
               let ends = Ends(instance.Mesh, point => shot.Projection.IsPerspective ? eye - point : way)
               where !ends.IsEmpty
               let lines = new Mesh(ends, [.. Enumerable.Range(0, ends.Length)]) { Topology = Topology.Lines }
               select instance with { Mesh = lines, Material = ink },
        ];
    }

    /// <summary>The ends are lifted onto the true surface, where the triangles around do not hide them.</summary>
    static ImmutableArray<Vector3> Ends(Mesh mesh, Func<Point3, Vec3> toEye)
    {
        var ends = ImmutableArray.CreateBuilder<Vector3>();
        for (int triangle = 0; triangle < mesh.TriangleCount; triangle++)
        {
            if (SolidTriangle.Of(mesh, triangle, Transform.Identity) is { } solid
                && solid.Outline(toEye) is var (from, to))
            {
                ends.AddRange(solid.OnSurface(from).ToVector3(), solid.OnSurface(to).ToVector3());
            }
        }

        return ends.DrainToImmutable();
    }
}
