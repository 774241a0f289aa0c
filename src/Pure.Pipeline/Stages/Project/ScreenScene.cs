using System.Numerics;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline;

/// <summary>The result of stage 4: triangles with fixed-point corners on the screen.</summary>
/// <remarks>As in <see cref="ClipScene"/>, the uncut ones are worked out by each tile that needs them.</remarks>
public sealed record ScreenScene
{
    readonly EquatableArray<ScreenChunk> chunks;

    /// <summary>
    /// Takes triangles of your own making, such as a choice of another scene's, in place of the stage's.
    /// </summary>
    /// <param name="clip">
    /// The scene whose surfaces the triangles name, and whose materials and normals will shade them.
    /// </param>
    /// <param name="viewport">The picture.</param>
    /// <param name="triangles">The triangles, which may reach beyond each border by half the picture's size.</param>
    public ScreenScene(ClipScene clip, Viewport viewport, IEnumerable<ScreenTriangle> triangles)
        : this(clip, viewport, Culling.None)
    {
        ImmutableArray<ScreenTriangle> given = [.. triangles];
        foreach (var triangle in given)
        {
            triangle.Surface.CheckIn(clip.Eye.World);
            if (!IsExact(triangle.A) || !IsExact(triangle.B) || !IsExact(triangle.C))
            {
                throw new ArgumentException(
                    $"{triangle} lies too far outside the picture, or has a nearness that is not finite.");
            }
        }

        Chunks = [new([], given)];

        bool IsExact(ScreenVertex v) => float.IsFinite(v.Nearness)
            && Math.Max(Math.Abs(v.X - 128L * viewport.Width), Math.Abs(v.Y - 128L * viewport.Height)) < 1 << 23;
    }

    /// <summary>A scene with nothing in it yet.</summary>
    internal ScreenScene(ClipScene clip, Viewport viewport, Culling culling) =>
        (Clip, Viewport, Culling) = (clip, viewport, culling);

    /// <summary>What was projected.</summary>
    public ClipScene Clip { get; }

    /// <summary>The picture's size, and the part of it to draw.</summary>
    public Viewport Viewport { get; }

    /// <summary>Which back faces were dropped.</summary>
    public Culling Culling { get; }

    /// <summary>Every triangle that is left, exactly as the rasterizer sees it.</summary>
    public IEnumerable<ScreenTriangle> Triangles =>
        Chunks.SelectMany(chunk => chunk.Clusters.Items.SelectMany(TrianglesOf).Concat(chunk.Pieces.Items));

    internal ImmutableArray<ScreenChunk> Chunks { get => chunks; init => chunks = value; }

    internal ImmutableArray<Instance> Instances => Clip.Eye.Instances;

    /// <summary>
    /// A scene of nothing but the given triangles. The nth becomes instance n, of the given material.
    /// </summary>
    public static ScreenScene Of(
        Viewport viewport, params IEnumerable<(ScreenTriangle Triangle, Material Material)> triangles)
    {
        // Shading needs surfaces in space: stand each triangle where a parallel projection shows it as it is given.
        static Vector3 Place(ScreenVertex v) => new(v.X / 256f, v.Y / -256f, v.Nearness - 1);
        var given = triangles.ToList();
        var world = new WorldScene([.. given.Select(each => new Instance(
            new(
                [Place(each.Triangle.A), Place(each.Triangle.C), Place(each.Triangle.B)],
                [0, 1, 2]), each.Material, Transform.Identity))]);
        var middle = new Point3(viewport.Width / 2.0, viewport.Height / -2.0, 0);
        var eye = world.View(Camera.LookAt(middle, middle - Vec3.UnitZ));
        var clip = eye.Clip(Projection.Orthographic(viewport.Height, viewport.Aspect) with { Near = 0, Far = 1 });
        return new(clip, viewport, given.Select((each, index) => each.Triangle with { Surface = new(index, 0) }));
    }

    /// <summary>
    /// Whether the first of two surfaces shows where both are exactly as near. It depends only on what they are, so
    /// the order of drawing cannot matter.
    /// </summary>
    public bool WinsTie(SurfaceId first, SurfaceId second) =>
        TieRank.Of(first, Clip.Eye).Beats(TieRank.Of(second, Clip.Eye));

    /// <summary>Projects triangles that lie within the guard band, one at a time.</summary>
    internal IEnumerable<ScreenTriangle> Project(IEnumerable<ClipTriangle> triangles)
    {
        foreach (var (a, b, c, surface) in triangles)
        {
            var projector = new Projector(this, Instances[surface.Instance]);
            var pack = new TrianglePack
            {
                A = projector.Snap(ClipPoints.Of(a)),
                B = projector.Snap(ClipPoints.Of(b)),
                C = projector.Snap(ClipPoints.Of(c)),
            };
            if (projector.DrawsStrokes)
                projector.Widen(ref pack, Lanes.Of(Triangulation.StrokeHalf(surface.Triangle)));
            if (projector.Orient(ref pack, out var fronts) == 0)
                continue;
            projector.FitDepth(ref pack, fronts);
            yield return pack.At(0, surface, fronts[0] != 0);
        }
    }

    IEnumerable<ScreenTriangle> TrianglesOf(ClipCluster cluster) => Project(Clip.TrianglesOf(cluster));
}
