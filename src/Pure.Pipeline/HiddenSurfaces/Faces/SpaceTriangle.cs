namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>An opaque triangle in world or eye space, counter-clockwise from its front.</summary>
readonly record struct SpaceTriangle(Point3 A, Point3 B, Point3 C, SurfaceId Surface)
{
    /// <summary>The face on the screen that it was unprojected from, if it is not a mesh's.</summary>
    public ScreenFace? Source { get; init; }

    public Vec3 Normal => (B - A).Cross(C - A);

    public bool HasArea => Normal.Length is > 0 and < double.PositiveInfinity;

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

            var vertices = mesh.Triangles;
            bool isMirrored = transform.Determinant < 0;
            Point3 Corner(int corner) => transform.Apply(Point3.From(mesh.Positions[vertices[corner]]));
            for (int first = 0; first < vertices.Length; first += 3)
            {
                var triangle =
                    new SpaceTriangle(Corner(first), Corner(first + 1), Corner(first + 2), new(index, first / 3));
                if (triangle.HasArea)
                    triangles.Add(isMirrored ? triangle.Reversed() : triangle);
            }
        }

        return triangles;
    }

    public SpaceTriangle Reversed() => this with { B = C, C = B };

    public SpaceTriangle Transformed(Transform by) => this with { A = by.Apply(A), B = by.Apply(B), C = by.Apply(C) };
}
