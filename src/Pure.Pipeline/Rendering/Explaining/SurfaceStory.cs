using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline;

/// <summary>One vertex in each space that it passes through.</summary>
/// <param name="Index">Its index in <see cref="Mesh.Positions"/>.</param>
/// <param name="InObject">As the mesh stores it.</param>
/// <param name="InWorld">After the model transform.</param>
/// <param name="InEye">As seen from the camera, which looks down −Z.</param>
/// <param name="InClip">After the projection, and before any clipping.</param>
/// <param name="OnScreen">Its place in pixels and its nearness, before snapping; null if it is behind the eye.</param>
public readonly record struct VertexStory(
    int Index, Point3 InObject, Point3 InWorld, Point3 InEye, Point4 InClip, Point3? OnScreen);

/// <summary>The triangle that shows at a sample, and how it got there.</summary>
public sealed record SurfaceStory
{
    readonly EquatableArray<VertexStory> vertices;
    readonly EquatableArray<ClipTriangle> clipped;
    readonly EquatableArray<ScreenTriangle> projected;

    internal SurfaceStory(ScreenScene screen, Contender winner, Point2 point)
    {
        var clip = screen.Clip;
        var surface = winner.Surface;
        Surface = surface;
        Depth = winner.Depth;
        Instance = clip.Eye.World.Instances[surface.Instance];
        Position = new Shot(clip.Eye.Camera, clip.Projection).RayThrough(point, screen.Viewport).At(Depth);
        ImmutableArray<int> indices = [.. Instance.Mesh.Triangulation.VerticesOf(surface.Triangle)];
        vertices = ImmutableArray.CreateRange(indices, index => Follow(index, screen));

        bool IsWinner(ClipTriangle triangle) => triangle.Surface == surface;
        int slot = Instance.Mesh.Meshlets().RankOf(surface.Triangle);
        ImmutableArray<ClipTriangle> whole = [.. clip.Chunks
            .SelectMany(chunk => chunk.Meshlets.Items)
            .Where(meshlet => meshlet.Instance == surface.Instance)
            .Where(meshlet => (uint)(slot - meshlet.First) < Meshlets.Size)
            .SelectMany(clip.TrianglesOf)
            .Where(IsWinner)];
        clipped = whole.AddRange(clip.Chunks.SelectMany(chunk => chunk.Triangles.Items).Where(IsWinner));
        projected = screen.Project(whole)
            .Concat(screen.Chunks.SelectMany(chunk => chunk.Triangles.Items).Where(piece => piece.Surface == surface))
            .ToImmutableArray();
        WasClipped = whole.IsEmpty && Vertices.Any(vertex => IsOutside(vertex.InClip));
    }

    /// <summary>The triangle.</summary>
    public SurfaceId Surface { get; }

    /// <summary>Its mesh, material, name and place in the world.</summary>
    public Instance Instance { get; }

    /// <summary>The face of the mesh that the triangle belongs to.</summary>
    public int Face => Instance.Mesh.FaceOf(Surface.Triangle);

    /// <summary>The point of the world that shows.</summary>
    public Point3 Position { get; }

    /// <summary>That point's distance along the view axis.</summary>
    public double Depth { get; }

    /// <summary>The triangle's three vertices. A line's are (p, p, q) or (q, q, p).</summary>
    public ImmutableArray<VertexStory> Vertices => vertices;

    /// <summary>Whether the near plane, the far plane or the guard band cut it.</summary>
    public bool WasClipped { get; }

    /// <summary>What the clip stage left of it.</summary>
    public ImmutableArray<ClipTriangle> ClipTriangles => clipped;

    /// <summary>The same as the rasterizer got it, snapped to 256ths of a pixel.</summary>
    public ImmutableArray<ScreenTriangle> ScreenTriangles => projected;

    static bool IsOutside(Point4 p) =>
        p.Z < 0 || p.Z > p.W || Math.Max(Math.Abs(p.X), Math.Abs(p.Y)) > ViewVolume.GuardBand * p.W;

    VertexStory Follow(int index, ScreenScene screen)
    {
        var stored = Point3.From(Instance.Mesh.Positions[index]);
        var inEye = screen.Instances[Surface.Instance].Transform.Apply(stored);
        var inClip = screen.Clip.Projection.ToClip(inEye);
        var point = screen.Clip.Projection.ToPicture(inEye, screen.Viewport);
        Point3? onScreen = inClip.W > 0 ? new(point.X, point.Y, inClip.Divided().Z) : null;
        return new(index, stored, Instance.Transform.Apply(stored), inEye, inClip, onScreen);
    }
}
