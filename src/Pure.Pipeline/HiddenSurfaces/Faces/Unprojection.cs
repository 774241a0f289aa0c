namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>
/// Ray casting and the BSP tree work in space, on the meshes. Where a caller has changed the triangles on the screen,
/// the meshes no longer say what is to be drawn, so each corner is put back on its line of sight, at its own depth.
/// </summary>
sealed class Unprojection
{
    public Unprojection(ScreenScene screen, CancellationToken cancellation)
    {
        var faces = ScreenFace.AllOf(screen, cancellation);
        var projection = screen.Clip.Projection;
        LeastNearness = faces.Aggregate(0f, (least, face) => Math.Min(least, face.Farthest));

        Point3 Unprojected(ScreenVertex vertex) => projection.RayThrough(vertex.ToPixels(), screen.Viewport)
            .At(projection.DistanceAt((double)vertex.Nearness - LeastNearness));

        SpaceTriangle InSpace(ScreenFace face)
        {
            var given = face.Triangle;
            var back =
                new SpaceTriangle(Unprojected(given.A), Unprojected(given.B), Unprojected(given.C), given.Surface);
            return (given.IsFrontFacing ? back.Reversed() : back) with { Source = face };
        }

        Triangles = [.. faces.Select(InSpace).Where(triangle => triangle.HasArea)];
    }

    /// <summary>The opaque triangles in eye space.</summary>
    public List<SpaceTriangle> Triangles { get; }

    /// <summary>The nearness that was put on the far plane. It is 0 unless a corner lay beyond that.</summary>
    public float LeastNearness { get; }

    /// <summary>
    /// The culling under which stages 3 and 4 make just these triangles of the meshes, or null if they cannot.
    /// </summary>
    public static Culling? CullingThatGives(ScreenScene screen, Execution execution)
    {
        if (!screen.IsGiven)
            return screen.Culling;
        var given = Places(screen).ToHashSet();
        var clip = screen.Clip.Eye.Clip(screen.Clip.Projection, execution);
        foreach (var culling in Enum.GetValues<Culling>())
        {
            if (given.SetEquals(Places(clip.Project(screen.Viewport, culling, execution))))
                return culling;
        }

        return null;
    }

    static IEnumerable<(SurfaceId, ScreenVertex, ScreenVertex, ScreenVertex)> Places(ScreenScene screen) =>
        screen.Triangles.Select(triangle => (triangle.Surface, triangle.A, triangle.B, triangle.C));
}
