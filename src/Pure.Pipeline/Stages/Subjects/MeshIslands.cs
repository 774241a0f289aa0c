using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Stages.Subjects;

/// <summary>
/// A mesh taken apart into the faces that hang together, once for every view. A large mesh whose vertices are spread
/// over its box has no small subject within it, and stays one part at the cost of a histogram.
/// </summary>
sealed class MeshIslands
{
    const int AlwaysSplitBelow = 25_000;

    /// <summary>Like a <see cref="Memo{T}"/>, this changes no result and lives only as long as its mesh.</summary>
    static readonly ConditionalWeakTable<Mesh, MeshIslands> Known = [];

    readonly Mesh mesh;
    readonly ImmutableArray<int> corners;
    readonly int cornersPerFace;
    readonly int[] partOfFace = [];
    readonly Lazy<PartShape[]> shapes;
    Choice? lastChoice;

    MeshIslands(Mesh mesh)
    {
        this.mesh = mesh;
        shapes = new(FindShapes);
        corners = mesh.Topology == Topology.Polygons ? mesh.Triangles : mesh.Indices;
        cornersPerFace = mesh.Topology switch { Topology.Points => 1, Topology.Lines => 2, _ => 3 };
        bool isCloud = mesh.Topology == Topology.Points;
        if ((isCloud || corners.Length > 3 * AlwaysSplitBelow) && !Outliers.IsCrowded(mesh))
            Parts = [Whole()];
        else if (!isCloud)
            (Parts, partOfFace) = Connect();
        else if (Outliers.BodyOf(mesh) is { } body)
            (Parts, partOfFace) = Sift(body);
        else
            Parts = [Whole()];
    }

    public List<MeshPart> Parts { get; }

    public static MeshIslands Of(Mesh mesh) => Known.GetValue(mesh, static mesh => new(mesh));

    /// <summary>A mesh of some parts' faces. The last one is kept, as each view of a scene asks for the same.</summary>
    public Mesh Only(MeshPart[] parts)
    {
        if (parts.Length == Parts.Count)
            return mesh;
        if (lastChoice is { } last && last.Parts.AsSpan().SequenceEqual(parts))
            return last.Mesh;
        var isKept = new bool[Parts.Max(part => part.Number) + 1];
        foreach (var part in parts)
            isKept[part.Number] = true;
        var indices = ImmutableArray.CreateBuilder<int>(parts.Sum(part => part.Faces) * cornersPerFace);
        for (int face = 0; face < partOfFace.Length; face++)
        {
            if (isKept[partOfFace[face]])
                indices.AddRange(corners.AsSpan(face * cornersPerFace, cornersPerFace));
        }

        var kept = new Mesh(mesh.Positions, indices.DrainToImmutable()) { Topology = mesh.Topology };
        lastChoice = new(parts, kept);
        return kept;
    }

    MeshPart Whole() => new(0, shapes) { Bounds = mesh.Bounds, Faces = corners.Length / cornersPerFace };

    (List<MeshPart>, int[]) Sift(Bounds body)
    {
        int PartOf(int vertex)
        {
            var point = Point3.From(mesh.Positions[vertex]);
            return Island.Gap(new(point, point), body) <= 0 ? 0 : 1;
        }

        return Measure([new(0, shapes), new(1, shapes) { IsStray = true }], [.. corners.Select(PartOf)]);
    }

    (List<MeshPart>, int[]) Connect()
    {
        var positions = mesh.Positions.AsSpan();
        var groups = new VertexGroups(positions);
        var partOf = new int[corners.Length / cornersPerFace];
        for (int face = 0; face < partOf.Length; face++)
        {
            var own = corners.AsSpan(face * cornersPerFace, cornersPerFace);
            if (own is [var a, var b, var c] && !Unseen.HasArea(positions[a], positions[b], positions[c]))
                continue;
            partOf[face] = 1;
            groups.Join(own[0], own[1]);
            groups.Join(own[0], own[^1]);
        }

        List<MeshPart> parts = [new(0, shapes) { HasArea = false }];
        var partOfGroup = new int[positions.Length];
        for (int face = 0; face < partOf.Length; face++)
        {
            if (partOf[face] == 0)
                continue;
            ref int part = ref partOfGroup[groups.Find(corners[face * cornersPerFace])];
            if (part == 0)
            {
                part = parts.Count;
                parts.Add(new(part, shapes));
            }

            partOf[face] = part;
        }

        return Measure(parts, partOf);
    }

    [MethodImpl(Kernel)]
    (List<MeshPart>, int[]) Measure(List<MeshPart> parts, int[] partOf)
    {
        var boxes = new (Vector3 Min, Vector3 Max)[parts.Count];
        Array.Fill(boxes, (Vector3.PositiveInfinity, Vector3.NegativeInfinity));
        for (int face = 0; face < partOf.Length; face++)
        {
            parts[partOf[face]].Faces++;
            ref var box = ref boxes[partOf[face]];
            foreach (int vertex in corners.AsSpan(face * cornersPerFace, cornersPerFace))
            {
                // Adding zero turns −0 into 0, as which of the two is the lesser depends on the machine.
                var position = mesh.Positions[vertex] + Vector3.Zero;
                if (position - position == Vector3.Zero)
                    box = (Vector3.MinNative(box.Min, position), Vector3.MaxNative(box.Max, position));
            }
        }

        foreach (var part in parts)
            part.Bounds = new(Point3.From(boxes[part.Number].Min), Point3.From(boxes[part.Number].Max));
        return (parts.FindAll(part => part.Faces > 0), partOf);
    }

    PartShape[] FindShapes()
    {
        var byNumber = Parts.ToDictionary(part => part.Number);
        var found = new PartShape[byNumber.Keys.Max() + 1];
        Array.Fill(found, new(IsHollow: true, SignedVolume: 0));
        for (int face = 0; face < corners.Length / cornersPerFace; face++)
        {
            var part = byNumber[partOfFace.Length > 0 ? partOfFace[face] : 0];
            var (isHollow, volume) = found[part.Number];
            for (int corner = 0; corner < cornersPerFace && isHollow; corner++)
                isHollow = Backdrop.IsOnShell(CornerOf(face, corner), part);
            found[part.Number] = new(isHollow, cornersPerFace == 3 ? volume + VolumeOf(face, part.Bounds) : 0);
        }

        return found;
    }

    Point3 CornerOf(int face, int corner) => Point3.From(mesh.Positions[corners[face * cornersPerFace + corner]]);

    /// <summary>That of a triangle's cone, in whole small steps, so that a sum is the same in any order.</summary>
    double VolumeOf(int face, Bounds box)
    {
        const double Steps = 1 << 10;
        var middle = box.Center;
        double scale = Steps / Island.Longest(box.Size);
        static Vec3 Rounded(Vec3 v) => new(Math.Round(v.X), Math.Round(v.Y), Math.Round(v.Z));
        Vec3 Snapped(int corner) => Rounded((CornerOf(face, corner) - middle) * scale);
        return Snapped(0).Dot(Snapped(1).Cross(Snapped(2)));
    }

    sealed record Choice(MeshPart[] Parts, Mesh Mesh);
}
