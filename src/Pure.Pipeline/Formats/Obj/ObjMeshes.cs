using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>The faces that make one mesh, as places in <see cref="ObjLists.Runs"/>.</summary>
sealed record ObjPart(string Name, string Material, Topology Topology, List<int> Runs);

/// <summary>Cuts the lists of an OBJ file into meshes: one for each name, material and kind of element.</summary>
sealed class ObjMeshes
{
    /// <summary>A file with more names than this has one for every few faces, and they do not mark objects.</summary>
    const int MostNames = 10_000;

    readonly ObjLists lists;
    readonly ReadContext context;
    readonly Vector3[] positions;
    readonly Color[] colors;
    readonly int[] faceSizes, smoothingGroups;
    readonly GrowableArray<Corner> corners = new();
    readonly GrowableArray<int> groups = new();
    int tooShort;

    public ObjMeshes(ObjLists lists, ReadContext context)
    {
        this.lists = lists;
        this.context = context;
        var execution = context.Execution;
        Origin = LocalOrigin.Of(lists.Positions.Count, index => lists.Positions[index]);
        positions = lists.Positions.ToArray<Vector3>(execution, Origin.Store);
        colors = FileColors.Decode(lists.Colors.ToArray(execution));
        lists.FaceSizes.PadTo(lists.FaceSizes.Count > 0 ? lists.FaceCount : 0, 3);
        faceSizes = lists.FaceSizes.ToArray(execution);
        smoothingGroups = lists.SmoothingGroups.ToArray(execution);
    }

    public LocalOrigin Origin { get; }

    MeshBuilder Builder => field ??= new(positions)
    {
        TexCoords = lists.TexCoords.ToArray(context.Execution),
        Normals = lists.Normals.ToArray(context.Execution),
        Colors = colors,
    };

    public List<ObjPart> Parts()
    {
        var parts = new List<ObjPart>();
        var known = new Dictionary<string, ObjPart>();
        var nameOf = Naming();
        for (int index = 0; index < lists.Runs.Count - 1; index++)
        {
            var run = lists.Runs[index];
            string key = $"{(int)run.Topology}{nameOf(run)}\n{run.Material}";
            if (!known.TryGetValue(key, out var part))
            {
                part = new(nameOf(run), run.Material, run.Topology, []);
                known[key] = part;
                parts.Add(part);
            }

            part.Runs.Add(index);
        }

        return parts;
    }

    /// <summary>Every vertex as a point.</summary>
    public Mesh Cloud() => new(positions.Frozen(), [.. Enumerable.Range(0, positions.Length)])
    {
        Topology = Topology.Points,
        Colors = colors.Frozen(),
        Normals = lists.Normals.Count == positions.Length ? lists.Normals.ToArray(context.Execution).Frozen() : [],
    };

    public Mesh MeshOf(ObjPart part)
    {
        if (part.Runs.Count == lists.Runs.Count - 1 && part.Topology == Topology.Polygons && AsItStands() is { } whole)
            return whole;

        int faces = 0, cornerCount = 0;
        foreach (int run in part.Runs)
        {
            faces += lists.Runs[run + 1].Face - lists.Runs[run].Face;
            cornerCount += lists.Runs[run + 1].Corner - lists.Runs[run].Corner;
        }

        Builder.Expect(cornerCount);
        groups.Reserve(smoothingGroups.Length > 0 ? faces : 0);
        foreach (int run in part.Runs)
            AddRun(lists.Runs[run], lists.Runs[run + 1]);
        return Builder.Build(part.Topology) with { SmoothingGroups = groups.Take().Frozen() };
    }

    public void WarnOfShortFaces()
    {
        if (tooShort > 0)
            context.Warn($"left out {Wording.Count(tooShort, "face")} with too few corners");
    }

    /// <summary>The lists as a mesh with no further work, if each corner has one index for all its data.</summary>
    Mesh? AsItStands()
    {
        bool InStep(ChunkedList<int> indices, int entries) =>
            indices.Count == 0 || (entries == positions.Length && indices.HasSameItems(lists.PositionIndices));
        if (!InStep(lists.TexCoordIndices, lists.TexCoords.Count) || !InStep(lists.NormalIndices, lists.Normals.Count)
            || faceSizes.AsSpan().ContainsAnyInRange(0, 2))
        {
            return null;
        }

        return new(positions.Frozen(), lists.PositionIndices.ToArray(context.Execution).Frozen())
        {
            FaceSizes = faceSizes.Frozen(),
            SmoothingGroups = smoothingGroups.Frozen(),
            Colors = colors.Frozen(),
            TexCoords = lists.TexCoordIndices.Count > 0 ? lists.TexCoords.ToArray(context.Execution).Frozen() : [],
            Normals = lists.NormalIndices.Count > 0 ? lists.Normals.ToArray(context.Execution).Frozen() : [],
        };
    }

    [MethodImpl(Kernel)]
    void AddRun(ObjRun run, ObjRun next)
    {
        var builder = Builder;
        int span = run.Topology == Topology.Lines ? 2 : 1;
        for (int face = run.Face, corner = run.Corner; face < next.Face; face++)
        {
            corners.Count = 0;
            for (int end = corner + (faceSizes.Length > 0 ? faceSizes[face] : 3); corner < end; corner++)
                corners.Add(CornerAt(corner));

            if (corners.Count < (run.Topology == Topology.Polygons ? 3 : span))
            {
                tooShort++;
            }
            else if (run.Topology == Topology.Polygons)
            {
                builder.AddFace(corners.Span);
                if (smoothingGroups.Length > 0)
                    groups.Add(smoothingGroups[face]);
            }
            else
            {
                for (int first = 0; first + span <= corners.Count; first++)
                    builder.AddFace(corners.Span.Slice(first, span));
            }
        }
    }

    [MethodImpl(Inline)]
    static int IndexAt(int corner, ChunkedList<int> indices, int entries) =>
        corner < indices.Count && indices[corner] is var index && index < entries ? index : ObjIndices.Absent;

    [MethodImpl(Inline)]
    Corner CornerAt(int corner)
    {
        int position = lists.PositionIndices[corner];
        return new(
            position,
            IndexAt(corner, lists.TexCoordIndices, lists.TexCoords.Count),
            IndexAt(corner, lists.NormalIndices, lists.Normals.Count),
            colors.Length > 0 ? position : ObjIndices.Absent);
    }

    /// <summary>Objects name the parts, or else groups do, unless that would put seams in generated normals.</summary>
    Func<ObjRun, string> Naming()
    {
        bool hasObjects = lists.Runs.Exists(run => run.Object.Length > 0);
        Func<ObjRun, string> nameOf = hasObjects ? run => run.Object : run => run.Group;
        var names = new HashSet<string>();
        foreach (var run in lists.Runs)
            names.Add(nameOf(run));
        bool cut = names.Count == 1
            || (names.Count <= MostNames && (lists.NormalIndices.Count > 0 || !ShareVertices(nameOf)));
        return cut ? nameOf : _ => "";
    }

    bool ShareVertices(Func<ObjRun, string> nameOf)
    {
        var owners = new int[positions.Length];
        var numbers = new Dictionary<string, int>();
        for (int run = 0; run < lists.Runs.Count - 1; run++)
        {
            numbers.TryAdd(nameOf(lists.Runs[run]), numbers.Count + 1);
            int owner = numbers[nameOf(lists.Runs[run])];
            for (int corner = lists.Runs[run].Corner; corner < lists.Runs[run + 1].Corner; corner++)
            {
                int vertex = lists.PositionIndices[corner];
                if (owners[vertex] != 0 && owners[vertex] != owner)
                    return true;
                owners[vertex] = owner;
            }
        }

        return false;
    }
}
