using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Shared;

/// <summary>An opaque triangle in world or eye space, counter-clockwise from its front.</summary>
readonly record struct SpaceTriangle(Point3 A, Point3 B, Point3 C, SurfaceId Surface)
{
    public Vec3 Normal => (B - A).Cross(C - A);

    /// <summary>The opaque triangles of some instances that have an area.</summary>
    /// <exception cref="ArgumentException">There are lines or points, which have no width in space.</exception>
    public static List<SpaceTriangle> AllOf(
        ImmutableArray<Instance> instances, string algorithm, CancellationToken cancellation)
    {
        var triangles = new List<SpaceTriangle>();
        foreach (var (index, (mesh, material, transform)) in instances.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (!material.IsOpaque || mesh.Indices.IsEmpty)
                continue;
            if (mesh.Topology != Topology.Polygons)
                throw new ArgumentException($"Lines, points and edges have no area in space, which {algorithm} needs.");

            var (vertices, isMirrored) = (mesh.Triangles, transform.Determinant < 0);
            Point3 Corner(int corner) => transform.Apply(Point3.From(mesh.Positions[vertices[corner]]));
            for (int first = 0; first < vertices.Length; first += 3)
            {
                var (second, third) = isMirrored ? (first + 2, first + 1) : (first + 1, first + 2);
                var triangle = new SpaceTriangle(Corner(first), Corner(second), Corner(third), new(index, first / 3));
                if (triangle.Normal.Length is > 0 and < double.PositiveInfinity)
                    triangles.Add(triangle);
            }
        }

        return triangles;
    }
}
