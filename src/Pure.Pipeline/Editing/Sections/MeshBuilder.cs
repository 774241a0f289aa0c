using System.Numerics;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>
/// Builds a mesh from parts of another, with all their attributes. Vertices keep the source's numbers while it is
/// built, and new ones follow; those that no face uses are left out at the end.
/// </summary>
sealed class MeshBuilder(Mesh source)
{
    readonly List<Blend> added = [];
    readonly List<int> indices = [];
    readonly List<Face> faces = [];

    /// <summary>A vertex a share of the way between two of the source's.</summary>
    public int AddBetween(int from, int to, double share)
    {
        var position = Point3.From(source.Positions[from]).Lerp(Point3.From(source.Positions[to]), share);
        return Add(new(position.ToVector3(), from, to, (float)share));
    }

    /// <summary>A vertex of a cap, with the colour and the place in the texture that another vertex has.</summary>
    public int AddOnCap(Vector3 position, Vec3 normal, int like) =>
        Add(BlendOf(like) with { Position = position, CapNormal = normal.ToVector3() });

    public Vector3 PositionOf(int vertex) => BlendOf(vertex).Position;

    /// <summary>Adds a face with the attributes of one of the source's.</summary>
    public void AddFace(ReadOnlySpan<int> corners, int like, bool isCap = false)
    {
        indices.AddRange(corners);
        faces.Add(new(corners.Length, like, isCap));
    }

    /// <summary>The mesh, unless it has no faces.</summary>
    public Mesh? Build()
    {
        if (faces.Count == 0)
            return null;
        var vertices = Renumber();
        bool hasCaps = faces.Exists(face => face.IsCap);

        ImmutableArray<T> PerVertex<T>(ImmutableArray<T> values, Func<T, T, Blend, T> mix) =>
            values.IsEmpty ? [] : [.. vertices.Select(blend => mix(values[blend.From], values[blend.To], blend))];

        // A cap belongs to no smoothing group or solid's face of the source, so it is given one of its own.
        ImmutableArray<int> Groups(ImmutableArray<int> groups)
        {
            int last = groups.IsEmpty ? 0 : Math.Max(0, groups.Max());
            return groups.IsEmpty ? [] : [.. faces.Select(face => face.IsCap ? last + 1 : groups[face.Like])];
        }

        // Zero normals are generated, so caps can have theirs in a mesh that has none.
        var normals =
            source.Normals.IsEmpty && hasCaps ? new Vector3[source.Positions.Length].Frozen() : source.Normals;
        var biases = source.DepthBiases.Items;
        int lastCut = source.CutFaces.IsEmpty ? 0 : source.CutFaces.Max();
        int CutOf(Face face) => face.IsCap ? lastCut + 1 : source.CutFaces.IsEmpty ? 0 : source.CutFaces[face.Like];
        return source with
        {
            Positions = [.. vertices.Select(blend => blend.Position)],
            Indices = [.. indices],
            FaceSizes = faces.Exists(face => face.Size > 3) ? [.. faces.Select(face => face.Size)] : [],
            Normals = PerVertex(normals, (a, b, blend) => blend.CapNormal ?? a + (b - a) * blend.Share),
            Tangents = PerVertex(source.Tangents, Tangent),
            TexCoords = PerVertex(source.TexCoords, (a, b, blend) => a + (b - a) * blend.Share),
            SecondTexCoords = PerVertex(source.SecondTexCoords, (a, b, blend) => a + (b - a) * blend.Share),
            ThirdTexCoords = PerVertex(source.ThirdTexCoords, (a, b, blend) => a + (b - a) * blend.Share),
            Colors = PerVertex(source.Colors, (a, b, blend) => a == b ? a : a.Lerp(b, blend.Share)),
            FaceColors = source.FaceColors.IsEmpty ? [] : [.. faces.Select(face => source.FaceColors[face.Like])],
            DepthBiases = ImmutableArray.CreateRange(
                biases.IsEmpty ? [] : faces.Select(face => face.IsCap ? default : biases[face.Like])),
            SmoothingGroups = Groups(source.SmoothingGroups),
            SolidFaces = Groups(source.SolidFaces),
            CutFaces = hasCaps || !source.CutFaces.IsEmpty ? [.. faces.Select(CutOf)] : [],
        };
    }

    static Vector4 Tangent(Vector4 a, Vector4 b, Blend blend) => blend.CapNormal is { } normal
        ? new(Vec3.From(normal).AnyPerpendicular().ToVector3(), 1)
        : (a + (b - a) * blend.Share) with { W = a.W };

    /// <summary>Numbers the vertices in use from 0, and returns them.</summary>
    List<Blend> Renumber()
    {
        var vertices = new List<Blend>();
        var numbers = new int[source.Positions.Length + added.Count];
        Array.Fill(numbers, -1);
        for (int corner = 0; corner < indices.Count; corner++)
        {
            int vertex = indices[corner];
            if (numbers[vertex] < 0)
            {
                numbers[vertex] = vertices.Count;
                vertices.Add(BlendOf(vertex));
            }

            indices[corner] = numbers[vertex];
        }

        return vertices;
    }

    int Add(Blend blend)
    {
        added.Add(blend);
        return source.Positions.Length + added.Count - 1;
    }

    Blend BlendOf(int vertex) => vertex < source.Positions.Length
        ? new(source.Positions[vertex], vertex, vertex, 0)
        : added[vertex - source.Positions.Length];

    /// <summary>A vertex, and the two of the source's whose attributes it mixes.</summary>
    readonly record struct Blend(Vector3 Position, int From, int To, float Share, Vector3? CapNormal = null);

    readonly record struct Face(int Size, int Like, bool IsCap);
}
