using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Stages.Clip;

namespace Pure.Pipeline;

/// <summary>
/// A triangle in clip space: a whole surface, or a piece of one. A line from p to q is (p, p, q) and (q, q, p).
/// </summary>
public readonly record struct ClipTriangle(Point4 A, Point4 B, Point4 C, SurfaceId Surface);

/// <summary>The result of stage 3: what is left of the triangles inside the view volume and its guard band.</summary>
/// <remarks>
/// Only triangles that had to be cut are stored. The others are kept as clusters of their mesh, and each tile that
/// needs one moves its vertices, which is quicker than writing them all to memory and reading them back.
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
        var pieces = new List<ClipTriangle>();
        foreach (var triangle in triangles)
        {
            triangle.Surface.CheckIn(eye.World);
            ClusterClipper.Cut(triangle, eye.Instances[triangle.Surface.Instance].Mesh.Topology, pieces);
        }

        Chunks = [new([], [.. pieces])];
    }

    /// <summary>A scene with nothing in it yet.</summary>
    internal ClipScene(EyeScene eye, Projection projection)
    {
        (Eye, Projection) = (eye, projection.FittedTo(eye.Bounds));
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
        Chunks.SelectMany(chunk => chunk.Clusters.Items.SelectMany(TrianglesOf).Concat(chunk.Pieces.Items));

    /// <summary>What the matrices' results are to be multiplied by.</summary>
    internal double Unit { get; }

    /// <summary>One for each instance.</summary>
    internal ImmutableArray<ClipMatrix> Matrices => matrices;

    internal ImmutableArray<ClipChunk> Chunks { get => chunks; init => chunks = value; }

    internal IEnumerable<ClipTriangle> TrianglesOf(ClipCluster cluster)
    {
        var (mesh, matrix) = (Eye.Instances[cluster.Instance].Mesh.Meshlets(), Matrices[cluster.Instance]);
        for (ulong members = cluster.Members; members != 0; members &= members - 1)
        {
            int place = cluster.First + BitOperations.TrailingZeroCount(members), lane = place % Lanes.Count;
            Point4 Corner(int corner) => matrix.Apply(mesh.Corners(place - lane, corner)).At(lane, Unit);
            yield return new(Corner(0), Corner(1), Corner(2), new(cluster.Instance, mesh.TriangleAt(place)));
        }
    }
}
