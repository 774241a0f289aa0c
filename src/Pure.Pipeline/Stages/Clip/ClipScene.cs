using System.Numerics;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Stages.Clip;

namespace Pure.Pipeline;

/// <summary>The result of stage 3: what is left of the triangles inside the view volume and its guard band.</summary>
/// <remarks>
/// Only triangles that had to be cut are stored. The others are kept as meshlets of their mesh, and each tile that
/// needs one transforms its vertices, which is quicker than writing them all to memory and reading them back.
/// </remarks>
public sealed record ClipScene
{
    readonly EquatableArray<ClipMatrix> matrices;
    readonly EquatableArray<ClipChunk> chunks;

    /// <summary>Takes triangles of your own making in place of the stage's. They are cut if they need it.</summary>
    /// <param name="eye">
    /// The scene whose surfaces the triangles name, and whose materials and normals will shade them.
    /// </param>
    /// <param name="projection">The projection that they went through.</param>
    /// <param name="triangles">The triangles.</param>
    public ClipScene(EyeScene eye, Projection projection, IEnumerable<ClipTriangle> triangles) : this(eye, projection)
    {
        var kept = new List<ClipTriangle>();
        foreach (var triangle in Checked(triangles, eye))
            TriangleClipper.Cut(triangle, WeightsOf(triangle), TopologyOf(triangle.Surface), kept);
        Chunks = [new([], [.. kept])];
        IsGiven = true;
    }

    /// <summary>A scene with nothing in it yet.</summary>
    internal ClipScene(EyeScene eye, Projection projection)
    {
        Eye = eye;
        Projection = projection.FittedTo(eye.Bounds);
        Unit = projection.IsPerspective ? eye.Unit : 1;
        matrices =
            ImmutableArray.CreateRange(eye.Instances, instance => new ClipMatrix(instance.Transform, Projection, Unit));
    }

    /// <summary>What was clipped.</summary>
    public EyeScene Eye { get; }

    /// <summary>The projection, with its near and far planes settled.</summary>
    public Projection Projection { get; }

    /// <summary>Every triangle that is left. Some that lie wholly in the guard band may be among them.</summary>
    public IEnumerable<ClipTriangle> Triangles =>
        Chunks.SelectMany(chunk => chunk.Meshlets.Items.SelectMany(TrianglesOf).Concat(chunk.Triangles.Items));

    /// <summary>Whether the triangles are a caller's, and so may be anywhere.</summary>
    internal bool IsGiven { get; private init; }

    /// <summary>What the matrices' results are to be multiplied by.</summary>
    internal double Unit { get; }

    /// <summary>One for each instance.</summary>
    internal ImmutableArray<ClipMatrix> Matrices => matrices;

    internal ImmutableArray<ClipChunk> Chunks { get => chunks; init => chunks = value; }

    /// <summary>
    /// Takes the triangles of a clipper of your own just as they are, so that its mistakes show. Corners that land
    /// far outside the picture are moved in as far as exact arithmetic needs.
    /// </summary>
    /// <inheritdoc cref="ClipScene(EyeScene, Projection, IEnumerable{ClipTriangle})"/>
    public static ClipScene AsGiven(EyeScene eye, Projection projection, IEnumerable<ClipTriangle> triangles) =>
        new(eye, projection) { Chunks = [new([], [.. Checked(triangles, eye)])], IsGiven = true };

    /// <summary>How much is left, and between which planes.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"ClipScene {{ {Chunks.Sum(chunk => chunk.Count)} triangles, near {Projection.Near}, far {Projection.Far} }}");

    internal IEnumerable<ClipTriangle> TrianglesOf(ClipMeshlet meshlet)
    {
        for (ulong members = meshlet.Members; members != 0; members &= members - 1)
            yield return Uncut(meshlet.Instance, meshlet.First + BitOperations.TrailingZeroCount(members));
    }

    /// <summary>A surface in clip space, before any cut.</summary>
    internal ClipTriangle Uncut(SurfaceId surface) =>
        Uncut(surface.Instance, MeshletsOf(surface.Instance).RankOf(surface.Triangle));

    /// <summary>What the stage itself leaves of a surface.</summary>
    internal List<ClipTriangle> Cut(SurfaceId surface)
    {
        var kept = new List<ClipTriangle>(1);
        TriangleClipper.Cut(Uncut(surface), CornerWeights.Whole, TopologyOf(surface), kept);
        return kept;
    }

    /// <summary>Where a triangle's corners lie in its surface, whether it says so or not.</summary>
    internal CornerWeights WeightsOf(ClipTriangle triangle)
    {
        if (triangle.Weights is { } given)
            return given;
        var whole = Uncut(triangle.Surface);
        return (whole == triangle ? null : whole.Locate(triangle)) ?? CornerWeights.Whole;
    }

    static IEnumerable<ClipTriangle> Checked(IEnumerable<ClipTriangle> triangles, EyeScene eye)
    {
        foreach (var triangle in triangles)
        {
            triangle.Surface.CheckIn(eye.World);
            yield return triangle;
        }
    }

    Meshlets MeshletsOf(int instance) => Eye.Instances.ItemRef(instance).Mesh.Meshlets();

    Topology TopologyOf(SurfaceId surface) => Eye.Instances.ItemRef(surface.Instance).Mesh.Topology;

    ClipTriangle Uncut(int instance, int rank)
    {
        var mesh = MeshletsOf(instance);
        if (mesh.Count == 0)
            return new() { Surface = new(instance, 0) };
        int lane = rank % Lanes.Count;
        Point4 Corner(int corner) => Matrices.ItemRef(instance).Apply(mesh.Corners(rank - lane, corner)).At(lane, Unit);
        return new(Corner(0), Corner(1), Corner(2), new(instance, mesh.TriangleAt(rank)));
    }
}
