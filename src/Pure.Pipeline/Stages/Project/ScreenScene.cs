using System.Numerics;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Shading.Surfaces;
using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline;

/// <summary>The result of stage 4: triangles with fixed-point corners on the screen.</summary>
/// <remarks>As in <see cref="ClipScene"/>, the uncut ones are worked out by each tile that needs them.</remarks>
public sealed record ScreenScene
{
    /// <summary>Within this many steps of the picture's middle, floats hold every difference exactly.</summary>
    const int ExactSteps = 1 << 23;

    readonly EquatableArray<ScreenChunk> chunks;
    Memo<Warps> warps;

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
        IsGiven = true;

        bool IsExact(ScreenVertex v) => float.IsFinite(v.Nearness)
            && Math.Max(Math.Abs(v.X - 128L * viewport.Width), Math.Abs(v.Y - 128L * viewport.Height)) < ExactSteps;
    }

    /// <summary>A scene with nothing in it yet.</summary>
    internal ScreenScene(ClipScene clip, Viewport viewport, Culling culling)
    {
        Clip = clip;
        Viewport = viewport;
        Culling = culling;
    }

    /// <summary>What was projected.</summary>
    public ClipScene Clip { get; }

    /// <summary>The picture's size, and the part of it to draw.</summary>
    public Viewport Viewport { get; }

    /// <summary>Which back faces were dropped.</summary>
    public Culling Culling { get; }

    /// <summary>Every triangle that is left, exactly as the rasterizer sees it.</summary>
    public IEnumerable<ScreenTriangle> Triangles =>
        Chunks.SelectMany(chunk => chunk.Meshlets.Items.SelectMany(TrianglesOf).Concat(chunk.Triangles.Items));

    internal ImmutableArray<ScreenChunk> Chunks { get => chunks; init => chunks = value; }

    /// <summary>Whether the triangles are a caller's, and so may be anywhere. They are then all in one chunk.</summary>
    internal bool IsGiven { get; init; }

    /// <summary>How a caller's triangles differ from their surfaces.</summary>
    internal Warps Warps => IsGiven ? warps.Get(this, static screen => new(screen)) : Warps.None;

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

    /// <summary>The picture's size, and how much is left to draw.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"ScreenScene {{ {Viewport.Width} × {Viewport.Height} pixels, {Triangles.LongCount()} triangles }}");

    /// <summary>The width in pixels of the lines or points of one of <see cref="Instances"/>; 0 for polygons.</summary>
    [MethodImpl(Inline)]
    internal double StrokeWidthOf(in Instance instance) =>
        instance.Mesh.Topology == Topology.Points && instance.Material.PointSize > 0
            ? Math.Max(instance.StrokeWidth, PointWidthOf(instance))
            : instance.StrokeWidth;

    /// <summary>The same triangles, for another region of the same picture.</summary>
    internal ScreenScene Narrowed(PixelRect region) =>
        new(Clip, Viewport with { Region = region }, Culling) { Chunks = Chunks, IsGiven = IsGiven };

    /// <summary>Runs the stage's kernel on one triangle at a time.</summary>
    internal IEnumerable<ScreenTriangle> Project(IEnumerable<ClipTriangle> triangles)
    {
        foreach (var triangle in triangles)
        {
            if (Project(triangle, Clip.IsGiven ? Clip.WeightsOf(triangle) : triangle.Weights) is { } projected)
                yield return projected;
        }
    }

    internal ScreenTriangle? Project(ClipTriangle triangle, CornerWeights? known)
    {
        var (a, b, c, surface) = triangle;
        var projector = new Projector(this, Instances.ItemRef(surface.Instance));
        var pack = new TrianglePack
        {
            A = KeptExact(projector.Snap(ClipPoints.Of(a))),
            B = KeptExact(projector.Snap(ClipPoints.Of(b))),
            C = KeptExact(projector.Snap(ClipPoints.Of(c))),
        };
        if (projector.DrawsStrokes)
            projector.Widen(ref pack, Lanes.Of(Triangulation.StrokeHalf(surface.Triangle)));
        if (projector.Orient(ref pack, out var fronts) == 0 || !float.IsFinite((pack.A.Z + pack.B.Z + pack.C.Z)[0]))
            return null;
        projector.FitDepth(ref pack, fronts, [surface.Triangle]);

        static ScreenVertex Vertex(in Vectors v) => new((int)v.X[0], (int)v.Y[0], v.Z[0]);
        var weights = known ?? CornerWeights.Whole;
        bool isFront = fronts[0] != 0;
        bool isSwapped = projector.HasSwapped(isFront);
        var first = new ScreenCorner(Vertex(pack.A), a.W, weights.A);
        var second = new ScreenCorner(Vertex(isSwapped ? pack.C : pack.B), b.W, weights.B);
        var third = new ScreenCorner(Vertex(isSwapped ? pack.B : pack.C), c.W, weights.C);
        return ScreenTriangle.Of(first, second, third, surface) with { IsFrontFacing = isFront };
    }

    /// <summary>All points of a cloud are as large as one amid its bulk, or at least half that size away.</summary>
    double PointWidthOf(in Instance instance)
    {
        const double WidestShareOfPicture = 1.0 / 48;
        var projection = Clip.Projection;
        var box = instance.Mesh.Bulk.Transformed(instance.Transform);
        double distance = projection.IsPerspective ? Math.Max(-box.Center.Z, box.Size.Length / 2) : 1;
        double share = instance.Material.PointSize * PlacedMesh.ScaleOf(instance.Transform)
            / (distance * (projection.WindowMax.Y - projection.WindowMin.Y));
        return share > 0 ? Math.Min(256, Math.Min(share, WidestShareOfPicture) * Viewport.Height) : 0;
    }

    IEnumerable<ScreenTriangle> TrianglesOf(ClipMeshlet meshlet) => Project(Clip.TrianglesOf(meshlet));

    /// <summary>Draws in a vertex that a caller's clipper left far outside, leaving room for a stroke.</summary>
    Vectors KeptExact(Vectors vertex)
    {
        const float Limit = ExactSteps - 256 * ScreenVertex.StepsPerPixel;
        float middleX = 128f * Viewport.Width, middleY = 128f * Viewport.Height;
        return new(
            vertex.X.Clamped(middleX - Limit, middleX + Limit), vertex.Y.Clamped(middleY - Limit, middleY + Limit),
            vertex.Z);
    }
}
